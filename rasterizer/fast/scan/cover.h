// Conservative scan conversion: every pixel that a triangle touches, and perhaps a few more.
#pragma once

#include "rasterizer/fast/scan/edge_walker.h"

SCANLIGHT_LANES_BEGIN

// How many columns a triangle's sides can move from the middle of one row to the far edge of the next but
// one.
SCANLIGHT_INLINE Int lean_of(const Triangles& triangles) {
  Float lean = 0.0F;
  for (int i = 0; i < 3; ++i) {
    const ScreenPoint &from = triangles.corners[i], &to = triangles.corners[(i + 1) % 3];
    const Float run = abs(to_float(to.x - from.x)), rise = abs(to_float(to.y - from.y));
    lean += min(2.0F * run / rise, run * (1.0F / subpixels));
  }
  return to_int(lean) + 3;
}

// Calls visit(Spans), in no order. A small triangle gets its whole box; a wide one is trimmed to its edges.
template <class Visit>
SCANLIGHT_INLINE void cover(Triangles triangles, Region region, Visit visit) {
  const Boxes around = boxes_around(triangles, conservative_reach), centres = boxes_around(triangles, 0);
  const Boxes box{max(around.left, Int(region.left)), max(around.top, Int(region.top)),
                  min(around.right, Int(region.right)), min(around.bottom, Int(region.bottom))};
  const Mask exists = triangles.exists & (box.left < box.right);
  const Int first_row = max(centres.top, Int(region.top)), end_row = min(centres.bottom, Int(region.bottom));
  const Mask is_trimmed = exists & (box.right - box.left > 24) & (end_row - first_row > 3);

  for (Int y = box.top; any(exists & (!is_trimmed) & (y < box.bottom)); y = y + 1) {
    visit(Spans{y, box.left, box.right, exists & (!is_trimmed) & (y < box.bottom)});
  }
  if (!any(is_trimmed)) return;

  triangles.exists = is_trimmed;
  const Int lean = lean_of(triangles);
  walk_rows(triangles, region, [&](const Spans& row) {
    const Int begin = max(row.begin - lean, box.left), end = min(row.end + lean, box.right);
    const Mask has_cells = row.exists & (begin < end);
    visit(Spans{row.y, begin, end, has_cells});
    // A tip may reach into one more row without crossing its centre line.
    const Mask is_first = (row.y == first_row) & (box.top < first_row),
               is_last = (row.y + 1 == end_row) & (end_row < box.bottom);
    if (any(is_first | is_last))
      visit(Spans{select(is_first, row.y - 1, row.y + 1), begin, end, has_cells & (is_first | is_last)});
  });
}

SCANLIGHT_LANES_END
