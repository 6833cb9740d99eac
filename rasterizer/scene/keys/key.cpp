#include "rasterizer/scene/key.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "rasterizer/base/error.h"
#include "rasterizer/color/parse_color.h"
#include "rasterizer/scene/keys/other_words.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

[[noreturn]] void refuse_value(const KeyInfo& key, std::string_view text, const std::string& advice = "") {
  const std::string shown = text.size() > 60 ? std::string(text.substr(0, 60)) + "..." : std::string(text);
  throw Error(std::string(key.name) + " must be " + accepted_values(key) + ", not '" + shown + "'" + advice);
}

bool within(Range range, double value) {
  if (!(value >= range.low && value <= range.high)) return false;
  const auto stored = static_cast<float>(value);  // 1e-60 is above 0, but its float is not
  return !range.open || (stored > range.low && stored < range.high);
}

std::string range_in_words(const KeyInfo& key) {
  const Range range = key.range;
  const auto end = [](double value) {
    return value == std::floor(value) && value < 1e9 ? std::to_string(std::llround(value)) : to_text(value);
  };
  if (!range.has_low()) return "";
  if (!range.has_high()) return range.open ? " above " + end(range.low) : " from " + end(range.low) + " up";
  if (range.open) return " between " + end(range.low) + " and " + end(range.high);
  return " from " + end(range.low) + " to " + end(range.high);
}

// `count` numbers in the key's range.
std::vector<double> read_numbers(const KeyInfo& key, std::string_view text, std::size_t count) {
  std::vector<double> numbers;
  if (count > 1) numbers = numbers_in(text);
  if (numbers.size() != count && (count == 1 || key.uniform || key.type == KeyType::color)) {
    if (const std::optional<double> one = number_in(text)) numbers.assign(count, *one);
  }
  if (numbers.size() != count) refuse_value(key, text);
  if (!std::ranges::all_of(numbers, [&](double n) { return within(key.range, n); })) refuse_value(key, text);
  return numbers;
}

std::optional<bool> truth_in(std::string_view text) {
  for (const std::string_view word : {"true", "on", "yes", "1"}) {
    if (same_word(text, word)) return true;
  }
  for (const std::string_view word : {"false", "off", "no", "0"}) {
    if (same_word(text, word)) return false;
  }
  return std::nullopt;
}

template <class Number>
std::string shortest_text(Number value) {
  std::array<char, 32> digits{};
  const Number unsigned_zero = value == 0 ? 0 : value;
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), unsigned_zero).ptr};
}

template <class Value>
Value value_in(const KeyInfo& key, std::string_view text) {
  Value value{};
  read_value(key, text, value);
  return value;
}

}  // namespace

std::string accepted_values(const KeyInfo& key) {
  const std::string range = range_in_words(key);
  const std::string word = key.word.empty() ? "" : std::string(key.word) + " or ";
  const std::string single = key.uniform ? "a number or " : "";
  switch (key.type) {
    case KeyType::boolean: return "true or false";
    case KeyType::choice: return one_of(key.choices);
    case KeyType::integer: return word + "a whole number" + range;
    case KeyType::number: return word + "a number" + range;
    case KeyType::size: return "WxH, each side from 1 to the limit of " + to_text(key.range.high);
    case KeyType::vector2: return word + single + "two numbers" + range;
    case KeyType::vector3: return word + single + "three numbers" + range;
    case KeyType::color: return word + "a colour with channels" + range;
    case KeyType::text: return "text";
    case KeyType::file: return key.choices.empty() ? "a file" : "a file, " + one_of(key.choices);
    case KeyType::list: return "a list";
  }
  return "";
}

bool is_word(const KeyInfo& key, std::string_view text) {
  text = without_spaces_around(text);
  return !key.word.empty() && (same_word(text, key.word) || (key.word == "off" && same_word(text, "false")));
}

int read_choice(const KeyInfo& key, std::string_view text) {
  text = without_spaces_around(text);
  const std::optional<bool> truth = truth_in(text);
  for (std::size_t i = 0; i < key.choices.size(); ++i) {
    const std::string_view choice = key.choices[i];
    const bool means_the_same = truth && truth == (choice == "none" ? false : truth_in(choice));
    if (same_word(text, choice) || means_the_same) return static_cast<int>(i);
  }
  refuse_value(key, text, advice_on_choice(key, text));
}

void read_value(const KeyInfo& key, std::string_view text, bool& value) {
  const std::optional<bool> truth = truth_in(without_spaces_around(text));
  if (!truth)
    refuse_value(key, text, advice_on_choice({.name = key.name, .choices = {"true", "false"}}, text));
  value = *truth;
}

void read_value(const KeyInfo& key, std::string_view text, int& value) {
  const double number = is_word(key, text) ? 0 : read_numbers(key, text, 1)[0];
  if (number != std::floor(number) || std::abs(number) > std::numeric_limits<int>::max())
    refuse_value(key, text);
  value = static_cast<int>(number);
}

void read_value(const KeyInfo& key, std::string_view text, float& value) {
  value = static_cast<float>(read_numbers(key, text, 1)[0]);
}

void read_value(const KeyInfo& key, std::string_view text, ivec2& value) {
  std::string pair(text);
  if (const std::size_t times = pair.find("×"); times != std::string::npos) pair.replace(times, 2, "x");
  std::ranges::replace_if(
      pair, [](char c) { return c == 'x' || c == 'X'; }, ',');
  const std::vector<double> sides = numbers_in(pair);
  const auto fits = [&](double side) { return side == std::floor(side) && within(key.range, side); };
  if (sides.size() != 2 || !std::ranges::all_of(sides, fits)) refuse_value(key, text);
  value = ivec2(sides[0], sides[1]);
}

void read_value(const KeyInfo& key, std::string_view text, vec2& value) {
  const std::vector<double> numbers = read_numbers(key, text, 2);
  value = vec2(numbers[0], numbers[1]);
}

void read_value(const KeyInfo& key, std::string_view text, dvec3& value) {
  const std::vector<double> numbers = read_numbers(key, text, 3);
  value = dvec3(numbers[0], numbers[1], numbers[2]);
}

void read_value(const KeyInfo& key, std::string_view text, vec3& value) {
  if (key.type != KeyType::color || !numbers_in(text).empty()) {
    value = value_in<dvec3>(key, text);
    return;
  }
  try {
    value = parse_color(text);
  } catch (const Error& error) {
    const std::string other = key.word.empty() ? "" : " (or give '" + std::string(key.word) + "')";
    throw Error(std::string(key.name) + ": " + error.what() + other);
  }
}

void read_value(const KeyInfo& key, std::string_view text, vec4& value) {
  value = is_word(key, text) ? vec4(0) : vec4(value_in<vec3>(key, text), 1);
}

void read_value(const KeyInfo&, std::string_view text, std::string& value) { value = text; }

std::string to_text(bool value) { return value ? "true" : "false"; }
std::string to_text(int value) { return std::to_string(value); }
std::string to_text(float value) { return shortest_text(value); }
std::string to_text(double value) { return shortest_text(value); }
std::string to_text(ivec2 size) { return to_text(size.x) + "x" + to_text(size.y); }
std::string to_text(vec2 value) { return "[" + to_text(value.x) + ", " + to_text(value.y) + "]"; }

std::string to_text(vec3 value) {
  return "[" + to_text(value.x) + ", " + to_text(value.y) + ", " + to_text(value.z) + "]";
}

std::string to_text(dvec3 value) {
  return "[" + to_text(value.x) + ", " + to_text(value.y) + ", " + to_text(value.z) + "]";
}

bool can_interpolate(const KeyInfo& key) {
  return key.type == KeyType::integer || key.type == KeyType::number || key.type == KeyType::vector2 ||
         key.type == KeyType::vector3 || key.type == KeyType::color;
}

std::string interpolate(const KeyInfo& key, std::string_view from, std::string_view to, double t) {
  if (!can_interpolate(key) || is_word(key, from) || is_word(key, to)) {
    throw Error(std::string(key.name) + " has no values between '" + std::string(from) + "' and '" +
                std::string(to) + "'");
  }
  const auto end = [&](std::string_view text) {
    if (key.type == KeyType::color) return dvec3(value_in<vec3>(key, text));
    if (key.type == KeyType::vector3) return value_in<dvec3>(key, text);
    if (key.type == KeyType::vector2) return dvec3(value_in<vec2>(key, text), 0);
    return dvec3(read_numbers(key, text, 1)[0]);
  };
  const dvec3 a = end(from), b = end(to);
  const dvec3 mixed(std::lerp(a.x, b.x, t), std::lerp(a.y, b.y, t), std::lerp(a.z, b.z, t));
  switch (key.type) {
    case KeyType::integer: return std::to_string(std::llround(mixed.x));
    case KeyType::number: return to_text(static_cast<float>(mixed.x));
    case KeyType::vector2: return to_text(vec2(mixed));
    case KeyType::color: return to_text(vec3(mixed));
    default: return to_text(mixed);
  }
}

}  // namespace scanlight
