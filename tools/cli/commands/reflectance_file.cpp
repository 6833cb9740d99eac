#include "tools/cli/commands/reflectance_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "rasterizer/color/spectrum.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight::cli {
namespace {

// Where semicolons or tabs part the cells, a comma is a decimal point.
std::vector<std::string> cells_of_line(std::string line) {
  line.erase(std::min(line.find('#'), line.size()));
  const bool has_decimal_commas = line.find_first_of(";\t") != std::string::npos;
  for (char& c : line) {
    if (c == ',') c = has_decimal_commas ? '.' : ' ';
    if (c == ';' || c == '"') c = ' ';
  }
  std::istringstream stream(line);
  std::vector<std::string> cells;
  for (std::string cell; stream >> cell;) cells.push_back(cell);
  return cells;
}

}  // namespace

std::string reflectance_in(const std::filesystem::path& path, Warnings& warnings) {
  const std::string name = path_to_utf8(path);
  std::istringstream lines(read_text(path, warnings));
  std::vector<vec2> table;
  int number = 0;
  for (std::string line; ++number, std::getline(lines, line);) {
    const std::vector<std::string> cells = cells_of_line(line);
    if (cells.empty() || (table.empty() && !number_in(cells[0]))) continue;  // a heading
    const auto wavelength = number_in(cells[0]), share = number_in(cells.back());
    if (cells.size() != 2 || !wavelength || !share)
      throw Error(
          fmt::format("{}:{}: a line needs two numbers, a wavelength and a reflectance", name, number));
    if (!(*wavelength >= 100 && *wavelength <= 3000))
      throw Error(fmt::format("{}:{}: {} is not a wavelength in nanometres", name, number, cells[0]));
    if (!(*share >= 0 && *share <= 100))
      throw Error(fmt::format("{}:{}: a reflectance is from 0 to 1, or from 0 to 100, not {}", name, number,
                              cells[1]));
    table.emplace_back(*wavelength, *share);
  }
  const bool in_percent = std::ranges::any_of(table, [](vec2 row) { return row.y > 1; });
  if (in_percent) warnings.push_back(name + ": it has values above 1, so all are taken as percentages");
  try {
    const Spectrum spectrum = resampled(table);
    std::string list;
    for (std::size_t band = 0; band < spectrum.size(); ++band)
      list += fmt::format("{}{}: {}", band == 0 ? "" : ", ", wavelength_of(band),
                          std::min(spectrum[band] / (in_percent ? 100.0F : 1.0F), 1.0F));
    return "reflectance(" + list + ")";
  } catch (const Error& cause) {
    throw Error(name + ": " + cause.what());
  }
}

}  // namespace scanlight::cli
