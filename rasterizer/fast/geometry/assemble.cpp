#include "rasterizer/fast/geometry/assemble.h"

#include <cmath>
#include <tuple>

namespace scanlight {
namespace {

std::int64_t area_of(const ScreenPolygon& polygon) {
  std::int64_t sum = 0;
  for (std::size_t i = 2; i < polygon.size(); ++i) {
    sum += doubled_area({{polygon[0].vertex, polygon[i - 1].vertex, polygon[i].vertex}, 0});
  }
  return sum;
}

ScreenVertex moved(ScreenVertex vertex, ivec2 step) {
  return {vertex.x + step.x, vertex.y + step.y, vertex.nearness};
}

// Half a line's width. A thin line is widened along x or y, and so lights one pixel of each row or column,
// as Bresenham's does. A thick one is widened at right angles.
ivec2 half_width_of(ScreenVertex from, ScreenVertex to, float width) {
  const vec2 along(to.x - from.x, to.y - from.y);
  vec2 across = std::abs(along.x) > std::abs(along.y) ? vec2(0, 1) : vec2(1, 0);
  if (width > 1.5F && along != vec2(0)) across = glm::normalize(vec2(-along.y, along.x));
  return glm::round(across * (width * subpixels / 2));
}

}  // namespace

bool shows_back(const ScreenPolygon& polygon, const PlacedDraw& placed) {
  return placed.draw->has_area() && is_back(area_of(polygon)) != placed.draw->mirrored;
}

bool is_culled(const ScreenPolygon& polygon, const PlacedDraw& placed) {
  return placed.culls(shows_back(polygon, placed));
}

ScreenTriangle* assemble(const ScreenPolygon& polygon, const PlacedDraw& placed, int number,
                         ScreenTriangle* pieces) {
  if (is_culled(polygon, placed)) return pieces;
  const bool back = shows_back(polygon, placed);
  const ScreenTriangle* limit = pieces + most_pieces;

  // Each piece is wound to show the same face as its triangle.
  const auto add = [&](ScreenVertex a, ScreenVertex b, ScreenVertex c) {
    ScreenTriangle piece{{a, b, c}, number};
    const std::int64_t area = doubled_area(piece);
    if (pieces == limit || (area == 0 && !placed.viewport->conservative)) return;
    if (is_back(area) != back) std::swap(piece.corners[1], piece.corners[2]);
    if (placed.draw->decal_layer > 0) offset_depth(piece, static_cast<float>(placed.draw->decal_layer));
    *pieces++ = piece;
  };
  const auto add_band = [&](ScreenVertex from, ScreenVertex to, ivec2 half_width) {
    add(moved(from, -half_width), moved(to, -half_width), moved(to, half_width));
    add(moved(from, -half_width), moved(to, half_width), moved(from, half_width));
  };
  // Always in one direction, so that the two triangles at an edge give it the very same depths.
  const auto add_line = [&](ScreenVertex from, ScreenVertex to) {
    if (std::tie(to.x, to.y) < std::tie(from.x, from.y)) std::swap(from, to);
    add_band(from, to, half_width_of(from, to, placed.viewport->line_width));
  };

  const int half_point = static_cast<int>(placed.viewport->point_size * subpixels / 2);
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const auto& [here, is_original, on_edges] = polygon[i];
    const PolygonCorner& next = polygon[(i + 1) % polygon.size()];
    if (placed.topology == Topology::triangles) {
      if (i > 0 && i + 1 < polygon.size()) add(polygon[0].vertex, here, next.vertex);
    } else if (placed.topology == Topology::lines) {
      if (on_edges & next.on_edges) add_line(here, next.vertex);
    } else if (is_original) {
      add_band(moved(here, {-half_point, 0}), moved(here, {half_point, 0}), {0, half_point});
    }
  }
  return pieces;
}

void offset_depth(ScreenTriangle& triangle, float steps) {
  if (doubled_area(triangle) == 0) return;
  const dvec2 slopes = glm::abs(nearness_slopes(triangle));
  const auto slope = static_cast<float>(slopes.x + slopes.y);
  for (ScreenVertex& corner : triangle.corners)
    corner.nearness += steps * (slope / 48 + 4e-6F * std::abs(corner.nearness));
}

}  // namespace scanlight
