#include "rasterizer/io/scene/list_values.h"

#include <fmt/core.h>

#include <glm/matrix.hpp>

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

template <class Vector>
std::string four_numbers(Vector all) {
  return bracketed_list(std::vector{all.x, all.y, all.z, all.w}, [](auto number) { return to_text(number); });
}

bool fits_a_float(double number) { return std::abs(number) <= Range{}.high; }

}  // namespace

void read_value(const KeyInfo& key, std::string_view text, std::vector<vec2>& list) {
  list = read_items<vec2>(key, text, KeyType::vector2, key.range);
}

void read_value(const KeyInfo& key, std::string_view text, std::vector<vec3>& list) {
  list = read_items<vec3>(key, text, key.name == "colors" ? KeyType::color : KeyType::vector3, key.range);
}

void read_value(const KeyInfo& key, std::string_view text, std::vector<vec4>& list) {
  list.clear();
  for (const std::string_view item : list_items(text)) {
    std::vector<double> numbers = numbers_in(item);
    if (numbers.size() == 3) numbers.push_back(1);
    if (numbers.size() != 4 || !std::ranges::all_of(numbers, fits_a_float))
      throw Error(fmt::format("each item of {} must be three numbers, or four in clip space, not '{:.60}'",
                              key.name, item));
    list.emplace_back(numbers[0], numbers[1], numbers[2], numbers[3]);
  }
}

void read_value(const KeyInfo& key, std::string_view text, dmat4& matrix) {
  std::vector<double> numbers = numbers_in(text);
  bool has_whole_rows = true;
  if (numbers.empty()) {
    for (const std::string_view item : list_items(text)) {
      const std::vector<double> row = numbers_in(item);
      has_whole_rows = has_whole_rows && row.size() == 4;
      numbers.insert(numbers.end(), row.begin(), row.end());
    }
  }
  if (!has_whole_rows || numbers.size() != 16 || !std::ranges::all_of(numbers, fits_a_float))
    throw Error(std::string(key.name) +
                " must be four rows of four numbers, such as [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, -5], [0, "
                "0, 0, 1]]");
  for (int i = 0; i < 16; ++i) matrix[i % 4][i / 4] = numbers[i];
}

void read_value(const KeyInfo& key, std::string_view text, std::vector<FaceIndices>& list) {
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

std::string write_value(const KeyInfo&, const std::vector<vec4>& list) {
  return bracketed_list(list,
                        [](vec4 item) { return item.w == 1 ? to_text(vec3(item)) : four_numbers(item); });
}

std::string write_value(const KeyInfo&, const dmat4& matrix) {
  const dmat4 rows = glm::transpose(matrix);
  return bracketed_list(std::vector{rows[0], rows[1], rows[2], rows[3]}, four_numbers<dvec4>);
}

std::string write_value(const KeyInfo&, const std::vector<FaceIndices>& list) {
  return bracketed_list(list, [](const FaceIndices& face) {
    return bracketed_list(face, [](std::uint32_t corner) { return std::to_string(corner); });
  });
}

std::string write_value(const KeyInfo&, const std::vector<std::string>& list) {
  return bracketed_list(list, [](const std::string& item) { return '"' + item + '"'; });
}

}  // namespace scanlight
