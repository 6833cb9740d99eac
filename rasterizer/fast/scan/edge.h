#pragma once

#include "rasterizer/fast/geometry/triangle_batch.h"

SCANLIGHT_LANES_BEGIN

// The first row or column whose centre is at or past a place in subpixels.
SCANLIGHT_INLINE Int first_pixel_from(Int place) { return (place + (subpixels / 2 - 1)) >> subpixel_bits; }

// An edge, followed row by row as in Bresenham's line: a whole number of columns and a remainder.
struct Edge {
  Int column;  // the first pixel of this row whose centre is on the edge or to the right of it
  Int excess;  // the edge is excess / rise columns past that centre, so this is never above 0
  Int rise;
  Int column_step;
  Int excess_step;

  Edge() = default;

  // A float quotient is nearly right, and the integer remainder then makes it exact. The products may
  // overflow, but their sum is small, so it comes out true.
  SCANLIGHT_INLINE Edge(const ScreenPoint& upper, const ScreenPoint& lower, Int row)
      : rise(max(lower.y - upper.y, Int(1))) {
    const Int run = lower.x - upper.x;
    const Float slope = to_float(run) / to_float(rise);
    const Int x = upper.x - subpixels / 2, below_upper = (row << subpixel_bits) + subpixels / 2 - upper.y;
    column = nearest_int((to_float(x) + to_float(below_upper) * slope) * (1.0F / subpixels));
    excess = ((x - (column << subpixel_bits)) * rise + below_upper * run + (subpixels - 1)) >> subpixel_bits;
    carry();

    column_step = nearest_int(slope);
    excess_step = run - column_step * rise;
    const Mask borrows = excess_step < 0;
    column_step = select(borrows, column_step - 1, column_step);
    excess_step = select(borrows, excess_step + rise, excess_step);
  }

  SCANLIGHT_INLINE void step_down() {
    column = column + column_step;
    excess = excess + excess_step;
    carry();
  }

  SCANLIGHT_INLINE void carry() {
    const Mask carries = excess > 0;
    column = select(carries, column + 1, column);
    excess = select(carries, excess - rise, excess);
  }
};

SCANLIGHT_INLINE Edge select(Mask mask, const Edge& yes, const Edge& no) {
  Edge edge;
  edge.column = select(mask, yes.column, no.column);
  edge.excess = select(mask, yes.excess, no.excess);
  edge.rise = select(mask, yes.rise, no.rise);
  edge.column_step = select(mask, yes.column_step, no.column_step);
  edge.excess_step = select(mask, yes.excess_step, no.excess_step);
  return edge;
}

// A Region in each lane.
struct Boxes {
  Int left, top, right, bottom;
};

// The pixels whose centres are in the box around each triangle, or within `reach` subpixels of it.
SCANLIGHT_INLINE Boxes boxes_around(const Triangles& triangles, int reach) {
  const auto& [a, b, c] = triangles.corners;
  return {
      first_pixel_from(min(a.x, min(b.x, c.x)) - reach), first_pixel_from(min(a.y, min(b.y, c.y)) - reach),
      first_pixel_from(max(a.x, max(b.x, c.x)) + reach), first_pixel_from(max(a.y, max(b.y, c.y)) + reach)};
}

SCANLIGHT_LANES_END
