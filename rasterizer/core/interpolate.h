// Stage 5. A triangle has its colours, normals and texture coordinates at the corners. A pixel in between
// gets a blend of them, by three weights that add up to 1.
#pragma once

#include "rasterizer/base/grid.h"
#include "rasterizer/simd/vocabulary.h"

SCANLIGHT_LANES_BEGIN

using Weights = Vec3;

template <class Value>
Value blend(const Corners<Value>& corners, const Weights& weights) {
  return corners[0] * weights.x + corners[1] * weights.y + corners[2] * weights.z;
}

// Barycentric weights. The point cuts the triangle into three, and a corner's weight is the share of the area
// that lies opposite it.
inline Weights barycentric(const Corners<Vec2>& corners, const Vec2& point) {
  const auto area = [](const Vec2& a, const Vec2& b) { return a.x * b.y - a.y * b.x; };
  const Vec2 to_second = corners[1] - corners[0], to_third = corners[2] - corners[0],
             to_point = point - corners[0];
  const Float whole = area(to_second, to_third);
  const Float second = area(to_point, to_third) / whole, third = area(to_second, to_point) / whole;
  return {1.0F - second - third, second, third};
}

// The perspective correction. Halfway across the screen is not halfway across the surface, because the far
// half looks smaller. Dividing each weight by its corner's w, the distance, gives the weights on the surface.
inline Weights correct_perspective(const Weights& on_screen, const Corners<Float>& w) {
  const Weights scaled(on_screen.x / w[0], on_screen.y / w[1], on_screen.z / w[2]);
  return scaled * (1.0F / (scaled.x + scaled.y + scaled.z));
}

// Snapping, or the width of a line, can give a triangle a pixel that is just outside it.
inline Weights kept_inside(const Weights& weights) {
  const Float second = saturate(weights.y), third = clamp(weights.z, 0.0F, 1.0F - second);
  return {1.0F - second - third, second, third};
}

SCANLIGHT_LANES_END
