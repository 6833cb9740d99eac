// Stage 2. Drop what cannot be seen: the part of a triangle outside the view, and a face that is turned away.
//
// Clipping comes before the divide by w. Behind the eye w is negative, and dividing would fold such a point
// back into the picture.
#pragma once

#include <cstddef>
#include <vector>

#include "rasterizer/base/math.h"

namespace scanlight::core {

// In clip space, a point p is on the inner side of a plane where dot(plane, p) ≥ 0.
constexpr dvec4 near_side{0, 0, 1, 1};  // -w ≤ z
constexpr dvec4 far_side{0, 0, -1, 1};  // z ≤ w

// Sutherland and Hodgman (1974): go round the polygon, keep each vertex whose height is not negative, and add
// one wherever a side crosses the plane. between(a, b, t) makes the vertex t of the way from a to b.
template <class Polygon, class Height, class Between>
Polygon clip_polygon(const Polygon& polygon, Height height, Between between) {
  // Always from the inner end, so that two triangles cut their common side at the very same point.
  const auto cut = [&](const auto& inner, const auto& outer) {
    return between(inner, outer, height(inner) / (height(inner) - height(outer)));
  };
  Polygon kept;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const auto &here = polygon[i], &next = polygon[(i + 1) % polygon.size()];
    const bool here_is_in = height(here) >= 0, next_is_in = height(next) >= 0;
    if (here_is_in) kept.push_back(here);
    if (here_is_in && !next_is_in) kept.push_back(cut(here, next));
    if (!here_is_in && next_is_in) kept.push_back(cut(next, here));
  }
  return kept;
}

struct ClipVertex {
  dvec4 position;  // in clip space
  dvec3 weights;   // where it lies on the whole triangle, whose first corner is (1, 0, 0)
};

inline std::vector<ClipVertex> clip(const std::vector<ClipVertex>& polygon, dvec4 plane) {
  return clip_polygon(
      polygon, [&](const ClipVertex& vertex) { return dot(plane, vertex.position); },
      [](const ClipVertex& a, const ClipVertex& b, double t) {
        return ClipVertex{glm::mix(a.position, b.position, t), glm::mix(a.weights, b.weights, t)};
      });
}

// A front face runs counter-clockwise. On the screen, where y points down, that makes its area negative.
inline bool is_back_face(const std::vector<dvec2>& on_screen) {
  double doubled_area = 0;
  for (std::size_t i = 2; i < on_screen.size(); ++i) {
    const dvec2 side = on_screen[i - 1] - on_screen[0], next = on_screen[i] - on_screen[0];
    doubled_area += side.x * next.y - side.y * next.x;
  }
  return doubled_area > 0;
}

}  // namespace scanlight::core
