#include "rasterizer/inspect/figure/lighting/lit_point.h"

#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/core/lighting.h"
#include "rasterizer/inspect/draw/plane_geometry.h"
#include "rasterizer/inspect/figure/dragging.h"

namespace scanlight {
namespace {

Scene lit_at_each_pixel(const Scene& given) {
  Scene scene = plain_scene(given);
  scene.settings.shading = Shading::phong;
  return scene;
}

std::size_t brightest_lamp(const Scene& scene) {
  const auto power = [](const Light& light) {
    return light.type == LightType::ambient ? -1
                                            : light.intensity * glm::length(light.diffuse + light.specular);
  };
  return std::ranges::max_element(scene.lights, {}, power) - scene.lights.begin();
}

// On the flank of a highlight, with all five vectors apart and nearly in one plane. Over the picture that
// plane is seen edge on, so there they had better leave it.
float merit_as_lit(const ProbeSpot& spot, const Light& lamp, bool is_overlay) {
  const Material& material = spot.where.material();
  if (material.unlit || material.glsl || material.shader) return 0;
  const vec3 &n = spot.normal, &v = spot.to_eye;
  const vec3 l = core::normalize_any(lamp.position -
                                     (lamp.type == LightType::directional ? lamp.target : spot.position));
  const float light_angle = degrees_between(n, l), eye_angle = degrees_between(n, v);
  const float off_plane = std::abs(glm::dot(n, core::normalize(glm::cross(l, v))));
  return (material.specular == vec3(0) ? 0.05F : 1) * (light_angle < 85 ? 1 : 0.01F) *
         peak(off_plane, is_overlay ? 0.5F : 0, 0.05F) *
         peak(degrees_between(core::mirrored(l, n), v), 26, 8) *
         peak(std::min({light_angle, eye_angle, 30.0F}), 30, 15);
}

}  // namespace

LitPoint::LitPoint(Board& drawn_on) : board(drawn_on), probe(board, lit_at_each_pixel(board.built.scene)) {
  const Scene& scene = probe.drawn.scene;
  const std::optional<std::size_t> asked = asked_lamp(board, scene);
  const std::size_t sought = asked.value_or(brightest_lamp(scene));
  const std::string unlit = "is not lit by the lighting equation: it is unlit, or has a shader of its own.";
  probe.trace(probe.choose(
      [&](const ProbeSpot& spot) { return merit_as_lit(spot, scene.lights[sought], board.request.overlay); },
      {}, "What the camera sees " + unlit));
  const ShadingTrace& shading = probe.shading();
  if (shading.sites.empty()) throw NothingToShow{"This surface " + unlit};
  const SiteTrace& site = shading.sites.front();
  const int index = asked || !board.request.pixel ? static_cast<int>(sought) : main_light_of(shading);
  const auto traced = std::ranges::find(site.lights, index, &LightTrace::light);
  if (traced == site.lights.end()) throw NothingToShow{"That lamp gives no light."};
  light = *traced;
  material = &probe.drawn.locate(probe.fragment().triangle).material();
  position = site.position, n = core::normalize(site.normal), v = site.to_eye;
  board.report("light", light.light);
  for (const auto& [name, direction] :
       {std::pair{"n", n}, {"l", light.to_light}, {"v", v}, {"r", light.reflected}, {"h", light.halfway}})
    board.report(name, dvec3(direction));
}

SideView LitPoint::side_view(const Box& stage) const {
  const float em = board.em, below = std::max(0.22F, -glm::dot(n, light.to_light));
  const float length =
      std::max(std::min(stage.size().x / 2 - 2.4F * em, (stage.size().y - 2.9F * em) / (1 + below)), em);
  const SideView view(n, light.to_light, stage.center() + vec2(0, (1 - below) * length / 2 + 1.1F * em),
                      length);
  view.draw_ground(board.drawing, palette::faded(palette::rule, 0.6F),
                   board.stroke(palette::faded(palette::muted, 0.5F), 0.5F));
  return view;
}

void LitPoint::draw_vector(const SideView& view, const char* name, vec3 direction, Rgba8 color) const {
  // One that leaves the plane of n and l looks shorter than it is.
  if (std::abs(glm::dot(direction, glm::cross(view.up, view.left))) > 0.15F)
    view.draw_foot(board.drawing, direction, board.dashed(palette::faded(color, 0.5F), 0.5F));
  const vec2 tip = view.on_page(direction);
  board.drawing.arrow(view.center, tip, board.stroke(color, 1.6F));
  board.label(name, tip, tip - view.center, color, Face::bold);
}

void LitPoint::draw_lamp(const SideView& view) const {
  const vec2 at = view.on_page(light.to_light * (1 + 1.7F * board.em / view.length));
  board.draw_lamp(at);
  const auto index = static_cast<std::size_t>(light.light);
  if (index >= board.built.scene.lights.size()) return;
  const Light& lamp = board.built.scene.lights[index];
  const float distance =
      glm::distance(lamp.position, lamp.type == LightType::directional ? lamp.target : position);
  board.figure.handles.push_back(
      {Handle::Kind::lamp, fmt::format("light {}", index), at, lamp.position,
       [=, l = light.to_light, origin = board.built.origin](vec2 to) {
         const vec2 up_left = (view.center - to) / vec2(1, std::cos(SideView::tilt));
         return lamp_moved(index, lamp, origin,
                           distance * (view.in_plane(std::atan2(up_left.x, up_left.y)) - l));
       }});
}

void LitPoint::draw_eye(const SideView& view) const {
  const vec2 tip = view.on_page(v), outward = tip - view.center;
  if (glm::length(outward) > 0.5F * view.length)
    board.draw_eye(tip + 1.2F * board.em * glm::normalize(outward), -outward);
}

}  // namespace scanlight
