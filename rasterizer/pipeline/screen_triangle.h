// What the clipper hands to the scan converter.
#pragma once

#include <array>
#include <cstdint>

#include "rasterizer/base/grid.h"
#include "rasterizer/base/math.h"

namespace scanlight {

struct ScreenVertex {
  std::int32_t x;  // in subpixels from the picture's top left
  std::int32_t y;
  // The z-buffer's value, which is larger nearer the eye: near / distance under perspective, and
  // (far - distance) / (far - near) otherwise. Either is linear across the screen.
  float nearness;
};

// A triangle of the scene, or a piece of one that was clipped or drawn as lines or points.
struct ScreenTriangle {
  std::array<ScreenVertex, 3> corners;
  std::int32_t number;  // triangles are numbered from 0 through all objects in order
};

// In square subpixels, and signed.
constexpr std::int64_t doubled_area(const ScreenTriangle& triangle) {
  const auto& [a, b, c] = triangle.corners;
  return std::int64_t{b.x - a.x} * (c.y - a.y) - std::int64_t{c.x - a.x} * (b.y - a.y);
}

// How much nearness changes for a pixel to the right, and for one down.
inline dvec2 nearness_slopes(const ScreenTriangle& triangle) {
  const auto& [a, b, c] = triangle.corners;
  const dvec2 to_b(b.x - a.x, b.y - a.y), to_c(c.x - a.x, c.y - a.y);
  const double rise_b = double{b.nearness} - a.nearness, rise_c = double{c.nearness} - a.nearness;
  return dvec2(rise_b * to_c.y - rise_c * to_b.y, rise_c * to_b.x - rise_b * to_c.x) *
         (subpixels / static_cast<double>(doubled_area(triangle)));
}

// A front face runs counter-clockwise, which gives a negative area because y points down.
constexpr bool is_back(std::int64_t area) { return area > 0; }

// A triangle's front is face 2 · number, and its back is the next.
constexpr std::int32_t no_face = -1;
constexpr std::int32_t face_of(std::int32_t number, bool back) { return 2 * number + back; }

}  // namespace scanlight
