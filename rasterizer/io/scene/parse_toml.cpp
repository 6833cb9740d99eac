#include "rasterizer/io/scene/parse_toml.h"

#include <algorithm>
#include <sstream>
#include <vector>

#include "rasterizer/base/limits.h"
#include "rasterizer/scene/key.h"

namespace scanlight {
namespace {

// The last quote of the string that begins at `start`.
std::size_t end_of_string(std::string_view text, std::size_t start) {
  const char quote = text[start];
  const std::string closer(text.substr(start).starts_with(std::string(3, quote)) ? 3 : 1, quote);
  for (std::size_t i = start + closer.size(); i < text.size(); ++i) {
    if (closer.size() == 1 && (text[i] == quote || text[i] == '\n')) return i;
    if (text.substr(i).starts_with(closer))
      return std::min(text.find_first_not_of(quote, i), text.size()) - 1;
    if (text[i] == '\\' && quote == '"') ++i;
  }
  return text.size();
}

// toml++ limits how deep values are nested, but a.a.a.a... would overflow its stack.
void check_key_depth(std::string_view text) {
  std::vector<std::size_t> outer{0};  // the dots of the keys that lead to each open bracket
  std::size_t dots = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char mark = text[i];
    if (mark == '"' || mark == '\'') i = end_of_string(text, i);
    if (mark == '#') i = std::min(text.find('\n', i), text.size()) - 1;
    if (mark == '[' || mark == '{') outer.push_back(dots);
    if ((mark == ']' || mark == '}') && outer.size() > 1) outer.pop_back();
    if (mark == ',' || mark == '\n') dots = outer.back();
    if (mark != '.' || ++dots <= limits::node_depth) continue;
    const auto line = static_cast<toml::source_index>(1 + std::ranges::count(text.substr(0, i), '\n'));
    throw toml::parse_error("keys are nested past the limit of 256", toml::source_position{line, 1});
  }
}

}  // namespace

toml::table parse_toml(std::string_view text) {
  check_key_depth(text);
  return toml::parse(text);
}

std::string scalar_text(const toml::node& node) {
  if (const auto* string = node.as_string()) return string->get();
  if (const auto* integer = node.as_integer()) return std::to_string(integer->get());
  if (const auto* number = node.as_floating_point()) return to_text(number->get());
  std::ostringstream text;
  text << toml::node_view(node);
  return text.str();
}

}  // namespace scanlight
