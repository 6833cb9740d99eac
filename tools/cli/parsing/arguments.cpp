#include "tools/cli/parsing/arguments.h"

#include <fmt/core.h>

#include <cmath>

#include "rasterizer/base/error.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight::cli {

std::vector<std::string> Arguments::all(std::string_view name) const {
  std::vector<std::string> values;
  for (const Given& one : given)
    if (one.name == name) values.push_back(one.value);
  return values;
}

bool Arguments::has(std::string_view name) const { return !all(name).empty(); }

std::string Arguments::text(std::string_view name, std::string_view otherwise) const {
  return has(name) ? all(name).back() : std::string(otherwise);
}

std::optional<int> Arguments::integer(std::string_view name, int low, int high) const {
  if (!has(name)) return std::nullopt;
  return read_integer(name, text(name), low, high);
}

std::optional<double> Arguments::number(std::string_view name, double low, double high) const {
  if (!has(name)) return std::nullopt;
  const std::optional<double> value = number_in(text(name));
  if (value && *value >= low && *value <= high) return value;
  throw Error(fmt::format("{} must be a number from {:g} to {:g}, not '{}'", name, low, high, text(name)));
}

int read_integer(std::string_view what, std::string_view text, int low, int high) {
  const std::optional<double> value = number_in(text);
  if (value && *value >= low && *value <= high && *value == std::floor(*value))
    return static_cast<int>(*value);
  throw Error(fmt::format("{} must be a whole number from {} to {}, not '{}'", what, low, high, text));
}

KeyAndValue split_assignment(std::string_view usage, std::string_view text) {
  const std::size_t equals = text.find('=');
  if (equals == 0 || equals == std::string_view::npos)
    throw Error(fmt::format("'{}' does not fit {}", text, usage));
  return {std::string(without_spaces_around(text.substr(0, equals))),
          std::string(without_spaces_around(text.substr(equals + 1)))};
}

}  // namespace scanlight::cli
