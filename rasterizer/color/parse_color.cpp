#include "rasterizer/color/parse_color.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <locale>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "rasterizer/base/error.h"
#include "rasterizer/color/models.h"
#include "rasterizer/color/parsed_color.h"

namespace scanlight {
namespace {

// One number of a notation.
struct Component {
  float low;
  float high;
  float full;  // what 100% stands for; 0 where a percentage means nothing
  std::string_view rule;
};

constexpr Component fraction{0, 1, 1, "from 0 to 1, or from 0% to 100%"};
constexpr Component amount{0, infinity, 1, "0 or more"};
constexpr Component byte_value{0, 255, 255, "from 0 to 255"};
constexpr Component angle{-infinity, infinity, 0, "an angle in degrees"};
constexpr Component lightness_value{0, 100, 100, "from 0 to 100"};
constexpr Component wavelength{shortest_wavelength, longest_wavelength, 0, "a wavelength from 380 to 780 nm"};
constexpr Component tabled_wavelength{100, 3000, 0, "a wavelength in nanometres"};
constexpr Component temperature{500, 1e6F, 0, "a temperature from 500 to 1000000 kelvin"};
constexpr Component opponent{-infinity, infinity, 0, "a plain number"};

struct Notation {
  std::string_view name;
  std::size_t count;
  std::array<Component, 4> components;
  vec3 (*to_rgb)(vec4);
};

constexpr Notation plain_rgb{"", 3, {amount, amount, amount}, [](vec4 c) { return vec3(c); }};
constexpr Notation plain_grey{"", 1, {amount}, [](vec4 c) { return vec3(c.x); }};

constexpr std::array<Notation, 9> notations{{
    {"rgb", 3, {byte_value, byte_value, byte_value}, [](vec4 c) { return vec3(c) / 255.0F; }},
    {"linear", 3, {amount, amount, amount}, [](vec4 c) { return linear_to_srgb(vec3(c)); }},
    {"hsl", 3, {angle, fraction, fraction}, [](vec4 c) { return hsl_to_rgb(c); }},
    {"cmy", 3, {fraction, fraction, fraction}, [](vec4 c) { return cmy_to_rgb(c); }},
    {"cmyk", 4, {fraction, fraction, fraction, fraction}, [](vec4 c) { return cmyk_to_rgb(c); }},
    {"xyz", 3, {amount, amount, amount}, [](vec4 c) { return xyz_to_rgb(c); }},
    {"xyy", 3, {fraction, fraction, amount}, [](vec4 c) { return xyz_to_rgb(xyy_to_xyz(c)); }},
    {"lab", 3, {lightness_value, opponent, opponent}, [](vec4 c) { return xyz_to_rgb(lab_to_xyz(c)); }},
    {"luv", 3, {lightness_value, opponent, opponent}, [](vec4 c) { return xyz_to_rgb(luv_to_xyz(c)); }},
}};

// Green is the primary, as in a graphics course, where CSS has it at half strength.
constexpr std::array<std::pair<std::string_view, vec3>, 11> named_colors{{
    {"black", {0, 0, 0}},
    {"white", {1, 1, 1}},
    {"grey", {0.5F, 0.5F, 0.5F}},
    {"gray", {0.5F, 0.5F, 0.5F}},
    {"red", {1, 0, 0}},
    {"green", {0, 1, 0}},
    {"blue", {0, 0, 1}},
    {"cyan", {0, 1, 1}},
    {"magenta", {1, 0, 1}},
    {"yellow", {1, 1, 0}},
    {"orange", {1, 0.5F, 0}},
}};

constexpr std::string_view accepted_forms =
    "write a number, [r, g, b], #rrggbb, a name such as red, or one of rgb(), linear(), hsl(), cmy(), "
    "cmyk(), xyz(), xyY(), lab() and luv(); or a spectrum: 550nm, blackbody(), illuminant() or reflectance()";

std::string_view trimmed(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(" \t\r\n") - first + 1);
}

// Not std::tolower, which follows the locale.
std::string ascii_lower(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

// Commas part the numbers; where there is none, spaces do.
std::vector<std::string_view> split_numbers(std::string_view list) {
  const char separator = list.find(',') == std::string_view::npos ? ' ' : ',';
  std::vector<std::string_view> words;
  for (list = trimmed(list); !list.empty();) {
    const std::size_t end = std::min(list.find(separator), list.size());
    words.push_back(trimmed(list.substr(0, end)));
    list = trimmed(list.substr(std::min(end + 1, list.size())));
  }
  return words;
}

float read_component(std::string_view word, const Component& component) {
  const std::string written(word);
  const bool percent = word.ends_with('%');
  if (percent) word.remove_suffix(1);
  if (word.ends_with("deg") && component.rule == angle.rule) word.remove_suffix(3);

  std::istringstream stream{std::string(word)};
  stream.imbue(std::locale::classic());
  float value = 0;
  if (!(stream >> value) || !stream.eof() || !std::isfinite(value))
    throw Error("\"" + written + "\" is not a number");
  if (percent) value = value / 100 * component.full;
  if (value < component.low || value > component.high || (percent && component.full == 0))
    throw Error(written + " must be " + std::string(component.rule));
  return value;
}

vec3 read_components(const std::vector<std::string_view>& words, const Notation& notation) {
  if (words.size() != notation.count)
    throw Error("it needs " + std::to_string(notation.count) + " numbers, not " +
                std::to_string(words.size()));
  vec4 values(0);
  for (std::size_t i = 0; i < words.size(); ++i)
    values[static_cast<int>(i)] = read_component(words[i], notation.components[i]);
  const vec3 rgb = notation.to_rgb(values);
  if (!std::isfinite(rgb.r + rgb.g + rgb.b)) throw Error("no light has those values");
  return rgb;
}

vec3 read_hex(std::string_view digits) {
  const char* end = digits.data() + digits.size();
  unsigned bits = 0;
  if ((digits.size() != 6 && digits.size() != 3) || std::from_chars(digits.data(), end, bits, 16).ptr != end)
    throw Error("# must be followed by 6 or 3 hexadecimal digits");
  if (digits.size() == 3) return vec3(bits >> 8, (bits >> 4) & 15, bits & 15) / 15.0F;
  return vec3(bits >> 16, (bits >> 8) & 255, bits & 255) / 255.0F;
}

// What is in the brackets of name(...).
std::optional<std::string_view> arguments_of(std::string_view text, std::string_view name) {
  const std::size_t open = text.find('(');
  if (open == std::string_view::npos || trimmed(text.substr(0, open)) != name) return {};
  if (!text.ends_with(')')) throw Error("it must end with )");
  return trimmed(text.substr(open + 1, text.size() - open - 2));
}

vec3 read_function(std::string_view text) {
  for (const Notation& notation : notations) {
    if (const std::optional<std::string_view> numbers = arguments_of(text, notation.name))
      return read_components(split_numbers(*numbers), notation);
  }
  throw Error(std::string(accepted_forms));
}

vec3 read_color(std::string_view text) {
  for (const auto& [name, rgb] : named_colors)
    if (text == name) return rgb;
  if (text.starts_with('#')) return read_hex(text.substr(1));
  if (text.find('(') != std::string_view::npos) return read_function(text);
  if (text.starts_with('[') && text.ends_with(']'))
    return read_components(split_numbers(text.substr(1, text.size() - 2)), plain_rgb);
  if (text.find_first_of("0123456789.+-") != 0) throw Error(std::string(accepted_forms));
  const std::vector<std::string_view> words = split_numbers(text);
  return read_components(words, words.size() == 1 ? plain_grey : plain_rgb);
}

std::optional<Spectrum> read_light(std::string_view text) {
  if (text.ends_with("nm"))
    return spectral_line(read_component(trimmed(text.substr(0, text.size() - 2)), wavelength));
  if (std::optional<std::string_view> kelvin = arguments_of(text, "blackbody")) {
    if (kelvin->ends_with('k')) kelvin->remove_suffix(1);
    return black_body(read_component(trimmed(*kelvin), temperature));
  }
  const std::optional<std::string_view> name = arguments_of(text, "illuminant");
  return name ? std::optional(illuminant(*name)) : std::nullopt;
}

Spectrum read_reflectance(std::string_view list) {
  std::vector<vec2> table;
  const bool is_one_pair = list.find(':') == list.rfind(':');
  for (const std::string_view pair : is_one_pair ? std::vector{list} : split_numbers(list)) {
    const std::size_t colon = pair.find(':');
    if (colon == std::string_view::npos)
      throw Error("write pairs of a wavelength and a share: reflectance(400: 0.1, 700: 0.8)");
    table.emplace_back(read_component(trimmed(pair.substr(0, colon)), tabled_wavelength),
                       read_component(trimmed(pair.substr(colon + 1)), fraction));
  }
  return resampled(std::move(table));
}

// Filters, inks and paints each take their share of the light, so they multiply.
ParsedColor read_product(std::string_view text) {
  std::optional<Spectrum> light, surface;
  std::optional<vec3> rgb;
  for (std::size_t start = 0, end = 0; end < text.size() || start == 0; start = end + 1) {
    end = std::min(text.find('*', start), text.size());
    const std::string_view factor = trimmed(text.substr(start, end - start));
    if (const std::optional<Spectrum> source = read_light(factor)) {
      if (std::exchange(light, source)) throw Error("only one of its factors may be a light");
    } else if (const std::optional<std::string_view> table = arguments_of(factor, "reflectance")) {
      surface = surface ? product(*surface, read_reflectance(*table)) : read_reflectance(*table);
    } else {
      rgb = rgb ? linear_to_srgb(srgb_to_linear(*rgb) * srgb_to_linear(read_color(factor)))
                : read_color(factor);
    }
  }
  if (rgb && (light || surface))
    throw Error("three numbers are no spectrum, and cannot multiply one; use reflectance()");
  if (rgb) {
    if (!std::isfinite(rgb->r + rgb->g + rgb->b)) throw Error("no light has those values");
    return {*rgb};
  }
  const Spectrum source = light.value_or(illuminant("d65"));
  const vec3 white = spectrum_to_xyz(source), linear = xyz_to_linear(white);
  const float unit = surface ? white.y : std::max({linear.r, linear.g, linear.b});
  Spectrum seen = surface ? product(source, *surface) : source;
  for (float& power : seen) power /= unit;
  const vec3 exact = xyz_to_rgb(spectrum_to_xyz(seen));
  return {surface ? exact : glm::min(exact, 1.0F), seen, surface};  // rounding must not take a light past 1
}

}  // namespace

ParsedColor parse_color_fully(std::string_view text) {
  try {
    return read_product(ascii_lower(trimmed(text)));
  } catch (const Error& cause) {
    throw Error("\"" + std::string(text) + "\" is not a colour: " + cause.what());
  }
}

vec3 parse_unclipped_color(std::string_view text) { return parse_color_fully(text).rgb; }

vec3 parse_color(std::string_view text) { return glm::max(parse_unclipped_color(text), 0.0F); }

}  // namespace scanlight
