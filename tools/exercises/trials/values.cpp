#include "tools/exercises/trials/values.h"

#include <fmt/core.h>

namespace scanlight::exercises {
namespace {

// Loose enough for a solution in floats, and for the core's own.
constexpr double tolerance = 2e-4;

std::string mark_of(int count, int wanted) {
  if (count > 1) return fmt::format(" {}×", count);
  return count > wanted ? "  +" : count < wanted ? "  -" : count == 1 ? "  #" : "  .";
}

}  // namespace

std::string Answer::shown_beside(const Answer& other, bool marks_differences) const {
  if (!pixels) return text;
  const PixelCounts others = other.pixels.value_or(*pixels);
  glm::i64vec2 low(0), high(0);
  for (const PixelCounts* counts : {&*pixels, &others}) {
    for (const auto& [pixel, count] : *counts) {
      low = glm::min(low, {pixel.second, pixel.first});
      high = glm::max(high, {pixel.second, pixel.first});
    }
  }
  if (high.x - low.x > 30 || high.y - low.y > 30) {
    if (marks_differences)
      return fmt::format("{} pixels, out to ({}, {}) and ({}, {})", pixels->size(), low.x, low.y, high.x,
                         high.y);
    return shown_beside(*this, false);
  }
  const auto count_in = [](const PixelCounts& counts, std::pair<int, int> pixel) {
    return counts.contains(pixel) ? counts.at(pixel) : 0;
  };
  std::string grid = "y\\x";
  for (auto x = low.x; x <= high.x; ++x) grid += fmt::format("{:3}", x);
  if (marks_differences) grid += "      + is one too many, and - is missing";
  for (auto y = low.y; y <= high.y; ++y) {
    grid += fmt::format("\n{:3}", y);
    for (auto x = low.x; x <= high.x; ++x)
      grid += mark_of(count_in(*pixels, {y, x}), count_in(marks_differences ? others : *pixels, {y, x}));
  }
  return grid;
}

bool Answer::agrees_with(const Answer& right) const {
  return std::ranges::equal(numbers, right.numbers, [](double mine, double wanted) {
    return std::abs(mine - wanted) <= tolerance * std::max(1.0, std::abs(wanted));
  });
}

dvec3 trial_light(kit::Site site) {
  const dvec3 n = site.normal, p = site.position;
  return {1.5 * n.z, (2 + n.x + n.y) / 4, (dot(p, p) + p.x) / 16};
}

dvec4 trial_texel(int x, int y) { return {x, y, static_cast<double>(x) * y, (x ^ y) & 1}; }

std::string text_of(bool value) { return value ? "true" : "false"; }

// Without the dust that rounding leaves in place of 0.
std::string text_of(double value) {
  if (std::isnan(value)) return "NaN";
  if (std::abs(value) < 1e-7) return "0";
  const std::string exact = fmt::format("{}", value);
  return exact.size() <= 11 ? exact : fmt::format("{:.5g}", value);
}

std::string text_of(ivec2 value) { return text_of(dvec2(value)); }
std::string text_of(dvec2 value) { return fmt::format("({}, {})", text_of(value.x), text_of(value.y)); }
std::string text_of(dvec3 value) {
  return fmt::format("({}, {}, {})", text_of(value.x), text_of(value.y), text_of(value.z));
}
std::string text_of(dvec4 value) {
  return fmt::format("({}, {}, {}, {})", text_of(value.x), text_of(value.y), text_of(value.z),
                     text_of(value.w));
}

std::string text_of(const kit::ClipVertex& vertex) {
  return fmt::format("position {}, weights {}", text_of(vertex.position), text_of(vertex.weights));
}
std::string text_of(const kit::Site& site) {
  return fmt::format("position {}, normal {}", text_of(site.position), text_of(site.normal));
}
std::string text_of(const kit::Material& material) {
  return fmt::format("emission {}, ambient {}, diffuse {},\nspecular {}, shininess {}",
                     text_of(material.emission), text_of(material.ambient), text_of(material.diffuse),
                     text_of(material.specular), text_of(material.shininess));
}
std::string text_of(const kit::Lamp& lamp) {
  return fmt::format("position {}, diffuse {}, specular {}, attenuation {}", text_of(lamp.position),
                     text_of(lamp.diffuse), text_of(lamp.specular), text_of(lamp.attenuation));
}
std::string text_of(const kit::Tangents& along) {
  return fmt::format("u {}, v {}", text_of(along.u), text_of(along.v));
}
std::string text_of(const kit::Light&) {
  return "for position p and normal n, gives (1.5 n.z, (2 + n.x + n.y) / 4, (p·p + p.x) / 16)";
}
std::string text_of(const kit::Texel&) { return "gives (x, y, x · y, 1 if x + y is odd and otherwise 0)"; }
std::string text_of(const kit::Height& height) {
  return fmt::format("{} at (-1, 0), {} at (1, 0), {} at (0, -1), {} at (0, 1), and {} at (0, 0)",
                     text_of(height({-1, 0})), text_of(height({1, 0})), text_of(height({0, -1})),
                     text_of(height({0, 1})), text_of(height({0, 0})));
}

std::string list_text(const std::vector<std::string>& items) {
  if (items.empty()) return "an empty list";
  std::string text = items[0];
  for (std::size_t i = 1; i < items.size(); ++i) text += (items[0].size() > 28 ? "\n" : ", ") + items[i];
  return text;
}

Answer answer_of(bool value) { return {{value ? 1.0 : 0.0}, text_of(value)}; }
Answer answer_of(double value) { return {{value}, text_of(value)}; }
Answer answer_of(dvec2 value) { return {{value.x, value.y}, text_of(value)}; }
Answer answer_of(dvec3 value) { return {{value.x, value.y, value.z}, text_of(value)}; }
Answer answer_of(dvec4 value) { return {{value.x, value.y, value.z, value.w}, text_of(value)}; }

Answer answer_of(const dmat4& matrix) {
  Answer answer;
  for (int row = 0; row < 4; ++row) {
    answer.text += row == 0 ? "│" : "\n│";
    for (int column = 0; column < 4; ++column) {
      answer.numbers.push_back(matrix[column][row]);
      answer.text += fmt::format(" {:>8}", text_of(matrix[column][row]));
    }
    answer.text += " │";
  }
  return answer;
}

Answer answer_of(const kit::Corners<dvec3>& colors) {
  Answer answer{{}, text_of(colors)};
  for (const dvec3 color : colors) answer.numbers.insert(answer.numbers.end(), {color.r, color.g, color.b});
  return answer;
}

Answer answer_of(std::vector<kit::ClipVertex> polygon) {
  if (polygon.size() > 20) return {{-1}, fmt::format("{} corners", polygon.size())};
  Answer answer{{}, text_of(polygon)};
  const auto is_same = [](const kit::ClipVertex& a, const kit::ClipVertex& b) {
    return distance(a.position, b.position) + distance(a.weights, b.weights) < 1e-5;
  };
  polygon.erase(std::unique(polygon.begin(), polygon.end(), is_same), polygon.end());
  if (polygon.size() > 1 && is_same(polygon.front(), polygon.back())) polygon.pop_back();
  if (polygon.size() < 3) polygon.clear();  // it covers nothing

  // Along a direction that no side of a trial's polygon is at right angles to.
  const auto rank = [](const kit::ClipVertex& at) {
    return dot(at.weights, dvec3(1, 0.318309, 0.027182)) +
           dot(at.position, dvec4(0.0141421, 0.1732051, 0.0022361, 0.0577216));
  };
  std::rotate(polygon.begin(), std::ranges::min_element(polygon, {}, rank), polygon.end());
  for (const auto& [p, w] : polygon)
    answer.numbers.insert(answer.numbers.end(), {p.x, p.y, p.z, p.w, w.x, w.y, w.z});
  return answer;
}

Answer answer_of(const std::vector<kit::Span>& spans) {
  PixelCounts counts;
  int total = 0;
  for (const kit::Span& span : spans) {
    for (int x = span.begin; x < span.end; ++x) {
      if (++total > 10'000) return {{-1}, "more than 10,000 pixels"};
      ++counts[{span.y, x}];
    }
  }
  Answer answer{{}, "", counts};
  for (const auto& [pixel, count] : counts)
    answer.numbers.insert(answer.numbers.end(), {1.0 * pixel.first, 1.0 * pixel.second, 1.0 * count});
  return answer;
}

}  // namespace scanlight::exercises
