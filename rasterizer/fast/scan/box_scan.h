// A small triangle has few and short spans, and following its edges costs more than filling them. So every
// pixel of its box is tested against the three edges (Pineda, 1988). Equals scan_triangle() of core/scan.h.
#pragma once

#include "rasterizer/fast/scan/depth_plane.h"
#include "rasterizer/fast/scan/edge.h"
#include "rasterizer/plan/viewport.h"

SCANLIGHT_LANES_BEGIN

// Neighbouring fragments of one triangle: pixels x, x + 1, ... of row y. It may be that none is covered.
struct FragmentRow {
  int x;
  int y;
  std::int32_t face;
  Mask covered;
  Float nearness;
};

SCANLIGHT_INLINE Mask fits(const Boxes& box, int side) {
  return max(box.right - box.left, box.bottom - box.top) < side + 1;
}

constexpr int small_box = 48;  // pixels a side; the integers would hold twice that

// Falls toward the inside of a triangle, and is below 0 at just those pixels that the fill rule takes.
struct EdgeFunction {
  Int at_corner, per_x, per_y;

  SCANLIGHT_INLINE static EdgeFunction of(const ScreenPoint& from, const ScreenPoint& to, Mask is_clockwise,
                                          const Boxes& box) {
    const Int across = select(is_clockwise, from.y - to.y, to.y - from.y);
    const Int down = select(is_clockwise, to.x - from.x, from.x - to.x);
    const Mask is_top_or_left = (across > 0) | ((across == 0) & (down > 0));
    const Int height = across * ((box.left << subpixel_bits) + subpixels / 2 - from.x) +
                       down * ((box.top << subpixel_bits) + subpixels / 2 - from.y);
    return {Int(-1) - (select(is_top_or_left, height, height - 1) >> subpixel_bits), Int(0) - across,
            Int(0) - down};
  }
};

// A small triangle in each lane.
struct BoxedTriangles {
  Boxes part;  // of its box, that is in the region
  std::array<EdgeFunction, 3> edges;
  Int face;
  // Depth is measured from the whole box's corner, so that it does not depend on the region.
  Float nearness, per_x, per_y;
  Float first_column, first_row;

  SCANLIGHT_INLINE static BoxedTriangles of(const Triangles& triangles, const DepthPlane& plane, Int faces,
                                            const Boxes& box, Region region) {
    const Boxes part{max(box.left, Int(region.left)), max(box.top, Int(region.top)),
                     min(box.right, Int(region.right)), min(box.bottom, Int(region.bottom))};
    const auto edge = [&](int i) {
      return EdgeFunction::of(triangles.corners[i], triangles.corners[(i + 1) % 3], plane.area > 0.0F, part);
    };
    return {part,
            {edge(0), edge(1), edge(2)},
            faces,
            plane.at(box.left, box.top),
            plane.per_x,
            plane.per_y,
            to_float(part.left - box.left),
            to_float(part.top - box.top)};
  }

  // Calls visit(row, covered, nearness) down a column of the part in each lane, and counts the pixels
  // that it returns.
  template <class Visit>
  SCANLIGHT_INLINE Int down_columns(Int columns, int rows, Visit visit) const {
    const auto start = [&](const EdgeFunction& edge) { return edge.at_corner + columns * edge.per_x; };
    Int a = select(columns < part.right - part.left, start(edges[0]), Int(1 << 30)), b = start(edges[1]),
        c = start(edges[2]);
    const Float at_top = nearness + (to_float(columns) + first_column) * per_x;
    Float below_top = first_row;
    Int fragments(0);
    for (int row = 0; row < rows; ++row) {
      const Mask covered = visit(row, (a & b & c) < 0, at_top + below_top * per_y);
      fragments = counted(fragments, covered);
      a = a + edges[0].per_y;
      b = b + edges[1].per_y;
      c = c + edges[2].per_y;
      below_top += 1.0F;
    }
    return fragments;
  }
};

// One triangle at a time, with a pixel in each lane.
template <class Visit>
SCANLIGHT_INLINE Int scan_boxes(const BoxedTriangles& triangles, Mask chosen, const Visit& visit) {
  const LaneByLane<BoxedTriangles> apart(triangles);
  const Unpacked left = unpack(triangles.part.left), top = unpack(triangles.part.top),
                 right = unpack(triangles.part.right), bottom = unpack(triangles.part.bottom),
                 faces = unpack(triangles.face);
  Int fragments(0);
  for_each_lane(chosen, [&](int i) {
    const BoxedTriangles one = apart.spread(i);
    const int first_y = top[i], face = faces[i];
    for (int x = left[i]; x < right[i]; x += lanes) {
      fragments =
          fragments + one.down_columns(lane_numbers() + (x - left[i]), bottom[i] - first_y,
                                       [&](int row, Mask covered, Float nearness) {
                                         visit(FragmentRow{x, first_y + row, face, covered, nearness});
                                         return covered;
                                       });
    }
  });
  return fragments;
}

constexpr int tiny_box = 4;

// Loops over a pixel or two would mostly be guessed wrong. So tiny triangles stay in their lanes, and list
// their fragments.
template <class Visit>
SCANLIGHT_INLINE Int scan_tiny_boxes(const BoxedTriangles& triangles, Mask chosen, const Visit& visit) {
  constexpr int most = (tiny_box * tiny_box + 1) * lanes;
  std::int32_t pixels[most], faces[most];
  float nearnesses[most];
  const Boxes& part = triangles.part;
  const auto rows = static_cast<int>(greatest_of(select(chosen, to_float(part.bottom - part.top), 0.0F)));
  int size = 0;
  Int fragments(0);
  for (Int column(0); any(chosen & (part.left + column < part.right)); column = column + 1) {
    fragments = fragments + triangles.down_columns(column, rows, [&](int row, Mask covered, Float nearness) {
      covered = covered & chosen & (part.top + row < part.bottom);
      store_packed(pixels + size, (part.top + row) << 16 | (part.left + column), covered);
      store_packed(faces + size, triangles.face, covered);
      store_packed(nearnesses + size, nearness, covered);
      size += count(covered);
      return covered;
    });
  }
  for (int i = 0; i < size; ++i) {
    const int x = pixels[i] & 0xffff;
    visit(FragmentRow{x & -lanes, pixels[i] >> 16, faces[i], lane_numbers() == (x & (lanes - 1)),
                      nearnesses[i]});
  }
  return fragments;
}

SCANLIGHT_LANES_END
