#include "rasterizer/inspect/figure/shadows/shadow_cut.h"

#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/core/clip.h"
#include "rasterizer/inspect/draw/plane_geometry.h"
#include "rasterizer/inspect/figure/dragging.h"
#include "rasterizer/scene/geometry/polygons.h"

namespace scanlight {
namespace {

vec3 toward_lamp(const Light& lamp, vec3 point) {
  return unit_or_zero(lamp.position - (lamp.type == LightType::directional ? lamp.target : point));
}

std::size_t shadow_lamp(const Board& board, const Scene& scene) {
  const auto casts = [](const Light& light) {
    return light.type == LightType::ambient ? 0 : 1 + light.shadow;
  };
  return asked_lamp(board, scene)
      .value_or(std::ranges::max_element(scene.lights, {}, casts) - scene.lights.begin());
}

// Deep in a shadow that falls on a flat surface, with the lamp and the eye well apart and the cut upright.
ivec2 shadowed_pixel(const Probe& probe, std::size_t light) {
  Scene seen = probe.drawn.scene;
  seen.lights = {seen.lights[light]};
  seen.lights[0].shadow = true;
  seen.settings.shadows = Shadows::irregular;
  seen.settings.shading = Shading::phong;
  return probe.choose(
      [&](const ProbeSpot& spot) {
        if (spot.value(Buffer::shadow) > 0.5F) return 0.0F;
        const vec3 l = toward_lamp(seen.lights[0], spot.position);
        if (glm::dot(spot.normal, l) < 0.15F) return 0.0F;
        float around = 0.1F;
        for (int i = 0; i < 16; ++i) {
          const ivec2 step =
              glm::round(clock_hand(pi * static_cast<float>(i) / 4) * (i < 8 ? vec2(2, 1) : vec2(5, 2.5F)));
          around += spot.value(Buffer::shadow, step) < 0.5F &&
                    glm::dot(spot.vector(Buffer::normal, step), spot.normal) > 0.995F;
        }
        return around * around * (0.05F + glm::length(glm::cross(l, spot.to_eye)));
      },
      {Buffer::shadow},
      fmt::format("Light {} casts no shadow that the camera can see. Put an object between it and a floor.",
                  light),
      &seen);
}

CrossSection section_through(Probe& probe, std::size_t light, ShadowCut::Through through) {
  probe.trace(shadowed_pixel(probe, light));
  const LocatedTriangle where = probe.drawn.locate(probe.fragment().triangle);
  if (where.object->local_to_clip)
    throw NothingToShow{"This surface is in clip space, so it has no place in the world."};
  const vec3 point = probe.shading().position, l = toward_lamp(probe.drawn.scene.lights[light], point);
  if (l == vec3(0)) throw NothingToShow{"The lamp stands on this very point."};
  const vec3 v = unit_or_zero(probe.drawn.way_to_eye(point));
  const auto corner = [&](int c) {
    return dvec3(where.object->local_to_world * vec4(where.vertex(c).position, 1));
  };
  vec3 n = unit_or_zero(glm::cross(corner(1) - corner(0), corner(2) - corner(0)));
  if (glm::dot(n, v) < 0) n = -n;

  const vec3 facing = glm::cross(l, across(l, through == ShadowCut::Through::eye ? v : n)),
             up = across(facing, n);
  const vec3 right = glm::cross(up, facing);
  const bool is_lamp_left = glm::dot(right, l - (through == ShadowCut::Through::eye ? v : vec3(0))) <= 0;
  return {probe.drawn, point, is_lamp_left ? right : -right, up};
}

}  // namespace

ShadowCut::ShadowCut(Board& drawn_on, Through through)
    : board(drawn_on),
      probe(board, opaque_scene(plain_scene(board.built.scene))),
      light_index(shadow_lamp(board, probe.drawn.scene)),
      section(section_through(probe, light_index, through)) {
  const Scene& scene = probe.drawn.scene;
  const Light& light = scene.lights[light_index];
  const auto source = [&](dvec3 position, dvec3 target, bool is_far) {
    return Source{is_far ? dvec3(section.flat(glm::normalize(position - target)), 0)
                         : dvec3(section.flat(position - section.origin), 1)};
  };
  lamp = source(light.position, light.target, light.type == LightType::directional);
  lamp_distance =
      lamp.is_far() ? glm::distance(light.position, light.target) : glm::length(dvec2(lamp.place));
  eye = source(scene.camera.position, scene.camera.target, !probe.drawn.projector.perspective);
  const double eye_distance = glm::distance(section.origin, dvec3(scene.camera.position));
  hair = 1e-4 * eye_distance + 1e-6 * glm::length(section.origin);
  span = 4 * (scene.bounds().radius() + eye_distance);
  blocker = blocker_of(dvec2(0));
  board.report("light", static_cast<double>(light_index));
  board.report("point", section.origin);
  if (blocker) board.report("blocker", section.in_world(blocker->point));

  const double reach = blocker ? glm::length(blocker->point) : 0.15 * eye_distance;
  focus = Box{}.grown(static_cast<float>(blocker ? 0.3 * reach : reach));
  if (blocker) {
    const std::vector<dvec2>& points = section.outlines[blocker->outline].points;
    const double limit = std::max(4 * reach, 0.35 * eye_distance);
    focus.add(blocker->point);
    for (const dvec2 point : points) {
      const dvec2 to_lamp = lamp.from(point), shadow = point - to_lamp * (point.y / to_lamp.y);
      if (glm::length(point) > limit) continue;
      focus.add(point);
      if (point.y > 0 && to_lamp.y > 0 && glm::length(shadow) < limit) focus.add(shadow);
    }
  }
  const vec2 size = focus.size();
  focus = {{focus.low.x - 0.25F * size.x, std::max(focus.low.y, -0.12F * size.y)},
           focus.high + size * vec2(0.25F, 0.2F)};
}

std::optional<CrossSection::Hit> ShadowCut::blocker_of(dvec2 point) const {
  const dvec2 to_lamp = lamp.from(point);
  return section.cast(point, glm::normalize(to_lamp), hair, lamp.is_far() ? span : glm::length(to_lamp),
                      true);
}

dvec2 ShadowCut::ray_start(const Source& source, dvec2 through) const {
  return source.is_far() ? through + span * dvec2(source.place) : dvec2(source.place);
}

std::optional<CrossSection::Hit> ShadowCut::first_hit(const Source& source, dvec2 through,
                                                      bool casters_only) const {
  return section.cast(ray_start(source, through), -glm::normalize(source.from(through)), 0, infinity,
                      casters_only);
}

std::vector<CrossSection::Hit> ShadowCut::seen_points(int rays) const {
  // Along a line across the eye's view, as pixels lie on a screen.
  const dvec2 back = glm::normalize(eye.from(dvec2(0))), aside(back.y, -back.x);
  double low = 0, high = 0;
  for (const dvec2 corner :
       {dvec2(focus.low.x, 0), dvec2(focus.high.x, 0), blocker ? blocker->point : dvec2(0)}) {
    const dvec2 to_eye = eye.from(corner);
    if (!(glm::dot(to_eye, back) > 0.1 * glm::length(to_eye))) continue;
    const double place = cross_of(corner, to_eye) / cross_of(aside, to_eye);
    low = std::min(low, place), high = std::max(high, place);
  }
  const double step = std::max((high - low) / rays, hair);
  std::vector<CrossSection::Hit> seen;
  for (auto i = std::lround(low / step); i <= std::lround(high / step); ++i)
    if (const auto hit = first_hit(eye, aside * step * static_cast<double>(i), false);
        hit && focus.holds(hit->point))
      seen.push_back(*hit);
  return seen;
}

CutView::CutView(const ShadowCut& cut, const Box& area, Box shown) : cut_(cut), area_(area) {
  const Box inner = area.grown(-cut.board.em);
  const auto fitting = [&](const Box& box) {
    return std::min(inner.size().x / box.size().x, inner.size().y / box.size().y);
  };
  Box with_lamp = shown;
  with_lamp.add(dvec2(cut.lamp.place));
  if (!cut.lamp.is_far() && fitting(with_lamp) > 0.6F * fitting(shown)) shown = with_lamp;
  scale_ = std::max(fitting(shown), 1e-30F);
  // Spare room goes above, where the lamp and the eye are.
  middle_ = {shown.center().x, shown.low.y + inner.size().y / scale_ / 2};
  cut.board.drawing.clip(area);
}

std::vector<dvec2> CutView::within_view(std::vector<dvec2> corners) const {
  const dvec2 half = dvec2(area_.size() / 2.0F + cut_.board.em) / scale_;
  for (int side = 0; side < 4; ++side) {
    const auto height = [&](dvec2 point) {
      return half[side / 2] + (side % 2 ? 1 : -1) * (point - middle_)[side / 2];
    };
    corners =
        core::clip_polygon(corners, height, [](dvec2 a, dvec2 b, double t) { return glm::mix(a, b, t); });
  }
  return corners;
}

void CutView::line(dvec2 from, dvec2 to, const Stroke& stroke) const {
  const std::vector<dvec2> ends = within_view({from, to});
  if (ends.empty()) return;
  const auto [first, last] =
      std::ranges::minmax(ends, {}, [&](dvec2 end) { return glm::dot(end - from, to - from); });
  cut_.board.drawing.line(at(first), at(last), stroke);
}

void CutView::polygon(std::vector<dvec2> corners, Rgba8 fill, const Stroke& stroke) const {
  std::vector<vec2> shown;
  for (const dvec2 corner : within_view(std::move(corners))) shown.push_back(at(corner));
  cut_.board.drawing.polygon(std::move(shown), fill, stroke);
}

void CutView::draw_surfaces() const {
  const Board& board = cut_.board;
  for (const CrossSection::Outline& outline : cut_.section.outlines) {
    // A room is round the lamp, and is not filled.
    int walls = 0;
    for (std::size_t i = 0; i + 1 < outline.points.size(); ++i)
      walls +=
          ray_crossing({0, cut_.hair}, {1e-3, 1}, outline.points[i], outline.points[i + 1]).value_or(0) > 0;
    if (outline.is_closed()) {
      polygon(outline.points, walls % 2 ? no_color : laid_over(outline.color, palette::paper, 0.55F),
              board.stroke(palette::ink, 0.9F));
    } else {
      for (std::size_t i = 0; i + 1 < outline.points.size(); ++i)
        line(outline.points[i], outline.points[i + 1], board.stroke(palette::ink, 1.2F));
    }
  }
}

vec2 CutView::place_of(const Source& source, dvec2 from) const {
  const Box inner = area_.grown(-0.95F * cut_.board.em);
  const vec2 start = at(from), step = scale_ * source.from(from) * dvec2(1, -1);
  float share = source.is_far() ? infinity : 1;
  for (int axis = 0; axis < 2; ++axis)
    if (step[axis] != 0)
      share = std::min(share, ((step[axis] > 0 ? inner.high : inner.low)[axis] - start[axis]) / step[axis]);
  return start + std::max(share, 0.0F) * step;
}

void CutView::draw_lamp(dvec2 from, bool with_symbol) const {
  Board& board = cut_.board;
  const vec2 place = place_of(cut_.lamp, from);
  const bool is_there = !cut_.lamp.is_far() && glm::distance(place, at(cut_.lamp.place)) < 1;
  if (with_symbol) board.draw_lamp(place);
  board.label(is_there ? "lamp" : "to the lamp", place, {1, -0.3F}, board.theme.lamp, Face::regular, 0.75F);
  if (cut_.light_index >= board.built.scene.lights.size()) return;
  const Light& light = board.built.scene.lights[cut_.light_index];
  const double gain = cut_.lamp_distance / std::max(glm::distance(place, at(dvec2(0))), 1.0F);
  board.figure.handles.push_back(
      {Handle::Kind::lamp, fmt::format("light {}", cut_.light_index), place, light.position,
       [=, index = cut_.light_index, x = cut_.section.x, y = cut_.section.y,
        origin = board.built.origin](vec2 to) {
         return lamp_moved(index, light, origin,
                           gain * (double{to.x - place.x} * x - double{to.y - place.y} * y));
       }});
}

void CutView::draw_eye() const {
  const vec2 place = place_of(cut_.eye, dvec2(0));
  cut_.board.draw_eye(place, at(dvec2(0)) - place);
  cut_.board.label(!cut_.eye.is_far() && shows(cut_.eye.place) ? "eye" : "to the eye", place, {0, -1},
                   palette::ink, Face::regular, 0.75F);
}

}  // namespace scanlight
