#include "tools/cli/terminal/json.h"

#include <nlohmann/json.hpp>

#include "rasterizer/scene/key.h"
#include "rasterizer/scene/keys/words.h"
#include "tools/cli/terminal/console.h"

namespace scanlight::cli {

struct Json::Value {
  nlohmann::ordered_json json;
};

Json::Json() : value_(std::make_unique<Value>()) {}
Json::Json(bool value) : Json() { value_->json = value; }
Json::Json(std::int64_t value) : Json() { value_->json = value; }
Json::Json(double value) : Json() { value_->json = value; }
Json::Json(std::string_view text) : Json() { value_->json = text; }

// By way of its shortest text, so that 0.2F prints as 0.2 and not as 0.20000000298023224.
Json::Json(float value) : Json(number_in(to_text(value)).value_or(value)) {}

Json::Json(const Json& other) : value_(std::make_unique<Value>(*other.value_)) {}
Json::~Json() = default;

Json& Json::operator=(const Json& other) {
  if (this != &other) *value_ = *other.value_;
  return *this;
}

Json Json::array() {
  Json array;
  array.value_->json = nlohmann::ordered_json::array();
  return array;
}

Json Json::object(std::initializer_list<std::pair<std::string_view, Json>> members) {
  Json object;
  object.value_->json = nlohmann::ordered_json::object();
  for (const auto& [key, value] : members) object.set(key, value);
  return object;
}

void Json::add(const Json& item) { value_->json.push_back(item.value_->json); }
void Json::set(std::string_view key, const Json& value) {
  value_->json[std::string(key)] = value.value_->json;
}

// A file's name need not be UTF-8, but JSON must be.
std::string Json::text() const {
  return value_->json.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
}

Option json_option() { return {.name = "--json", .help = "Print the result as one JSON object"}; }

void print_json(const Json& json) { print(json.text() + "\n"); }

}  // namespace scanlight::cli
