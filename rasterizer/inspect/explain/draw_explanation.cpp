#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "rasterizer/inspect/common/number_text.h"
#include "rasterizer/inspect/explain/surface_view.h"

namespace scanlight {
namespace {

constexpr int sheet_height = 720;
constexpr int side_panel = 330;
constexpr int side_margin = 22;
constexpr int magnifier_cells = 11;

std::vector<SurfaceArrow> main_arrows(const Explanation& explanation) {
  std::vector<SurfaceArrow> arrows = explanation.arrows;
  std::erase_if(arrows,
                [&](const SurfaceArrow& a) { return a.light >= 0 && a.light != explanation.main_light; });
  return arrows;
}

void draw_arrows(Canvas& canvas, Drawing drawing, vec2 tail, const std::vector<SurfaceArrow>& arrows,
                 const Box& bounds) {
  std::vector<Label> labels;
  draw_surface_arrows(drawing, labels, tail, arrows, 18);
  place_labels(drawing, labels, bounds, palette::ink);
  paint(drawing, canvas);
}

Drawing drawing_over(const Canvas& canvas) {
  return {.size = {canvas.image().width, canvas.image().height}, .fonts = canvas.fonts()};
}

void draw_magnifier(Canvas& canvas, const Explanation& explanation, ivec2 corner, int cell) {
  const ivec2 first = explanation.pixel - magnifier_cells / 2;
  const int side = cell * magnifier_cells;
  canvas.paste(
      magnified(cropped(explanation.picture, {first.x, first.y, magnifier_cells, magnifier_cells}), cell),
      corner.x, corner.y);
  for (int i = 0; i <= magnifier_cells; ++i) {
    canvas.fill({corner.x + i * cell, corner.y, 1, side}, palette::faded(palette::muted, 0.4F));
    canvas.fill({corner.x, corner.y + i * cell, side, 1}, palette::faded(palette::muted, 0.4F));
  }
  const ivec2 middle = corner + cell * (magnifier_cells / 2);
  canvas.frame({middle.x, middle.y, cell + 1, cell + 1}, palette::ink, 4);
  canvas.frame({middle.x, middle.y, cell + 1, cell + 1}, palette::paper, 2);
}

void draw_from_the_side(Canvas& canvas, std::vector<SurfaceArrow> arrows, const Box& area) {
  const auto to_light = std::ranges::find(arrows, "l", &SurfaceArrow::label);
  const SideView view(arrows.front().direction, to_light == arrows.end() ? vec3(0) : to_light->direction,
                      area.center() + vec2(0, 15), 122);
  Drawing drawing = drawing_over(canvas);
  view.draw_ground(drawing, palette::faded(palette::muted, 0.45F), no_stroke);
  for (SurfaceArrow& arrow : arrows) {
    arrow.tip = view.on_page(arrow.direction);
    view.draw_foot(drawing, arrow.direction, {palette::faded(arrow.color, 0.5F), 1, 3});
  }
  draw_arrows(canvas, std::move(drawing), view.center, arrows, area);
}

}  // namespace

Image draw_explanation(const Explanation& explanation) {
  const Image& picture = explanation.picture;
  const float scale = std::min(static_cast<float>(sheet_height) / static_cast<float>(picture.height),
                               2.0F * sheet_height / static_cast<float>(picture.width));
  const ivec2 shown = glm::max(ivec2(glm::round(scale * vec2(picture.width, picture.height))), 1);
  const ivec2 corner(0, (sheet_height - shown.y) / 2);
  Canvas canvas(shown.x + side_panel, sheet_height, palette::ink);
  canvas.paste(resized(picture, shown.x, shown.y), corner.x, corner.y);

  std::vector<SurfaceArrow> arrows = main_arrows(explanation);
  for (SurfaceArrow& arrow : arrows) arrow.tip = vec2(corner) + scale * arrow.tip;
  const vec2 point = vec2(corner) + scale * (vec2(explanation.pixel) + 0.5F);
  draw_arrows(canvas, drawing_over(canvas), point, arrows, {vec2(0), vec2(shown.x, sheet_height)});
  canvas.clip({0, 0, shown.x, sheet_height});
  for (const PictureLine& line : explanation.lines) {
    const vec2 from = vec2(corner) + scale * line.from, to = vec2(corner) + scale * line.to;
    canvas.line(from, to, {line.color, 2});
    if (line.ends_on_surface) canvas.disc(to, 3.5F, line.color);
  }
  canvas.disc(point, 5, palette::ink);
  canvas.disc(point, 3, palette::paper);
  canvas.unclip();

  const int cell = (side_panel - 2 * side_margin) / magnifier_cells;
  const auto left = static_cast<float>(shown.x + side_margin);
  const Rgba8 color = explanation.color;
  canvas.text({left, 30}, pixel_title(explanation.pixel), {20, palette::paper, Face::bold});
  canvas.text({left, 58}, fmt::format("red {}, green {}, blue {}", color.r, color.g, color.b),
              {16, palette::rule});
  draw_magnifier(canvas, explanation, {shown.x + side_margin, 80}, cell);
  if (!arrows.empty() && arrows.front().label == "n") {
    const std::string whose =
        explanation.main_light < 0 ? "" : fmt::format(", with light {}", explanation.main_light);
    canvas.text({left, 398}, "From the side" + whose, {16, palette::rule});
    draw_from_the_side(canvas, arrows, {vec2(shown.x, 410), vec2(shown.x + side_panel, sheet_height)});
  }
  if (explanation.transport && explanation.transport->patch) {
    constexpr int side = side_panel - 2 * side_margin;
    canvas.text({left, 398}, "The patch's hemicube, unfolded", {16, palette::rule});
    canvas.paste(resized(explanation.transport->patch->hemicube, side, side), shown.x + side_margin, 420);
  } else if (!explanation.lines.empty()) {
    canvas.text({left, 398}, "Some of the pixel's paths", {16, palette::rule});
    canvas.text({left, 426}, "first bounce", {16, palette::yellow});
    canvas.text({left, 450}, "later bounces", {16, palette::sky});
  }
  return canvas.take();
}

}  // namespace scanlight
