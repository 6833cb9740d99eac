// What goes into a function and what comes out, as text to show and as numbers to compare.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "rasterizer/base/math.h"
#include "tools/exercises/kit/kit.h"

namespace scanlight::exercises {

using PixelCounts = std::map<std::pair<int, int>, int>;  // by row and column

// Two right answers have the same numbers, but for rounding.
struct Answer {
  std::vector<double> numbers;
  std::string text;
  std::optional<PixelCounts> pixels{};  // in place of the text

  bool agrees_with(const Answer& right) const;

  // Pixels are drawn on a grid that has room for the other's too.
  std::string shown_beside(const Answer& other, bool marks_differences) const;
};

// The surface that downhill() is tried on.
struct Hill {
  dvec2 rise;
  double curve;

  double operator()(dvec2 step) const { return 0.5 + dot(rise, step) + curve * dot(step, step); }
};

// The equation and the texture that the other functions which take one are tried with. Each shows, in what
// it gives, where it was asked.
dvec3 trial_light(kit::Site site);
dvec4 trial_texel(int x, int y);

std::string text_of(bool value);
std::string text_of(double value);
std::string text_of(ivec2 value);
std::string text_of(dvec2 value);
std::string text_of(dvec3 value);
std::string text_of(dvec4 value);
std::string text_of(const kit::ClipVertex& vertex);
std::string text_of(const kit::Site& site);
std::string text_of(const kit::Material& material);
std::string text_of(const kit::Lamp& lamp);
std::string text_of(const kit::Tangents& along);
std::string text_of(const kit::Light& light);
std::string text_of(const kit::Texel& texel);
std::string text_of(const kit::Height& height);

// On one line if they are short, and otherwise a line each.
std::string list_text(const std::vector<std::string>& items);

template <class Item>
std::string text_of(const kit::Corners<Item>& corners) {
  return list_text({text_of(corners[0]), text_of(corners[1]), text_of(corners[2])});
}

template <class Item>
std::string text_of(const std::vector<Item>& list) {
  std::vector<std::string> items(list.size());
  std::ranges::transform(list, items.begin(), [](const Item& item) { return text_of(item); });
  return list_text(items);
}

Answer answer_of(bool value);
Answer answer_of(double value);
Answer answer_of(dvec2 value);
Answer answer_of(dvec3 value);
Answer answer_of(dvec4 value);
Answer answer_of(const dmat4& matrix);
Answer answer_of(const kit::Corners<dvec3>& colors);
Answer answer_of(std::vector<kit::ClipVertex> polygon);  // wherever it starts, and with no corner twice
Answer answer_of(const std::vector<kit::Span>& spans);   // the pixels, in any order and grouping

}  // namespace scanlight::exercises
