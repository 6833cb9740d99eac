#pragma once

#include <algorithm>
#include <array>

#include "rasterizer/pipeline/screen_triangle.h"
#include "rasterizer/plan/draw.h"
#include "rasterizer/plan/lens.h"

namespace scanlight {

// The pixels from (left, top) up to, but not including, (right, bottom).
struct Region {
  int left = 0, top = 0, right = 0, bottom = 0;

  bool empty() const { return left >= right || top >= bottom; }
  bool contains(ivec2 pixel) const {
    return pixel.x >= left && pixel.x < right && pixel.y >= top && pixel.y < bottom;
  }

  Region within(const Region& other) const {
    return {std::max(left, other.left), std::max(top, other.top), std::min(right, other.right),
            std::min(bottom, other.bottom)};
  }

  Region joined(const Region& other) const {
    if (empty()) return other;
    return {std::min(left, other.left), std::min(top, other.top), std::max(right, other.right),
            std::max(bottom, other.bottom)};
  }
};

// Half a pixel, to reach from any point of a pixel to its centre, and a little for rounding.
constexpr int conservative_reach = subpixels * 9 / 16;

// A grid of samples, and the rules for drawing on it. The camera has one; so have shadow maps, projected
// shadows and the grids of the irregular z-buffer.
struct Viewport {
  static constexpr dvec4 no_limit{0, 0, 0, 1};

  // With the lens's near and far planes as its limits.
  Viewport(const Lens& lens, ivec2 grid_size, vec2 sample = vec2(0.5F));

  Region all() const { return {0, 0, size.x, size.y}; }

  // Moves a vertex, as to_screen gives it, as vertex_snap says. One behind the eye stays.
  dvec4 on_whole_pixel(dvec4 screen) const;

  ivec2 size;
  dvec2 shift;                  // of all on the screen, which brings each pixel's sample to its centre
  dmat4 to_screen;              // see world_to_screen()
  std::array<dvec4, 3> limits;  // planes in the world; what lies below one is clipped away
  std::optional<Cull> cull;     // absent for a light, which sees even the back of a single-sided face
  DrawMode draw = DrawMode::solid;
  VertexSnap vertex_snap = VertexSnap::subpixel;
  LineRule lines = LineRule::diamond;
  float line_width = 1;
  float point_size = 1;
  int sample_reach = 0;       // how far a pixel's samples are from its centre, in subpixels
  bool conservative = false;  // keeps every triangle that touches a pixel, even one with no area
};

// A draw as one viewport sees it.
struct PlacedDraw {
  PlacedDraw(const Draw& source, const Viewport& target);

  const Draw* draw;
  const Viewport* viewport;
  dmat4 to_screen;              // from the mesh's own space
  std::array<dvec4, 3> limits;  // in that space too
  Topology topology;            // what its triangles are drawn as
  int reach;                    // how far that reaches beyond them, in subpixels
  Region extent;                // holds all that it covers

  bool plots_lines() const { return topology == Topology::lines && viewport->lines == LineRule::bresenham; }
  bool culls(bool is_back) const { return viewport->cull && draw->is_culled(*viewport->cull, is_back); }
};

// The pixels whose centres are in the box around some vertices, or within `reach` subpixels of it.
template <class Corners, class VertexOf>
Region box_around(const Corners& corners, int reach, VertexOf vertex_of) {
  ivec2 low(std::numeric_limits<int>::max() / 2), high = -low;
  for (const auto& corner : corners) {
    low = glm::min(low, ivec2(vertex_of(corner).x, vertex_of(corner).y));
    high = glm::max(high, ivec2(vertex_of(corner).x, vertex_of(corner).y));
  }
  low = (low - reach + (subpixels / 2 - 1)) >> subpixel_bits;
  high = (high + reach + (subpixels / 2 - 1)) >> subpixel_bits;
  return {low.x, low.y, high.x, high.y};
}

// The pixels that a box may cover, give or take `margin`. One that reaches behind the eye may cover any.
Region extent_of(const Bounds& box, const dmat4& to_screen, Region all, double margin);

}  // namespace scanlight
