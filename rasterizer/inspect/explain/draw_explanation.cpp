#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "rasterizer/inspect/draw/canvas.h"
#include "rasterizer/inspect/explain/explain.h"

namespace scanlight {
namespace {

constexpr int sheet_height = 720;
constexpr int side_panel = 330;
constexpr int side_margin = 22;
constexpr int magnifier_cells = 11;
constexpr Rgba8 arrow_shadow = palette::faded({0, 0, 0}, 0.7F);

std::vector<SurfaceArrow> main_arrows(const Explanation& explanation) {
  std::vector<SurfaceArrow> arrows = explanation.arrows;
  std::erase_if(arrows,
                [&](const SurfaceArrow& a) { return a.light >= 0 && a.light != explanation.main_light; });
  return arrows;
}

// Each label goes just past its arrow's tip, and aside while another is in its way.
void draw_arrows(Canvas& canvas, vec2 tail, const std::vector<SurfaceArrow>& arrows) {
  for (const SurfaceArrow& arrow : arrows) {
    if (glm::distance(tail, arrow.tip) < 8) continue;
    canvas.line(tail, arrow.tip, {arrow_shadow, 5.5F});
    canvas.arrow(tail, arrow.tip, {arrow.color, 3});
  }
  std::vector<vec2> taken;
  for (const SurfaceArrow& arrow : arrows) {
    const bool head_on = glm::distance(tail, arrow.tip) < 8;
    if (head_on) canvas.circle(tail, 8, {arrow.color, 2});
    const vec2 outward = head_on ? vec2(0, 1) : glm::normalize(arrow.tip - tail);
    vec2 at = arrow.tip + (head_on ? 26.0F : 17.0F) * outward;
    while (std::ranges::any_of(taken, [&](vec2 other) { return glm::distance(at, other) < 26; }))
      at += 3.0F * vec2(-outward.y, outward.x);
    taken.push_back(at);
    canvas.disc(at, 12, arrow_shadow);
    canvas.text(at, arrow.label, {18, arrow.color, Face::bold, Align::center});
  }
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

// In the frame v points straight at the reader. Here the surface is level, and the plane of n and l is
// turned a little out of the page.
void draw_from_the_side(Canvas& canvas, std::vector<SurfaceArrow> arrows, vec2 center, float length) {
  const vec3 up = arrows.front().direction;
  const auto level = [&](vec3 v) { return v - glm::dot(v, up) * up; };
  const auto to_light = std::ranges::find(arrows, "l", &SurfaceArrow::label);
  vec3 left = to_light == arrows.end() ? vec3(0) : level(to_light->direction);
  if (glm::length(left) < 1e-3F) left = level(std::abs(up.x) < 0.9F ? vec3(1, 0, 0) : vec3(0, 1, 0));
  left = glm::normalize(left);
  const vec3 toward_reader = glm::cross(up, left);
  constexpr float tilt = 0.3F;
  const auto on_page = [&](vec3 v) {
    return center + length * vec2(-glm::dot(v, left), std::sin(tilt) * glm::dot(v, toward_reader) -
                                                          std::cos(tilt) * glm::dot(v, up));
  };
  std::vector<vec2> rim;
  for (int i = 0; i < 64; ++i) {
    const float angle = 2 * pi * static_cast<float>(i) / 64;
    rim.push_back(on_page(std::cos(angle) * left + std::sin(angle) * toward_reader));
  }
  canvas.polygon(rim, palette::faded(palette::muted, 0.45F));
  for (SurfaceArrow& arrow : arrows) {
    arrow.tip = on_page(arrow.direction);
    const Stroke faint{palette::faded(arrow.color, 0.5F), 1, 3};
    canvas.polyline({center, on_page(level(arrow.direction)), arrow.tip}, faint);
  }
  draw_arrows(canvas, center, arrows);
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
  canvas.clip({0, 0, shown.x, sheet_height});
  draw_arrows(canvas, point, arrows);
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
  canvas.text({left, 30}, fmt::format("Pixel ({}, {})", explanation.pixel.x, explanation.pixel.y),
              {20, palette::paper, Face::bold});
  canvas.text({left, 58}, fmt::format("red {}, green {}, blue {}", color.r, color.g, color.b),
              {16, palette::rule});
  draw_magnifier(canvas, explanation, {shown.x + side_margin, 80}, cell);
  if (!arrows.empty() && arrows.front().label == "n") {
    const std::string whose =
        explanation.main_light < 0 ? "" : fmt::format(", with light {}", explanation.main_light);
    canvas.text({left, 398}, "From the side" + whose, {16, palette::rule});
    draw_from_the_side(canvas, arrows, {static_cast<float>(shown.x) + side_panel / 2.0F, 580}, 122);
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
