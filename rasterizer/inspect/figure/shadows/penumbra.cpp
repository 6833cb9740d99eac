#include <algorithm>

#include "rasterizer/core/clip.h"
#include "rasterizer/inspect/draw/plane_geometry.h"
#include "rasterizer/inspect/figure/figures.h"
#include "rasterizer/inspect/figure/notes.h"
#include "rasterizer/inspect/figure/shadows/shadow_cut.h"

namespace scanlight {
namespace {

// A ray from one end of the lamp that just misses the blocker.
struct Tangent {
  Source from;
  dvec2 touch;
  double lands;  // x on the ground
};

// The two from one end: the one that lands farthest left, and the one farthest right.
std::array<Tangent, 2> tangents_from(const Source& end, const std::vector<dvec2>& blocker) {
  std::array<Tangent, 2> both{Tangent{end, {}, infinity}, Tangent{end, {}, -infinity}};
  for (const dvec2 point : blocker) {
    const dvec2 back = end.from(point);
    if (!(back.y > 0))
      throw NothingToShow{
          "The blocker reaches as high as the lamp, so its shadow has no end. Raise the lamp, or pick "
          "another pixel."};
    const double lands = point.x - back.x * point.y / back.y;
    if (lands < both[0].lands) both[0] = {end, point, lands};
    if (lands > both[1].lands) both[1] = {end, point, lands};
  }
  return both;
}

std::vector<dvec2> above_ground(const std::vector<dvec2>& polygon) {
  return core::clip_polygon(
      polygon, [](dvec2 point) { return point.y; },
      [](dvec2 a, dvec2 b, double t) { return glm::mix(a, b, t); });
}

// Between two tangents, down to the ground, or to where they meet.
std::vector<dvec2> cone_between(const Tangent& left, const Tangent& right) {
  const dvec2 left_foot(left.lands, 0), right_foot(right.lands, 0);
  if (left.lands <= right.lands) return {left.touch, right.touch, right_foot, left_foot};
  const double along = ray_crossing(left.touch, left_foot - left.touch, right.touch, right_foot).value_or(0);
  return {left.touch, right.touch, glm::mix(left.touch, left_foot, along)};
}

}  // namespace

void figures::penumbra(Board& board) {
  const ShadowCut cut(board, ShadowCut::Through::normal);
  if (!cut.blocker || !(cut.lamp.place.y > 0))
    throw NothingToShow{"No object's shadow falls on this pixel. Pick one in a shadow."};
  const Light& light = cut.probe.drawn.scene.lights[cut.light_index];
  const std::vector<dvec2> blocker = above_ground(cut.section.outlines[cut.blocker->outline].points);
  const double distance = cut.lamp_distance;
  const bool is_made_up = light.radius == 0 && !board.number("radius");
  const double radius = board.number("radius").value_or(is_made_up ? 0.08 * distance : light.radius);

  const dvec2 back = glm::normalize(dvec2(cut.lamp.place));
  const dvec3 half(dvec2(back.y, -back.x) * radius / (cut.lamp.is_far() ? distance : 1), 0);
  const std::array<Source, 2> ends{Source{cut.lamp.place - half}, Source{cut.lamp.place + half}};
  const auto [left_inner, right_outer] = tangents_from(ends[0], blocker);
  const auto [left_outer, right_inner] = tangents_from(ends[1], blocker);
  const bool has_umbra = left_inner.lands < right_inner.lands;

  // The share of the lamp that a point of the ground sees.
  constexpr int lamp_points = 64;
  std::vector<std::array<Tangent, 2>> shadows;
  shadows.reserve(lamp_points);
  for (int i = 0; i < lamp_points; ++i)
    shadows.push_back(
        tangents_from({glm::mix(ends[0].place, ends[1].place, (i + 0.5) / lamp_points)}, blocker));
  const auto visible_from = [&](double x) {
    return static_cast<double>(std::ranges::count_if(
               shadows, [&](const auto& shadow) { return x < shadow[0].lands || x > shadow[1].lands; })) /
           lamp_points;
  };
  board.report("radius", radius);
  board.report("penumbra", dvec2(left_outer.lands, right_outer.lands));
  if (has_umbra) board.report("umbra", dvec2(left_inner.lands, right_inner.lands));
  board.report("visible", visible_from(0));

  constexpr Rgba8 umbra_color{88, 94, 108}, penumbra_color{196, 200, 210};
  const TextSection widths{
      .title = "Widths",
      .rows = {
          {"lamp", {brief_text(2 * radius)}, palette::yellow},
          {"umbra", {has_umbra ? brief_text(right_inner.lands - left_inner.lands) : "none"}, umbra_color},
          {"with penumbra", {brief_text(right_outer.lands - left_outer.lands)}, penumbra_color}}};
  Box stage =
      board.lay_out(std::string("The umbra sees none of the lamp, and the penumbra part of it. A wider lamp, "
                                "or a blocker farther from the ground, widens the penumbra.") +
                        (is_made_up ? " This lamp has no radius: the figure lends it one." : ""),
                    {widths}, 1.3F);
  const Box plot{{stage.low.x, stage.high.y - 0.17F * stage.size().y}, stage.high};
  stage.high.y = plot.low.y;

  Box shown{{left_outer.lands, 0}, {right_outer.lands, 0}};
  for (const dvec2 point : blocker) shown.add(point);
  shown = {shown.low - vec2(0.15F * shown.size().x, 0), shown.high + shown.size() * vec2(0.15F, 0.3F)};
  if (!cut.lamp.is_far() && distance < 2 * glm::length(shown.size()))
    for (const Source& end : ends) shown.add(dvec2(end.place));
  const CutView view(cut, stage, shown);
  view.polygon(cone_between(left_outer, right_outer), penumbra_color);
  view.polygon(cone_between(left_inner, right_inner), umbra_color);
  for (const Tangent& tangent : {left_inner, right_inner, left_outer, right_outer})
    view.line(cut.ray_start(tangent.from, tangent.touch), {tangent.lands, 0},
              board.stroke(palette::faded(board.theme.lamp, 0.99F), 0.6F));
  const CrossSection::Outline& outline = cut.section.outlines[cut.blocker->outline];
  view.polygon(blocker, laid_over(outline.color, palette::paper, 0.55F), board.stroke(palette::ink, 0.9F));
  view.line({-cut.span, 0}, {cut.span, 0}, board.stroke(palette::ink, 1.2F));
  const bool shows_lamp = !cut.lamp.is_far() && view.shows(cut.lamp.place);
  if (shows_lamp) {
    view.line(ends[0].place, ends[1].place, board.stroke(board.theme.lamp, 4.4F));
    view.line(ends[0].place, ends[1].place, board.stroke(palette::yellow, 3));
  }
  view.draw_lamp((left_outer.touch + right_outer.touch) / 2.0, !shows_lamp);
  board.drawing.disc(view.at(dvec2(0)), 2.2F * board.pen, palette::paper, board.stroke(palette::ink, 0.7F));

  const auto name_cone = [&](const char* name, const Tangent& a, const Tangent& b, vec2 side) {
    board.label(name, view.at(glm::mix(dvec2((a.lands + b.lands) / 2, 0), (a.touch + b.touch) / 2.0, 0.22)),
                side, palette::ink, Face::regular, side == vec2(0) ? 0 : 1);
  };
  if (has_umbra) name_cone("umbra", left_inner, right_inner, vec2(0));
  if (radius > 0) name_cone("penumbra", right_inner, right_outer, {1, -0.5F});

  board.drawing.clip(std::nullopt);
  const double per_pixel =
      1 / double{view.at({1e3 * shown.size().x, 0}).x - view.at(dvec2(0)).x} * 1e3 * shown.size().x;
  std::vector<vec2> curve = points_along(300, [&](float t) {
    const float x = glm::mix(plot.low.x, plot.high.x, t);
    return vec2(x, glm::mix(plot.high.y - board.pen, plot.low.y,
                            visible_from((x - view.at(dvec2(0)).x) * per_pixel)));
  });
  board.drawing.polyline(curve, board.stroke(board.theme.lamp));
  curve.insert(curve.end(), {plot.high, {plot.low.x, plot.high.y}});
  board.drawing.polygon(std::move(curve), palette::faded(palette::yellow, 0.3F));
  board.label("share of the lamp seen", {plot.low.x, plot.center().y}, {1, 0}, board.theme.lamp);
}

}  // namespace scanlight
