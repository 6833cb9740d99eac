#include "rasterizer/inspect/common/number_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "rasterizer/color/srgb.h"

namespace scanlight {
namespace {

std::vector<std::string> component_texts(std::span<const double> components, int digits) {
  double largest = 0;
  for (const double value : components)
    if (std::isfinite(value)) largest = std::max(largest, std::abs(value));
  std::vector<std::string> texts;
  for (const double value : components)
    texts.push_back(number_text(std::abs(value) < 1e-6 * largest ? 0 : value, digits));
  return texts;
}

}  // namespace

std::string number_text(double value, int digits) {
  if (std::isnan(value)) return "undefined";
  if (std::isinf(value)) return value > 0 ? "infinite" : "-infinite";
  if (value == 0) return "0";
  const double size = std::abs(value);
  if (size >= std::pow(10, digits - 1) && size < 1e9) return fmt::format("{:.0f}", value);
  // Zeros after the point count as digits down to a hundredth, which keeps unit vectors short.
  if (size < 0.1 && size >= 0.01) --digits;
  if (size < 0.01) digits = std::max(digits - 1, 2);
  return fmt::format("{:.{}g}", value, digits);
}

std::string tuple_text(std::span<const double> components, int digits) {
  std::string text;
  for (const std::string& component : component_texts(components, digits))
    text += (text.empty() ? "(" : ", ") + component;
  return text + ")";
}

std::string channels_text(vec3 color) {
  for (int c = 0; c < 3; ++c)
    if (std::abs(color[c]) < 0.0005F) color[c] = 0;
  return fmt::format("({:.3f}, {:.3f}, {:.3f})", color.r, color.g, color.b);
}

std::string grouped_text(std::uint64_t count) {
  std::string text = std::to_string(count);
  for (auto at = std::ssize(text) - 3; at > 0; at -= 3) text.insert(text.begin() + at, ',');
  return text;
}

std::string counted_text(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", grouped_text(count), noun, count == 1 ? "" : "s");
}

std::string pixel_title(ivec2 pixel) { return fmt::format("Pixel ({}, {})", pixel.x, pixel.y); }

std::string share_text(std::uint64_t part, std::uint64_t whole) {
  return fmt::format("{:.1f}%",
                     whole == 0 ? 0 : 100 * static_cast<double>(part) / static_cast<double>(whole));
}

Rgba8 swatch_of(vec3 color, Gamma gamma) {
  return to_rgba8(vec4(gamma == Gamma::srgb ? linear_to_srgb(color) : color, 1));
}

TextRow color_row(std::string label, vec3 color, Gamma gamma, std::string remark) {
  return {std::move(label), {channels_text(color), std::move(remark)}, swatch_of(color, gamma)};
}

TextSection matrix_section(std::string title, const dmat4& matrix) {
  TextSection section{.title = std::move(title), .is_matrix = true};
  for (int row = 0; row < 4; ++row) {
    const std::array<double, 3> linear{matrix[0][row], matrix[1][row], matrix[2][row]};
    const double scale = std::max({std::abs(linear[0]), std::abs(linear[1]), std::abs(linear[2])});
    std::vector<std::string> cells = component_texts(linear, 4);
    cells.push_back(number_text(std::abs(matrix[3][row]) < 1e-7 * scale ? 0 : matrix[3][row]));
    section.rows.push_back({.cells = std::move(cells)});
  }
  return section;
}

}  // namespace scanlight
