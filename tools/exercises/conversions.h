// Between the core's types and the kit's, which are the same but in doubles. Most go either way.
#pragma once

#include "rasterizer/core/lighting.h"
#include "tools/exercises/kit/kit.h"

namespace scanlight::exercises {

inline kit::Site to_kit(const core::Site& site) { return {site.position, site.normal}; }

template <class To, class From>
kit::Corners<To> each_as(const kit::Corners<From>& corners) {
  return {To(corners[0]), To(corners[1]), To(corners[2])};
}

template <class To, class From>
kit::Corners<To> as_sites(const kit::Corners<From>& sites) {
  const auto& [a, b, c] = sites;
  return {To{a.position, a.normal}, To{b.position, b.normal}, To{c.position, c.normal}};
}

template <class To, class From>
std::vector<To> as_polygon(const std::vector<From>& polygon) {
  std::vector<To> same(polygon.size());
  std::ranges::transform(polygon, same.begin(), [](const From& at) { return To{at.position, at.weights}; });
  return same;
}

template <class To, class From>
std::vector<To> as_spans(const std::vector<From>& spans) {
  std::vector<To> same(spans.size());
  std::ranges::transform(spans, same.begin(), [](From span) { return To{span.y, span.begin, span.end}; });
  return same;
}

}  // namespace scanlight::exercises
