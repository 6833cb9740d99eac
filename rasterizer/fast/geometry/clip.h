// Clipping, in homogeneous coordinates and double precision. Few triangles need it.
#pragma once

#include <optional>

#include "rasterizer/base/polygon.h"
#include "rasterizer/pipeline/screen_triangle.h"

namespace scanlight {

// The edge walker skips what is off screen at no cost, so the sides are clipped only where fixed point would
// run out: at a guard band, in pixels, far outside the largest picture.
constexpr float guard_band_low = -8192;
constexpr float guard_band_high = 24576;

struct PolygonCorner {
  ScreenVertex vertex;
  bool is_original;  // not made by clipping
  bool starts_edge;  // the side from here to the next corner is one that a wireframe shows
};

using ScreenPolygon = Polygon<PolygonCorner, 10>;

struct ClipVertex {
  dvec4 screen;   // (x · w, y · w, nearness · w, w)
  dvec3 heights;  // above the viewport's three limits
  PolygonCorner corner;
  bool is_snapped;  // it is known to be inside, and corner.vertex is where its other triangles have it
};

ClipVertex clip_vertex(const dmat4& to_screen, const std::array<dvec4, 3>& limits, dvec3 point);

// The part of a triangle that is above the limits and within the guard band, snapped to subpixels.
ScreenPolygon clip(const std::array<ClipVertex, 3>& triangle);

}  // namespace scanlight
