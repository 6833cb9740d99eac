// Stage 3: an outline is filled, or drawn as its sides, or as its corners.
#include <tuple>

#include "rasterizer/textbook/geometry.h"

namespace scanlight::textbook {
namespace {

// A line or a point has no area to interpolate over, so it borrows corners from beside it.
ScreenCorner beside(ScreenCorner corner, dvec2 step) {
  corner.place += step;
  return corner;
}

Piece filled(const Stages& stages, Corners<ScreenCorner> face) {
  for (ScreenCorner& corner : face) corner.place = corner.drawn_at;
  const auto& [a, b, c] = face;
  const Corners<dvec2> snapped{stages.snap(a.place), stages.snap(b.place), stages.snap(c.place)};
  return {
      stages.scan_triangle(snapped), {snapped[0], snapped[1], snapped[2]}, {a.depth, b.depth, c.depth}, face};
}

// Always in one direction, so that the two triangles at an edge give it the very same depths.
Piece line(const Stages& stages, ScreenCorner from, ScreenCorner to, const Corners<ScreenCorner>& face) {
  if (std::tie(to.place.x, to.place.y) < std::tie(from.place.x, from.place.y)) std::swap(from, to);
  const dvec2 a = stages.snap(from.drawn_at), b = stages.snap(to.drawn_at);
  const dvec2 aside = std::abs(b.x - a.x) > std::abs(b.y - a.y) ? dvec2(0, 1) : dvec2(1, 0);
  return {stages.scan_line(a, b), {a, b, a + aside}, {from.depth, to.depth, from.depth}, face};
}

// The same by Bresenham's rule, from the pixel that one end is in to the other's. Each pixel is a piece.
void add_plotted_line(const Stages& stages, const View& view, const ScreenCorner& from,
                      const ScreenCorner& to, const Corners<ScreenCorner>& face, std::vector<Piece>& pieces) {
  const auto pixel_of = [&](const ScreenCorner& end) {
    return ivec2(whole_pixel(stages.snap(end.drawn_at) - snap(view.shift), false)) - ivec2(0, 1);
  };
  const auto steps_between = [](ivec2 a, ivec2 b) {
    return std::max(std::abs(b.x - a.x), std::abs(b.y - a.y));
  };
  const ivec2 a = pixel_of(from), b = pixel_of(to);
  for (const ivec2 pixel : stages.bresenham_line(a, b)) {
    if (pixel != glm::clamp(pixel, ivec2(0), view.size - 1)) continue;
    const double to_a = steps_between(pixel, a), to_b = steps_between(pixel, b), length = to_a + to_b;
    const double depth =
        a == b ? std::min(from.depth, to.depth) : from.depth * (to_b / length) + to.depth * (to_a / length);
    pieces.push_back(
        {{{pixel.y, pixel.x, pixel.x + 1}}, {vec2(0), vec2(1, 0), vec2(0, 1)}, {depth, depth, depth}, face});
  }
}

Piece point(const Stages& stages, const ScreenCorner& corner, float size, const Corners<ScreenCorner>& face) {
  const dvec2 centre = stages.snap(corner.drawn_at);
  return {stages.scan_point(centre, size),
          {centre, centre + dvec2(1, 0), centre + dvec2(0, 1)},
          {corner.depth, corner.depth, corner.depth},
          face};
}

// A wireframe leaves out the sides that clipping made, and the cuts across a polygon.
bool is_shown_side(const WorldTriangle& triangle, const ScreenCorner& from, const ScreenCorner& to) {
  const int edges = triangle.draw.has_area() ? 3 : 1;
  for (int edge = 0; edge < edges; ++edge) {
    const int opposite = (edge + 2) % 3;
    if (from.weights[opposite] == 0 && to.weights[opposite] == 0)
      return !(triangle.source.flags & Triangle::inner_edge(edge));
  }
  return false;
}

// A line is stored as the triangle (a, b, b), and a point as (a, a, a).
bool is_repeat(const ScreenCorner& corner, Topology topology) {
  return (topology == Topology::lines && corner.weights[2] == 1) ||
         (topology == Topology::points && corner.weights[0] != 1);
}

// The triangle of the outline's fan that has the side from corner i to the next.
Corners<ScreenCorner> face_at(const std::vector<ScreenCorner>& corners, std::size_t i, Topology topology) {
  const ScreenCorner &here = corners[i], &next = corners[(i + 1) % corners.size()];
  if (topology == Topology::points) return {here, beside(here, {1, 0}), beside(here, {0, 1})};
  if (topology == Topology::lines) {
    const dvec2 along = next.place - here.place;
    return {here, next, beside(here, {-along.y, along.x})};
  }
  i = std::clamp<std::size_t>(i, 1, corners.size() - 2);
  return {corners[0], corners[i], corners[i + 1]};
}

}  // namespace

std::vector<Piece> scan(const Stages& stages, const View& view, const WorldTriangle& triangle,
                        const Outline& outline) {
  const std::vector<ScreenCorner>& corners = outline.corners;
  const Topology given = triangle.draw.part.topology, shown = triangle.draw.shown_as(view.draw);
  std::vector<Piece> pieces;
  for (std::size_t i = 0; i < corners.size() && corners.size() >= 3; ++i) {
    const ScreenCorner &here = corners[i], &next = corners[(i + 1) % corners.size()];
    const Corners<ScreenCorner> face = face_at(corners, i, given);
    if (shown == Topology::triangles && i > 0 && i + 1 < corners.size())
      pieces.push_back(filled(stages, face));
    if (shown == Topology::lines && is_shown_side(triangle, here, next)) {
      if (view.lines == LineRule::diamond) pieces.push_back(line(stages, here, next, face));
      if (view.lines == LineRule::bresenham) add_plotted_line(stages, view, here, next, face, pieces);
    }
    if (shown == Topology::points && here.is_original() && !is_repeat(here, given))
      pieces.push_back(point(stages, here, view.point_size, face));
  }

  for (Piece& piece : pieces) {
    std::erase_if(piece.spans, [&](const Span& span) { return span.y < 0 || span.y >= view.size.y; });
    for (Span& span : piece.spans) span = {span.y, std::max(span.begin, 0), std::min(span.end, view.size.x)};
  }
  return pieces;
}

}  // namespace scanlight::textbook
