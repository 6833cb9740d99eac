// Clipping, in homogeneous coordinates and double precision. Few triangles need it.
#pragma once

#include <optional>

#include "rasterizer/base/fixed_vector.h"
#include "rasterizer/pipeline/screen_triangle.h"

namespace scanlight {

// The edge walker skips what is off screen at no cost, so the sides are clipped only where fixed point would
// run out: at a guard band, in pixels, far outside the largest picture.
constexpr float guard_band_low = -8192;
constexpr float guard_band_high = 24576;

struct PolygonCorner {
  ScreenVertex vertex;
  bool is_original;  // not made by clipping
  int on_edges;      // a bit for each edge that it lies on, of those that a wireframe shows
};

using ScreenPolygon = FixedVector<PolygonCorner, 10>;

struct CornerToClip {
  dvec4 screen;   // (x · w, y · w, nearness · w, w)
  dvec3 heights;  // above the viewport's three limits
  PolygonCorner corner;
  bool is_snapped;  // it is known to be inside, and corner.vertex is where its other triangles have it
};

CornerToClip corner_to_clip(const dmat4& to_screen, const std::array<dvec4, 3>& limits, dvec3 point);

// The part of a triangle that is above the limits and within the guard band, snapped to subpixels.
ScreenPolygon clip_and_snap(const std::array<CornerToClip, 3>& triangle);

}  // namespace scanlight
