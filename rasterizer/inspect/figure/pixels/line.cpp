#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/core/scan.h"
#include "rasterizer/inspect/draw/pixel_grid.h"
#include "rasterizer/inspect/figure/figures.h"
#include "rasterizer/inspect/figure/notes.h"
#include "rasterizer/inspect/figure/probe.h"

namespace scanlight {
namespace {

constexpr float longest_edge_shown = 13;

// Of the pixel's triangle, the edge that is least level, upright or diagonal, cut short. y is up.
ivec2 telling_edge(Board& board) {
  Probe probe(board, plain_scene(board.built.scene));
  probe.trace(probe.choose(
      [](const ProbeSpot& spot) {
        return spot.value(Buffer::triangle, {1, 1}) == spot.value(Buffer::triangle) ? 1.0F : 0.1F;
      },
      {}, ""));
  const ScreenTriangle piece = probe.fragment().piece.value_or(ScreenTriangle{});
  vec2 best(0);
  float most = -1;
  for (int c = 0; c < 3; ++c) {
    const ScreenVertex &from = piece.corners[c], &to = piece.corners[(c + 1) % 3];
    vec2 edge = vec2(to.x - from.x, from.y - to.y) / static_cast<float>(subpixels);
    const float length = std::max({std::abs(edge.x), std::abs(edge.y), 1e-3F}),
                slope = std::min(std::abs(edge.x), std::abs(edge.y)) / length;
    edge *= std::min(longest_edge_shown / length, 1.0F);
    const float merit = peak(slope, 0.38F, 0.3F) * (std::abs(edge.x) + std::abs(edge.y)) *
                        (std::abs(edge.x) > std::abs(edge.y) ? 5.0F : 1.0F);
    if (merit > most) most = merit, best = edge.x < 0 ? -edge : edge;
  }
  return glm::round(best);
}

}  // namespace

void figures::line(Board& board) {
  const std::optional<double> dx = board.number("dx"), dy = board.number("dy");
  ivec2 step = dx && dy ? ivec2(0) : telling_edge(board);
  step = {dx.value_or(step.x), dy.value_or(step.y)};
  if (step == ivec2(0))
    throw NothingToShow{"The line is shorter than a pixel. Give dx and dy, or pick a larger triangle."};

  const std::vector<ivec2> pixels = core::bresenham_line(ivec2(0), {step.x, -step.y});
  const ivec2 start = pixels.front(), whole = pixels.back() - start, size = glm::abs(whole);
  const int along = size.y > size.x ? 1 : 0, aside = 1 - along;
  const std::string long_name = along == 0 ? "dx" : "dy", short_name = along == 0 ? "dy" : "dx";
  const TextSection rule{.title = fmt::format("dx = {}, dy = {}", size.x, size.y),
                         .rows = {{fmt::format("At each step in {}:", "xy"[along])},
                                  {fmt::format("  e += 2 {} = {}", short_name, 2 * size[aside])},
                                  {fmt::format("  if e > {} = {}:", long_name, size[along])},
                                  {fmt::format("    step in {}", "xy"[aside])},
                                  {fmt::format("    e −= 2 {} = {}", long_name, 2 * size[along])}}};
  const Box shown = Box{glm::min(start, pixels.back()), glm::max(start, pixels.back()) + 1}.grown(0.6F);
  const Box stage =
      board.lay_out(fmt::format("The error e is how far the true line is from a pixel's centre, times 2 {}, "
                                "so it is a whole number. At the orange pixels the line stepped aside.",
                                long_name),
                    {rule}, shown.size().x / shown.size().y);
  const PixelGrid grid(stage.fitted(shown.size()), shown);
  Drawing& drawing = board.drawing;

  std::vector<double> errors, places;
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    const ivec2 gone = glm::abs(pixels[i] - start);
    const bool stepped = i > 0 && pixels[i][aside] != pixels[i - 1][aside];
    errors.push_back(2 * (size[aside] * gone[along] - size[along] * gone[aside]));
    places.insert(places.end(), {1.0 * pixels[i].x, 0.0 - pixels[i].y});
    drawing.box(grid.cells(pixels[i]), palette::faded(stepped ? palette::orange : palette::sky, 0.55F));
  }
  grid.draw_rules(drawing, palette::rule);
  drawing.line(grid.center_of(start), grid.center_of(pixels.back()), board.stroke(palette::ink));
  const float digits = std::min(0.33F * grid.cell, board.em);
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    const vec2 center = grid.center_of(pixels[i]);
    const vec2 on_line = grid.center_of(start) +
                         grid.cell * vec2(whole) * static_cast<float>(i) / static_cast<float>(size[along]);
    drawing.line(center, on_line, board.stroke(palette::red));
    drawing.disc(center, std::min(1.4F * board.pen, 0.15F * grid.cell), palette::ink);
    // On the side that the line is not.
    vec2 offset(0);
    offset[aside] = on_line[aside] > center[aside] ? -1 : 1;
    if (digits >= 7.5F)
      drawing.text(center + grid.cell * (along == 0 ? 0.29F * offset : vec2(0.15F * offset.x, 0.29F)),
                   brief_text(errors[i]), {digits, palette::ink, Face::regular, Align::center});
  }
  board.report("pixels", std::move(places));
  board.report("errors", std::move(errors));
}

}  // namespace scanlight
