// From triangles to fragments, a vector at a time, and the depth test.
#pragma once

#include "rasterizer/fast/scan/band.h"
#include "rasterizer/fast/scan/box_scan.h"
#include "rasterizer/fast/scan/edge_walker.h"
#include "rasterizer/fast/scan/span_queue.h"

SCANLIGHT_LANES_BEGIN

// Calls visit(FragmentRow) for all that the triangles cover in the region, and returns how many pixels that
// is. It takes its own copy of `visit`, whose captured values can then stay in registers.
template <class Visit>
SCANLIGHT_FLATTEN int scan(const TriangleBatch& batch, Region region, Visit visit, ivec2 shift = ivec2(0)) {
  enum Value { row, face, nearness, per_x };
  SpanQueue<4> queue;
  const auto visit_vector = [&](const SpanQueue<4>::Entry& span, int x, int done) {
    const Int columns = lane_numbers() + done, along = columns - (Int(span.begin) & (lanes - 1));
    visit(FragmentRow{x, span.values[row], span.values[face], (along >= 0) & (columns < span.extent),
                      bits_as_float(Int(span.values[nearness])) +
                          bits_as_float(Int(span.values[per_x])) * to_float(along)});
  };
  const auto visit_inner = [&](const SpanQueue<4>::Entry& span, int first, int end) {
    const Float at_begin = bits_as_float(Int(span.values[nearness])),
                step = bits_as_float(Int(span.values[per_x]));
    Float along = to_float(lane_numbers() + (first - (span.begin & (lanes - 1))));
    for (int x = (span.begin & -lanes) + first; x < (span.begin & -lanes) + end; x += lanes) {
      visit(FragmentRow{x, span.values[row], span.values[face], all_lanes(), at_begin + step * along});
      along += float{lanes};
    }
  };

  Int fragments(0);
  for (int first = 0; first < batch.size(); first += lanes) {
    Triangles triangles = batch.from(first);
    for (ScreenPoint& corner : triangles.corners)
      corner = {corner.x + shift.x, corner.y + shift.y, corner.nearness};
    const DepthPlane plane(triangles);
    const Int faces = (triangles.number << 1) + select(plane.area > 0.0F, Int(1), Int(0));  // see face_of()
    const Boxes box = boxes_around(triangles, 0);
    const Mask is_large = triangles.exists & !fits(box, small_box);
    if (any(triangles.exists & !is_large)) {
      const auto boxed = BoxedTriangles::of(triangles, plane, faces, box, region);
      const Mask chosen = triangles.exists & !is_large & (boxed.part.left < boxed.part.right) &
                          (boxed.part.top < boxed.part.bottom);
      fragments =
          fragments + (any(chosen & !fits(boxed.part, tiny_box)) ? scan_boxes(boxed, chosen, visit)
                                                                 : scan_tiny_boxes(boxed, chosen, visit));
    }
    if (!any(is_large)) continue;

    triangles.exists = is_large;
    walk_edges(triangles, region, [&](const Spans& spans) {
      queue.add(spans.begin, spans.end,
                {spans.y, faces, bits_as_int(plane.at(spans.begin, spans.y)), bits_as_int(plane.per_x)},
                spans.exists);
      fragments = select(spans.exists, fragments + spans.end - spans.begin, fragments);
      if (queue.is_full()) queue.drain(visit_vector, visit_inner);
    });
  }
  queue.drain(visit_vector, visit_inner);
  return sum_of(fragments);
}

// The nearer fragment wins, and at equal depth the earlier triangle; with no depth test, the later
// triangle. Neither depends on the order in which fragments arrive.
SCANLIGHT_INLINE Mask wins(const FragmentRow& row, Float held_nearness, Int held_face, bool depth_test) {
  if (!depth_test) [[unlikely]]
    return row.covered & (held_face < row.face);
  return row.covered &
         ((row.nearness > held_nearness) | ((row.nearness == held_nearness) & (held_face > row.face)));
}

SCANLIGHT_LANES_END
