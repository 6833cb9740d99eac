// A key is a value that users reach by name. Each is declared once, in a table; scene files, flags,
// the viewer's controls, error messages and the reference pages all read those tables.
#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "rasterizer/base/math.h"

namespace scanlight {

enum class KeyType {
  boolean,  // true, false
  choice,   // one of `choices`
  integer,
  number,
  size,     // 1280x720
  vector2,  // [1, 2]
  vector3,  // [1, 2, 3]
  color,    // 0.5, [1, 0.5, 0], #ff8000, hsl(...), ...
  text,
  file,  // a path, or one of `choices`
  list,  // [[0, 0], [1, 2], ...]
};

struct Range {
  double low = -std::numeric_limits<float>::max();
  double high = std::numeric_limits<float>::max();
  bool open = false;  // the ends themselves are refused

  bool has_low() const { return low > Range{}.low; }
  bool has_high() const { return high < Range{}.high; }
};

struct KeyInfo {
  std::string_view name{};
  std::string_view help{};
  KeyType type = KeyType::text;
  std::vector<std::string_view> choices{};   // for an enum, in its order
  Range range{};                             // of each number; anything outside is refused
  std::optional<Range> slider{};             // the part of `range` worth a slider; absent follows the scene
  std::string_view word{};                   // stands in for a value: "auto", "off", "transparent"
  bool uniform = false;                      // one number may stand for all of a vector's
  std::vector<std::string_view> replaces{};  // keys that setting this one discards
  std::vector<std::string_view>
      only_for{};  // the shapes, patterns or kinds of light that use it; none is all
  std::string default_value{};
  std::string_view group{};
};

// What a key accepts, in words: "phong, gouraud, flat or unlit", "a number from 0 to 90".
std::string accepted_values(const KeyInfo& key);

// Text to a value, for each type a key can have. They throw Error, saying what the key accepts.
void read_value(const KeyInfo& key, std::string_view text, bool& value);
void read_value(const KeyInfo& key, std::string_view text, int& value);
void read_value(const KeyInfo& key, std::string_view text, float& value);
void read_value(const KeyInfo& key, std::string_view text, ivec2& value);
void read_value(const KeyInfo& key, std::string_view text, vec2& value);
void read_value(const KeyInfo& key, std::string_view text, vec3& value);
void read_value(const KeyInfo& key, std::string_view text, dvec3& value);
void read_value(const KeyInfo& key, std::string_view text, vec4& value);
void read_value(const KeyInfo& key, std::string_view text, std::string& value);
int read_choice(const KeyInfo& key, std::string_view text);
bool is_word(const KeyInfo& key, std::string_view text);

// The shortest text that reads back as the very same value.
std::string to_text(bool value);
std::string to_text(int value);
std::string to_text(float value);
std::string to_text(double value);
std::string to_text(ivec2 size);
std::string to_text(vec2 value);
std::string to_text(vec3 value);
std::string to_text(dvec3 value);

// Whether values of this key have others in between, and the one `t` of the way from `from` to `to`.
bool can_interpolate(const KeyInfo& key);
std::string interpolate(const KeyInfo& key, std::string_view from, std::string_view to, double t);

template <class Enum>
requires std::is_enum_v<Enum>
void read_value(const KeyInfo& key, std::string_view text, Enum& value) {
  value = static_cast<Enum>(read_choice(key, text));
}

template <class Value>
void read_value(const KeyInfo& key, std::string_view text, std::optional<Value>& value) {
  if (is_word(key, text)) return value.reset();
  Value given{};
  read_value(key, text, given);
  value = given;
}

template <class Value>
std::string write_value(const KeyInfo& key, const Value& value) {
  if constexpr (std::is_enum_v<Value>) {
    return std::string(key.choices[static_cast<std::size_t>(value)]);
  } else if constexpr (std::is_same_v<Value, std::string>) {
    return value;
  } else if constexpr (std::is_same_v<Value, vec4>) {
    return value.a == 0 ? std::string(key.word) : to_text(vec3(value));
  } else if constexpr (std::is_same_v<Value, int>) {
    return value == 0 && !key.word.empty() ? std::string(key.word) : to_text(value);
  } else {
    return to_text(value);
  }
}

template <class Value>
std::string write_value(const KeyInfo& key, const std::optional<Value>& value) {
  return value ? write_value(key, *value) : std::string(key.word);
}

// Whether a value that a program stored itself is one that the key takes. It allocates nothing.
template <class Value>
bool is_accepted(const KeyInfo& key, const Value& value) {
  if constexpr (std::is_enum_v<Value>) {
    return static_cast<std::size_t>(value) < key.choices.size();
  } else if constexpr (std::is_arithmetic_v<Value>) {
    const auto number = static_cast<float>(value);
    if (key.type == KeyType::color)
      return std::isfinite(number);  // as text, a named one may pass the range too
    const auto low = static_cast<float>(key.range.low), high = static_cast<float>(key.range.high);
    return key.range.open ? number > low && number < high : number >= low && number <= high;
  } else if constexpr (requires { value.has_value(); }) {
    return !value || is_accepted(key, *value);
  } else if constexpr (requires { value.x; }) {
    for (int i = 0; i < Value::length(); ++i)
      if (!is_accepted(key, value[i])) return false;
    return true;
  } else {
    return true;  // text and lists
  }
}

// A key together with the field of `Owner` that it stands for.
template <class Owner>
struct Key : KeyInfo {
  void (*reader)(const KeyInfo&, std::string_view, Owner&) = nullptr;
  std::string (*writer)(const KeyInfo&, const Owner&) = nullptr;
  bool (*checker)(const KeyInfo&, const Owner&) = nullptr;

  void set(Owner& owner, std::string_view text) const { reader(*this, text, owner); }
  std::string get(const Owner& owner) const { return writer(*this, owner); }
  bool accepts(const Owner& owner) const { return checker == nullptr || checker(*this, owner); }
};

// Binds a key to one field, or to several that it sets at once. The default is the field's own.
template <class Owner, auto Field, auto... Others>
Key<Owner> bind_key(KeyInfo info) {
  Key<Owner> key{std::move(info)};
  key.reader = [](const KeyInfo& self, std::string_view text, Owner& owner) {
    read_value(self, text, owner.*Field);
    ((owner.*Others = owner.*Field), ...);
  };
  key.writer = [](const KeyInfo& self, const Owner& owner) { return write_value(self, owner.*Field); };
  key.checker = [](const KeyInfo& self, const Owner& owner) { return is_accepted(self, owner.*Field); };
  if (key.default_value.empty()) key.default_value = key.get(Owner{});
  return key;
}

}  // namespace scanlight
