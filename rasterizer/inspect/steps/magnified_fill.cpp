#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "rasterizer/inspect/draw/labels.h"
#include "rasterizer/inspect/draw/pixel_grid.h"
#include "rasterizer/inspect/draw/theme.h"
#include "rasterizer/inspect/steps/fill_report.h"

namespace scanlight {
namespace {

constexpr int most_rows = 26;
constexpr int fewest_rows = 8;

// The part of the frame that the diagram shows, and how large.
PixelGrid grid_around(const FillCursor& at, const Box& area) {
  Box triangle{at.corners[0], at.corners[0]};
  for (const vec2 corner : at.corners) triangle.add(corner);
  const vec2 room = glm::max(area.size(), 1.0F), fitting = room / (triangle.size() + vec2(6, 2.6F));
  const vec2 seen =
      room /
      std::max(glm::clamp(std::min(fitting.x, fitting.y), room.y / most_rows, room.y / fewest_rows), 2.0F);
  // On an axis where the triangle does not fit, the view moves on by half its size at a time.
  vec2 first = glm::round(triangle.center() - seen / 2.0F);
  for (int axis = 0; axis < 2; ++axis) {
    const int jump = std::max(static_cast<int>(seen[axis]) / 2, 1),
              start = at.pixel[axis] / jump * jump - jump / 2;
    if (triangle.size()[axis] + 1 >= seen[axis]) first[axis] = static_cast<float>(start);
  }
  return {{area.low, area.low + room}, {first, first + seen}};
}

// Enough decimals to tell the corners' depths apart in about ten steps.
int depth_decimals(const Projector& projector, const ScreenTriangle& triangle) {
  const auto [far_corner, near_corner] = std::ranges::minmax(triangle.corners, {}, &ScreenVertex::nearness);
  const double spread = projector.depth_of(far_corner.nearness) - projector.depth_of(near_corner.nearness);
  return spread > 1e-5 ? std::clamp(static_cast<int>(std::ceil(1 - std::log10(spread))), 0, 3) : 2;
}

void draw_cells(Drawing& drawing, const PixelGrid& grid, const Projector& projector, const FillCursor& at) {
  const int decimals = depth_decimals(projector, at.triangle);
  const ivec2 first = grid.first(), end = grid.end();
  std::vector<Span> rows(end.y - first.y, Span{0, 0, 0});
  for (const Span span : spans_of(at.triangle, projector.size))
    if (span.y >= first.y && span.y < end.y) rows[span.y - first.y] = span;
  const auto& [a, b, c] = night_theme.axes;
  const mat3 corner_colors(vec3(to_vec4(a)), vec3(to_vec4(b)), vec3(to_vec4(c)));

  for (int y = first.y; y < end.y; ++y) {
    for (int x = first.x; x < end.x; ++x) {
      const bool inside = rows[y - first.y].begin <= x && x < rows[y - first.y].end;
      const bool done = inside && (y < at.pixel.y || (y == at.pixel.y && x <= at.pixel.x));
      const vec2 center = grid.center_of({x, y});
      if (inside)
        drawing.box(grid.cells({x, y}).grown(-0.5F),
                    to_rgba8(vec4(corner_colors * screen_weights(at.corners, {x, y}), done ? 1 : 0.22F)));
      if (!done) {
        drawing.disc(center, std::max(grid.cell * (inside ? 0.065F : 0.04F), 1.0F),
                     inside ? palette::paper : palette::muted);
        continue;
      }
      const std::string depth =
          fmt::format("{:.{}f}", projector.depth_of(nearness_at(at.triangle, {x, y})), decimals);
      const float fitting = grid.cell * std::min(1.42F / static_cast<float>(depth.size()), 0.34F);
      if (fitting >= 9) {
        drawing.text(center, depth, {fitting, palette::ink, Face::regular, Align::center});
      } else {
        drawing.disc(center, std::max(0.065F * grid.cell, 1.0F), palette::ink);
      }
    }
  }
}

void draw_edges(Drawing& drawing, const PixelGrid& grid, const FillCursor& at, float em,
                std::vector<Label>& labels) {
  const float width = std::max(em / 9, 1.0F);
  drawing.polygon({grid.at(at.corners[0]), grid.at(at.corners[1]), grid.at(at.corners[2])}, no_color,
                  {palette::paper, width});
  drawing.box(grid.cells({at.span.begin, at.span.y}, {at.span.end - at.span.begin, 1}), no_color,
              {palette::yellow, width});
  drawing.box(grid.cells(at.pixel), no_color, {palette::paper, 2 * width});
  for (const bool left : {true, false}) {
    const FillEdge& edge = left ? at.left : at.right;
    const Rgba8 color = left ? palette::sky : palette::orange;
    const vec2 crossing = grid.at({edge.x, static_cast<float>(at.span.y) + 0.5F});
    drawing.line(grid.at(edge.top), grid.at(edge.bottom), {color, 1.6F * width});
    drawing.disc(crossing, 2.6F * width, color);
    labels.push_back({fmt::format("x = {:.2f}", edge.x),
                      crossing,
                      {left ? -1 : 1, 0},
                      {em, color, Face::bold},
                      0.6F * grid.cell});
  }
}

void draw_corners(Drawing& drawing, const PixelGrid& grid, const Projector& projector, const FillCursor& at,
                  float em, std::vector<Label>& labels) {
  const vec2 middle = (at.corners[0] + at.corners[1] + at.corners[2]) / 3.0F;
  for (int c = 0; c < 3; ++c) {
    const vec2 point = grid.at(at.corners[c]);
    drawing.disc(point, 0.75F * em, night_theme.axes[c]);
    drawing.text(point, std::string(1, "ABC"[c]), {em, palette::ink, Face::bold, Align::center});
    const double depth = projector.depth_of(at.triangle.corners[c].nearness);
    labels.push_back({fmt::format("depth {:.{}f}", depth, depth_decimals(projector, at.triangle)),
                      point,
                      at.corners[c] - middle,
                      {0.9F * em, night_theme.axes[c]},
                      0.75F * em});
  }
}

}  // namespace

Image draw_magnified_fill(const Projector& projector, const std::optional<FillCursor>& cursor, ivec2 size) {
  Drawing drawing{.size = glm::max(size, 1), .background = palette::night};
  const float em = std::max(static_cast<float>(std::min(size.x, size.y)) / 36, 11.0F);
  if (!cursor) {
    drawing.text(vec2(size) / 2.0F, "Nothing is filled yet",
                 {em, palette::rule, Face::regular, Align::center});
    return to_image(drawing);
  }
  const PixelGrid grid = grid_around(*cursor, {vec2(3, 1.8F) * em, size});
  grid.draw_rules(drawing, palette::faded(palette::muted, 0.45F));
  grid.draw_numbers(drawing, cursor->pixel, {0.8F * em, night_theme.faint}, palette::yellow);
  drawing.clip(grid.area);
  std::vector<Label> labels;
  draw_cells(drawing, grid, projector, *cursor);
  draw_edges(drawing, grid, *cursor, em, labels);
  draw_corners(drawing, grid, projector, *cursor, em, labels);
  place_labels(drawing, labels, grid.area, palette::night);
  return to_image(drawing);
}

}  // namespace scanlight
