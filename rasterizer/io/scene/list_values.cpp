#include "rasterizer/io/scene/list_values.h"

#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

template <class Item>
std::vector<Item> read_items(const KeyInfo& key, std::string_view text, KeyType type, Range range) {
  const std::string name = "each item of " + std::string(key.name);
  const KeyInfo item_key{.name = name, .type = type, .range = range};
  std::vector<Item> items;
  for (const std::string_view item : list_items(text)) read_value(item_key, item, items.emplace_back());
  return items;
}

template <class Item, class TextOf>
std::string bracketed_list(const std::vector<Item>& items, TextOf text_of) {
  std::string text;
  for (const Item& item : items) text += (text.empty() ? "" : ", ") + text_of(item);
  return "[" + text + "]";
}

}  // namespace

void read_value(const KeyInfo& key, std::string_view text, std::vector<vec2>& list) {
  list = read_items<vec2>(key, text, KeyType::vector2, key.range);
}

void read_value(const KeyInfo& key, std::string_view text, std::vector<vec3>& list) {
  list = read_items<vec3>(key, text, key.name == "colors" ? KeyType::color : KeyType::vector3, key.range);
}

void read_value(const KeyInfo& key, std::string_view text, std::vector<Face>& list) {
  list.clear();
  for (const std::string_view face : list_items(text)) {
    const std::vector<int> corners = read_items<int>(key, face, KeyType::integer, {.low = 0});
    if (!face.starts_with('[') || corners.empty()) {
      throw Error("faces must be lists of vertex numbers, such as [[0, 1, 2], [0, 2, 3]]");
    }
    list.emplace_back(corners.begin(), corners.end());
  }
}

void read_value(const KeyInfo& key, std::string_view text, std::vector<std::string>& list) {
  list = read_items<std::string>(key, text, KeyType::text, {});
}

std::string write_value(const KeyInfo&, const std::vector<vec2>& list) {
  return bracketed_list(list, [](vec2 item) { return to_text(item); });
}

std::string write_value(const KeyInfo&, const std::vector<vec3>& list) {
  return bracketed_list(list, [](vec3 item) { return to_text(item); });
}

std::string write_value(const KeyInfo&, const std::vector<Face>& list) {
  return bracketed_list(list, [](const Face& face) {
    return bracketed_list(face, [](std::uint32_t corner) { return std::to_string(corner); });
  });
}

std::string write_value(const KeyInfo&, const std::vector<std::string>& list) {
  return bracketed_list(list, [](const std::string& item) { return '"' + item + '"'; });
}

}  // namespace scanlight
