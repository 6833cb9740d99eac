#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/core/transform.h"
#include "rasterizer/inspect/common/number_text.h"
#include "rasterizer/inspect/draw/pixel_grid.h"
#include "rasterizer/inspect/draw/plane_geometry.h"
#include "rasterizer/inspect/figure/figures.h"
#include "rasterizer/inspect/figure/notes.h"
#include "rasterizer/inspect/figure/pixels/span_blend.h"

namespace scanlight {
namespace {

// Well inside a whole, plump triangle that is large enough to see and whose corners differ.
float merit_as_span(const ProbeSpot& spot, const dmat4& to_picture, vec2 size) {
  const vec3 weights = spot.vector(Buffer::barycentric);
  const float inside =
      std::max(std::min({weights.x, weights.y, weights.z}), 0.01F) * peak(weights.x, 0.45F, 0.3F);
  if (inside < 0.1F) return 1e-4F * inside;
  std::array<vec2, 3> corners{};
  Box box{vec2(infinity), vec2(-infinity)};
  for (int c = 0; c < 3; ++c) {
    const dvec4 seen =
        to_picture * dvec4(spot.where.object->local_to_world * vec4(spot.where.vertex(c).position, 1));
    corners[c] = dvec2(seen) / seen.w;
    if (!(seen.w > 0) || !Box{vec2(0), size}.holds(corners[c])) return 1e-3F * inside;
    box.add(corners[c]);
  }
  const vec2 a = corners[1] - corners[0], b = corners[2] - corners[0];
  const float extent = std::max(box.size().x / 1.3F, box.size().y),
              plumpness = std::abs(cross_of(a, b)) / (extent * extent + 1);
  const bool varies =
      !spot.where.object->mesh->colors.empty() || spot.where.vertex(0).normal != spot.where.vertex(1).normal;
  return inside * (1e-3F + plumpness * std::min(extent / 12, 1.0F) * (varies ? 1 : 0.05F));
}

Rgba8 swatch_for(const SpanBlend& blend, vec3 value, Gamma gamma) {
  return blend.of == SpanBlend::Of::normals ? to_rgba8(vec4(0.5F * value + 0.5F, 1))
                                            : swatch_of(value, gamma);
}

std::string two_term_sum(char name, double share, char from, char to) {
  return fmt::format("{} = {} {} + {} {}", name, hundredths_text(1 - share), from, hundredths_text(share),
                     to);
}

std::string three_term_sum(dvec3 weights) {
  return fmt::format("= {} A + {} B + {} C", hundredths_text(weights.x), hundredths_text(weights.y),
                     hundredths_text(weights.z));
}

TextSection sums_note(const SpanBlend& blend, Gamma gamma) {
  TextSection note{.title = blend.of == SpanBlend::Of::normals ? "Normals" : "Red, green, blue"};
  const auto add = [&](std::string name, vec3 value) {
    note.rows.push_back({std::move(name), {hundredths_text(value)}, swatch_for(blend, value, gamma)});
  };
  for (int c = 0; c < 3; ++c) add(std::string(1, "ABC"[c]), blend.values[c]);
  add("L", blend.left.value);
  add("R", blend.right.value);
  add("P", blend.value);
  return note;
}

// The pixels that the scan converter gives the triangle, in the colours of what is blended.
void draw_covered_pixels(Board& board, const PixelGrid& grid, const SpanBlend& blend, const Probe& probe) {
  const ivec2 size = probe.drawn.projector.size, first = glm::max(grid.first(), 0),
              end = glm::min(grid.end(), size);
  if (end.x <= first.x || end.y <= first.y) return;
  const int stride = std::max(static_cast<int>(1 / grid.cell), 1);
  Image pixels((end.x - first.x + stride - 1) / stride, (end.y - first.y + stride - 1) / stride, no_color);
  const Settings& settings = probe.drawn.scene.settings;
  const auto& [a, b, c] = blend.corners;
  dmat3 to_weights = glm::inverse(dmat3({a, 1}, {b, 1}, {c, 1}));
  if (probe.drawn.projector.perspective && settings.interpolation == Interpolation::perspective)
    for (int k = 0; k < 9; ++k) to_weights[k / 3][k % 3] *= blend.piece.corners[k % 3].nearness;
  const mat3 to_value = dmat3(mat3(blend.values[0], blend.values[1], blend.values[2])) * to_weights;
  const vec3 to_total = dvec3(1) * to_weights;
  for (const Span span : spans_of(blend.piece, size)) {
    if (span.y < first.y || span.y >= end.y) continue;
    for (int x = std::max(span.begin, first.x); x < std::min(span.end, end.x); x += stride) {
      const vec3 center(vec2(x, span.y) + 0.5F, 1);
      Rgba8 color = swatch_for(blend, to_value * center / glm::dot(to_total, center), settings.gamma);
      if (span.y != blend.span.y && grid.cell >= 5) color.a = 150;
      pixels.at((x - first.x) / stride, (span.y - first.y) / stride) = color;
      if (grid.cell >= 16) board.drawing.disc(grid.center_of({x, span.y}), 0.06F * grid.cell, palette::ink);
    }
  }
  const Box covered = grid.cells(first, stride * ivec2(pixels.width, pixels.height));
  board.drawing.picture(covered, std::move(pixels));
}

// The true edges and the span. `at` leads from the scene's picture to the figure.
template <class At>
void mark_span(Board& board, const SpanBlend& blend, const Probe& probe, const At& at) {
  Drawing& drawing = board.drawing;
  const bool is_over = board.request.overlay;
  const Rgba8 ink = board.theme.ink;
  const vec2 pixel = probe.traced.pixel, center = at(pixel + 0.5F);
  const std::vector<vec2> corners{at(blend.corners[0]), at(blend.corners[1]), at(blend.corners[2])};
  const float cell = at(pixel + 1.0F).x - at(pixel).x;
  if (is_over) drawing.polygon(corners, no_color, board.stroke(palette::faded(palette::night, 0.6F), 2.2F));
  drawing.polygon(corners, no_color, board.stroke(ink));
  drawing.line(at(blend.left.at), at(blend.right.at), board.stroke(ink, cell >= 5 ? 0.5F : 1));
  if (cell >= 5) {
    drawing.box({at(vec2(blend.span.begin, blend.span.y)), at(vec2(blend.span.end, blend.span.y + 1))},
                no_color, board.stroke(is_over ? palette::yellow : ink, 0.6F));
    drawing.box({at(pixel), at(pixel + 1.0F)}, no_color, board.stroke(ink, 1.5F));
  }
  const auto mark = [&](std::string name, vec2 point, vec3 value, vec2 side) {
    drawing.disc(point, 0.34F * board.em, swatch_for(blend, value, probe.drawn.scene.settings.gamma),
                 board.stroke(ink, 0.8F));
    board.label(std::move(name), point, side, ink, Face::bold, 0.4F);
  };
  const vec2 middle = (corners[0] + corners[1] + corners[2]) / 3.0F;
  for (int c = 0; c < 3; ++c)
    mark(std::string(1, "ABC"[c]), corners[c], blend.values[c], corners[c] - middle);
  mark("L", at(blend.left.at), blend.left.value, {-1, 0});
  mark("R", at(blend.right.at), blend.right.value, {1, 0});
  mark("P", center, blend.value, {0, -1});
  if (is_over) board.label("P " + three_term_sum(blend.weights), center, {0, 1}, ink, Face::regular, 1);
}

void report_span(Board& board, const SpanBlend& blend) {
  for (int c = 0; c < 3; ++c) {
    board.report(fmt::format("corner_{}", "abc"[c]), blend.corners[c]);
    board.report(fmt::format("value_{}", "abc"[c]), dvec3(blend.values[c]));
  }
  board.report("edges_x", dvec2(blend.left.at.x, blend.right.at.x));
  board.report("span", dvec2(blend.span.begin, blend.span.end));
  board.report("value_left", dvec3(blend.left.value));
  board.report("value_right", dvec3(blend.right.value));
  board.report("share_of_right", blend.share);
  board.report("weights", blend.weights);
  board.report("value", dvec3(blend.value));
}

}  // namespace

void figures::scanline(Board& board) {
  Scene scene = plain_scene(board.built.scene);
  if (scene.settings.specular == Specular::ggx) scene.settings.specular = Specular::blinn;
  Probe probe(board, scene);
  const dmat4 to_picture = probe.drawn.projector.world_to_picture();
  const vec2 size = scene.settings.size;
  probe.trace(probe.choose([&](const ProbeSpot& spot) { return merit_as_span(spot, to_picture, size); },
                           {Buffer::barycentric}, ""));
  const SpanBlend blend(probe);
  report_span(board, blend);

  constexpr std::array captions{
      "The corners' colours are blended down the two edges, and then along the span between them.",
      "The corners' colours are blended down the edges and along the span. Maps and lights apply afterward.",
      "Phong shading blends the normals down the edges and along the span, and then lights the pixel."};
  const TextSection sums{
      .title = pixel_title(probe.traced.pixel),
      .rows = {{two_term_sum('L', blend.left.share, "ABC"[blend.left.from], "ABC"[blend.left.to])},
               {two_term_sum('R', blend.right.share, "ABC"[blend.right.from], "ABC"[blend.right.to])},
               {two_term_sum('P', blend.share, 'L', 'R')},
               {"   " + three_term_sum(blend.weights)}}};
  Box stage =
      board.lay_out(captions[static_cast<int>(blend.of)] +
                        std::string(blend.is_corrected ? " The weights are corrected for perspective." : ""),
                    {sums, sums_note(blend, scene.settings.gamma)}, 1.2F);
  if (board.request.overlay) {
    mark_span(board, blend, probe, [&](vec2 place) { return place * stage.size() / size; });
    board.figure.handles =
        handles_in(board.built, core::scaling({stage.size() / size, 1}) * to_picture, stage);
    return;
  }

  Box shown{vec2(infinity), vec2(-infinity)};
  for (const vec2 corner : blend.corners) shown.add(glm::clamp(corner, -0.25F * size, 1.25F * size));
  stage.low += board.em * vec2(2.2F, 1.2F);
  const PixelGrid grid(stage, shown.grown(std::max(0.11F * std::max(shown.size().x, shown.size().y), 1.0F)));
  grid.draw_numbers(board.drawing, probe.traced.pixel, board.style(palette::muted, 0.7F), palette::ink);
  board.drawing.clip(stage);
  draw_covered_pixels(board, grid, blend, probe);
  grid.draw_rules(board.drawing, palette::faded(palette::muted, 0.3F));
  const float y = grid.center_of(probe.traced.pixel).y;
  board.drawing.line({stage.low.x, y}, {stage.high.x, y},
                     board.dashed(palette::faded(palette::muted, 0.8F), 0.5F));
  mark_span(board, blend, probe, [&](vec2 place) { return grid.at(place); });
  board.figure.handles = handles_in(
      board.built,
      core::translation({grid.origin, 0}) * core::scaling({grid.cell, grid.cell, 1}) * to_picture, stage);
  std::erase_if(board.figure.handles,
                [](const Handle& handle) { return handle.kind != Handle::Kind::vertex; });
}

}  // namespace scanlight
