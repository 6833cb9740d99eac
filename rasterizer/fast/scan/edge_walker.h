// Scanline conversion: walk down a triangle's left and right edges, and hand over the span between them.
// A pixel is covered when its centre is inside, or on a top or left edge. All of it is exact, and each lane
// walks a triangle of its own.
#pragma once

#include "rasterizer/fast/scan/edge.h"
#include "rasterizer/plan/viewport.h"

SCANLIGHT_LANES_BEGIN

// A Span in each lane that `exists`.
struct Spans {
  Int y, begin, end;
  Mask exists;
};

SCANLIGHT_INLINE void put_upper_first(ScreenPoint& a, ScreenPoint& b) {
  const Mask swaps = b.y < a.y;
  const ScreenPoint upper{select(swaps, b.x, a.x), min(a.y, b.y), 0.0F};
  b = {select(swaps, a.x, b.x), max(a.y, b.y), 0.0F};
  a = upper;
}

// Calls visit(Spans) for each row of the region whose centre line a triangle crosses, from the top. A span
// has the columns between the edges, and may be empty or reach past the region's sides.
template <class Visit>
SCANLIGHT_INLINE void walk_rows(const Triangles& triangles, Region region, Visit visit) {
  auto [top, middle, bottom] = triangles.corners;
  put_upper_first(top, middle);
  put_upper_first(middle, bottom);
  put_upper_first(top, middle);

  Int y = max(first_pixel_from(top.y), Int(region.top));
  const Int bend = first_pixel_from(middle.y), end = min(first_pixel_from(bottom.y), Int(region.bottom));

  // One side is a single long edge. The other bends at the middle vertex.
  const Edge below_bend(middle, bottom, max(y, bend));
  Edge long_side(top, bottom, y), bent_side = select(y < bend, Edge(top, middle, y), below_bend);
  for (Mask walks = triangles.exists & (y < end); any(walks); walks = walks & (y < end)) {
    visit(Spans{y, min(long_side.column, bent_side.column), max(long_side.column, bent_side.column), walks});
    y = y + 1;
    long_side.step_down();
    bent_side.step_down();
    bent_side = select(y == bend, below_bend, bent_side);
  }
}

// Calls visit(Spans) with the pixels of the region that the triangles cover.
template <class Visit>
SCANLIGHT_INLINE void walk_edges(const Triangles& triangles, Region region, Visit visit) {
  walk_rows(triangles, region, [&](const Spans& row) {
    const Int begin = max(row.begin, Int(region.left)), end = min(row.end, Int(region.right));
    visit(Spans{row.y, begin, end, row.exists & (begin < end)});
  });
}

// The same for one triangle, and one Span at a time.
template <class Visit>
void walk_edges(const ScreenTriangle& triangle, Region region, Visit visit) {
  walk_edges(in_first_lane(triangle), region, [&](const Spans& spans) {
    if (any(spans.exists)) visit(Span{first_of(spans.y), first_of(spans.begin), first_of(spans.end)});
  });
}

SCANLIGHT_LANES_END
