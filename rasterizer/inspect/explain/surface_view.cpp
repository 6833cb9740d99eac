#include "rasterizer/inspect/explain/surface_view.h"

#include <algorithm>

#include "rasterizer/inspect/draw/plane_geometry.h"

namespace scanlight {
namespace {

// The direction on the page that is farthest from these arrows, and of several such the most downward.
vec2 roomiest_direction(std::span<const SurfaceArrow> arrows, vec2 tail, int light) {
  vec2 best(0, 1);
  float least = infinity;
  for (int hour = 0; hour < 24; ++hour) {
    const vec2 direction = clock_hand(pi * static_cast<float>(hour) / 12);
    float crowding = 0.5F;
    for (const SurfaceArrow& arrow : arrows)
      if (arrow.label != "v" && arrow.tip != tail && (arrow.light < 0 || arrow.light == light))
        crowding = std::max(crowding, glm::dot(direction, glm::normalize(arrow.tip - tail)));
    crowding -= 0.1F * direction.y;
    if (crowding < least) least = crowding, best = direction;
  }
  return best;
}

}  // namespace

std::vector<SurfaceArrow> surface_arrows(const ShadingTrace& shading, float depth, const Projector& projector,
                                         ivec2 pixel) {
  const double half_height = (projector.perspective ? depth : 1) / projector.projection[1][1];
  const double length = projector.perspective ? std::min(0.4 * half_height, 0.4 * depth) : 0.4 * half_height;
  const vec2 center = vec2(pixel) + 0.5F;
  std::vector<SurfaceArrow> arrows;
  const auto add = [&](const char* label, int light, Rgba8 color, const auto& direction_at) {
    vec3 sum(0);
    for (const SiteTrace& site : shading.sites) sum += site.weight * direction_at(site);
    if (!(glm::length(sum) > 0)) return;
    const vec3 direction = glm::normalize(sum);
    const auto tail = projector.to_screen(shading.position);
    const auto tip = projector.to_screen(dvec3(shading.position) + length * dvec3(direction));
    if (tail && tip) arrows.push_back({label, light, direction, center + vec2(*tip - *tail), color});
  };
  if (shading.sites.empty()) return arrows;
  add("n", -1, palette::sky, [](const SiteTrace& site) { return site.normal; });
  add("v", -1, palette::paper, [](const SiteTrace& site) { return site.to_eye; });
  for (std::size_t slot = 0; slot < shading.sites.front().lights.size(); ++slot) {
    const int light = shading.sites.front().lights[slot].light;
    add("l", light, palette::yellow, [&](const SiteTrace& site) { return site.lights[slot].to_light; });
    add("r", light, palette::purple, [&](const SiteTrace& site) { return site.lights[slot].reflected; });
    add("h", light, palette::green, [&](const SiteTrace& site) { return site.lights[slot].halfway; });
  }
  if (const auto v = std::ranges::find(arrows, "v", &SurfaceArrow::label); v != arrows.end())
    v->tip = center + 0.12F * static_cast<float>(projector.size.y) *
                          roomiest_direction(arrows, center, main_light_of(shading));
  return arrows;
}

int main_light_of(const ShadingTrace& shading) {
  if (shading.sites.empty() || shading.sites.front().lights.empty()) return -1;
  const auto strength = [](const LightTrace& light) { return glm::length(light.diffuse + light.specular); };
  return std::ranges::max_element(shading.sites.front().lights, {}, strength)->light;
}

void draw_surface_arrows(Drawing& drawing, std::vector<Label>& labels, vec2 tail,
                         std::span<const SurfaceArrow> arrows, float em) {
  const float width = em / 6;
  for (const SurfaceArrow& arrow : arrows) {
    if (glm::distance(tail, arrow.tip) < em / 2) {
      drawing.disc(tail, em / 2, no_color, {arrow.color, 0.7F * width});
    } else {
      drawing.line(tail, arrow.tip, {palette::faded({0, 0, 0}, 0.7F), 1.8F * width});
      drawing.arrow(tail, arrow.tip, {arrow.color, width});
    }
    labels.push_back(
        {arrow.label, arrow.tip, arrow.tip - tail + vec2(0, 1e-3F), {em, arrow.color, Face::bold}, width});
  }
}

SideView::SideView(vec3 n, vec3 l, vec2 point, float unit)
    : up(n), left(across(n, l)), center(point), length(unit) {}

vec2 SideView::on_page(vec3 direction) const {
  const float toward_reader = glm::dot(direction, glm::cross(up, left));
  return center + length * vec2(-glm::dot(direction, left),
                                std::sin(tilt) * toward_reader - std::cos(tilt) * glm::dot(direction, up));
}

void SideView::draw_ground(Drawing& drawing, Rgba8 fill, const Stroke& rim) const {
  drawing.polygon(
      points_along(
          64, [&](float t) { return center + length * vec2(1, std::sin(tilt)) * clock_hand(2 * pi * t); }),
      fill, rim);
}

void SideView::draw_foot(Drawing& drawing, vec3 direction, const Stroke& stroke) const {
  drawing.polyline({center, on_page(level(direction)), on_page(direction)}, stroke);
}

}  // namespace scanlight
