#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rasterizer/base/math.h"
#include "tools/cli/command.h"

namespace scanlight::cli {

// A value for --json. It keeps nlohmann's header, which is slow to compile, out of every command.
//   print_json(Json::object({{"triangles", 12}, {"warnings", warnings}}));
class Json {
 public:
  Json();  // null
  Json(bool value);
  Json(std::int64_t value);
  Json(double value);  // infinity and NaN become null
  Json(float value);
  Json(std::string_view text);
  Json(const std::string& text) : Json(std::string_view(text)) {}
  Json(const char* text) : Json(std::string_view(text)) {}

  template <std::integral Integer>
  Json(Integer value) : Json(static_cast<std::int64_t>(value)) {}

  template <class Item>
  Json(const std::vector<Item>& items) : Json(array()) {
    for (const Item& item : items) add(item);
  }

  template <glm::length_t Length, class Number>
  Json(const glm::vec<Length, Number>& vector) : Json(array()) {
    for (glm::length_t i = 0; i < Length; ++i) add(vector[i]);
  }

  Json(const Json& other);
  Json& operator=(const Json& other);
  ~Json();

  static Json array();
  static Json object(std::initializer_list<std::pair<std::string_view, Json>> members = {});

  void add(const Json& item);
  void set(std::string_view key, const Json& value);  // keys keep the order they were set in

  std::string text() const;

 private:
  struct Value;
  std::unique_ptr<Value> value_;
};

// An array of what a function, or a member, gives for each item.
template <class Items, class Convert>
Json json_list(const Items& items, Convert convert) {
  Json list = Json::array();
  for (const auto& item : items) list.add(std::invoke(convert, item));
  return list;
}

Option json_option();
void print_json(const Json& json);

}  // namespace scanlight::cli
