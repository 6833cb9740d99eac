#pragma once

#include "rasterizer/fast/geometry/triangle_batch.h"

SCANLIGHT_LANES_BEGIN

// A triangle's nearness across the screen.
struct DepthPlane {
  Float area;  // see doubled_area()
  Float per_x, per_y;
  ScreenPoint anchor;

  SCANLIGHT_INLINE explicit DepthPlane(const Triangles& triangles) : anchor(triangles.corners[0]) {
    const auto& [a, b, c] = triangles.corners;
    const Int bx = b.x - a.x, by = b.y - a.y, cx = c.x - a.x, cy = c.y - a.y;
    // Floats would lose a sliver's area in rounding, and integers overflow for a large one.
    const Float rough_area = to_float(bx) * to_float(cy) - to_float(cx) * to_float(by);
    area = select(abs(rough_area) < 1e9F, to_float(bx * cy - cx * by), rough_area);

    const Float rise_b = b.nearness - a.nearness, rise_c = c.nearness - a.nearness,
                scale = float{subpixels} / area;
    per_x = (rise_b * to_float(cy) - rise_c * to_float(by)) * scale;
    per_y = (rise_c * to_float(bx) - rise_b * to_float(cx)) * scale;

    // A long sliver, such as clipping makes of a floor, loses these digits and then carries the error far.
    const Float length =
        max(max(abs(to_float(bx)), abs(to_float(by))), max(abs(to_float(cx)), abs(to_float(cy))));
    if (const Mask is_long = triangles.exists & (length > 256.0F * subpixels); any(is_long))
      *this = in_double(*this, triangles, is_long);
  }

  SCANLIGHT_APART static DepthPlane in_double(DepthPlane plane, Triangles triangles, Mask chosen) {
    Unpacked<float> across = unpack(plane.per_x), down = unpack(plane.per_y);
    for_each_lane(chosen, [&](int lane) {
      const dvec2 slopes = nearness_slopes(lane_of(triangles, lane));
      across.values[lane] = static_cast<float>(slopes.x);
      down.values[lane] = static_cast<float>(slopes.y);
    });
    plane.per_x = load(across.values);
    plane.per_y = load(down.values);
    return plane;
  }

  // At a pixel's centre.
  SCANLIGHT_INLINE Float at(Int x, Int y) const {
    const auto from_anchor = [](const Int& pixel, const Int& place) {
      return to_float((pixel << subpixel_bits) - (place - subpixels / 2));
    };
    return anchor.nearness +
           (per_x * from_anchor(x, anchor.x) + per_y * from_anchor(y, anchor.y)) * (1.0F / subpixels);
  }
};

SCANLIGHT_LANES_END
