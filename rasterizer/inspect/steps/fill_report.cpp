#include "rasterizer/inspect/steps/fill_report.h"

#include <fmt/core.h>

#include <cmath>

#include "rasterizer/inspect/common/number_text.h"
#include "rasterizer/inspect/draw/plane_geometry.h"

namespace scanlight {
namespace {

std::string depth_test_text(const FillCursor& at, bool depth_test) {
  if (at.written && !depth_test) return "written: the depth test is off";
  if (at.written) return std::isinf(at.depth_before) ? "written: the first here" : "written: it is nearer";
  if (depth_test && at.depth >= at.depth_before * (1 - 1e-6F)) return "dropped: it is not nearer";
  return "not written: cut out or translucent";
}

}  // namespace

vec3 screen_weights(const std::array<vec2, 3>& corners, ivec2 pixel) {
  const auto to = [&](int corner) { return dvec2(corners[corner]) - (dvec2(pixel) + 0.5); };
  const dvec3 areas(cross_of(to(1), to(2)), cross_of(to(2), to(0)), cross_of(to(0), to(1)));
  return areas / (areas.x + areas.y + areas.z);
}

std::vector<TextSection> describe_fill(const DrawnScene& drawn, const std::optional<FillCursor>& cursor,
                                       std::size_t piece_count) {
  if (!cursor)
    return {{.title = "Nothing is filled yet", .note = counted_text(piece_count, "triangle") + " to go."}};
  const FillCursor& at = *cursor;
  TextSection triangle{.title = fmt::format("Triangle {} of {}", at.triangle.number,
                                            drawn.name_of(drawn.locate(at.triangle.number).object_index)),
                       .note = fmt::format("Number {} of the {} to fill.", grouped_text(at.piece + 1),
                                           grouped_text(piece_count)),
                       .columns = {"x", "y", "depth"}};
  for (int c = 0; c < 3; ++c)
    triangle.rows.push_back({std::string(1, "ABC"[c]),
                             {fmt::format("{:.2f}", at.corners[c].x), fmt::format("{:.2f}", at.corners[c].y),
                              number_text(drawn.projector.depth_of(at.triangle.corners[c].nearness), 5)}});

  const auto edge_text = [](const FillEdge& edge) {
    return fmt::format("x = {:.2f}, then {:+.3f} a scanline", edge.x, edge.slope);
  };
  const TextSection scanline{.title = fmt::format("Scanline {}", at.span.y),
                             .rows = {{"left edge", {edge_text(at.left)}},
                                      {"right edge", {edge_text(at.right)}},
                                      {"span",
                                       {fmt::format("x from {} to {}: {}", at.span.begin, at.span.end - 1,
                                                    counted_text(at.span.end - at.span.begin, "pixel"))}}}};
  const TextSection pixel{
      .title = pixel_title(at.pixel),
      .rows = {{"weights",
                {fmt::format("{:.3f} A + {:.3f} B + {:.3f} C", at.weights.x, at.weights.y, at.weights.z)}},
               {"depth", {number_text(at.depth, 5)}},
               {"z-buffer held", {std::isinf(at.depth_before) ? "nothing" : number_text(at.depth_before, 5)}},
               {"depth test", {depth_test_text(at, drawn.scene.settings.depth_test)}}}};
  return {triangle, scanline, pixel};
}

}  // namespace scanlight
