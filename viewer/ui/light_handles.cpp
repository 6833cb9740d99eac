// Handles by which lights are dragged about the picture.
#include <fmt/core.h>

#include <algorithm>

#include "viewer/session/orbit.h"
#include "viewer/ui/parts.h"
#include "viewer/ui/widgets.h"

namespace scanlight::viewer {
namespace {

// A pane's picture as it lies on the screen.
struct PaneLens {
  Lens lens;
  Box box;
  vec3 target;
  vec2 scale;  // pixels to one of the lens's units
  vec2 shift;  // the camera's

  PaneLens(const Desk& desk, const Drawing& drawing, std::size_t pane)
      : lens(drawing.snapshot->panes[pane].scene.camera),
        box(box_of_pane(desk, drawing, pane)),
        target(drawing.snapshot->panes[pane].scene.camera.target),
        scale(static_cast<float>(box.size.y)),
        shift(drawing.snapshot->panes[pane].scene.camera.shift) {
    if (const auto aspect = drawing.snapshot->panes[pane].scene.camera.aspect)
      scale.x = static_cast<float>(box.size.x) / *aspect;
  }

  vec2 center() const { return vec2(box.origin) + vec2(box.size) / 2.0F * vec2(1 - shift.x, 1 + shift.y); }
  vec2 on_screen(vec3 point) const { return center() + lens.project(point).value_or(vec2(1e4F)) * scale; }
  vec3 in_world(vec2 point, float depth) const { return lens.unproject((point - center()) / scale, depth); }
};

// Most lights are outside the picture. Their handle is then as far toward them from the camera's target
// as the picture goes. Gives that share of the way.
float visible_share(const Desk& desk, const PaneLens& view, vec3 position) {
  const int margin = static_cast<int>(desk.em(2));
  const Box inner{view.box.origin + margin, view.box.size - 2 * margin};
  const auto shows = [&](float share) {
    const vec3 point = glm::mix(view.target, position, share);
    return view.lens.depth_of(point) > 0.25F * view.lens.depth_of(view.target) &&
           inner.contains(view.on_screen(point));
  };
  if (shows(1)) return 1;
  float inside = 0, outside = 1;
  for (int i = 0; i < 24; ++i) (shows((inside + outside) / 2) ? inside : outside) = (inside + outside) / 2;
  return std::max(inside, 1e-6F);
}

void draw_handle(const Desk& desk, vec2 at, std::size_t index, const Light& light, bool is_lit) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const float radius = desk.em(is_lit ? 0.8F : 0.7F);
  for (int ray = 0; ray < 8; ++ray) {
    const vec2 direction(std::cos(ray * pi / 4), std::sin(ray * pi / 4));
    outlined_line(at + 1.25F * radius * direction, at + 1.65F * radius * direction,
                  is_lit ? ink::mark : ink::text, 0.1F * desk.em());
  }
  const vec3 hue =
      (light.diffuse + 1e-4F) / (std::max({light.diffuse.r, light.diffuse.g, light.diffuse.b}) + 1e-4F);
  list.AddCircleFilled(im(at), radius + 1.5F, ink::backdrop);
  list.AddCircleFilled(im(at), radius, im(to_rgba8({glm::mix(hue, vec3(1), 0.3F), 1})));
  const std::string number = std::to_string(index);
  const vec2 size = to_vec2(desk.theme.bold->CalcTextSizeA(desk.em(), FLT_MAX, 0, number.c_str()));
  list.AddText(desk.theme.bold, desk.em(), im(glm::round(at - size / 2.0F)), ink::backdrop, number.c_str());
}

void draw_beam(vec2 from, vec2 to, float dash) {
  const float length = glm::distance(from, to);
  for (int i = 2; (2 * i + 1) * dash < std::min(length, 1e4F); ++i)
    outlined_line(glm::mix(from, to, 2 * i * dash / length), glm::mix(from, to, (2 * i + 1) * dash / length),
                  ink::mark, 1.5F);
}

}  // namespace

std::optional<Grip> draw_light_handles(Desk& desk, const Drawing& drawing) {
  const std::size_t pane = drawing.snapshot->lead_index();
  const Scene& scene = drawing.snapshot->panes[pane].scene;
  const std::vector<Light> lights = scene.lights.empty() ? default_lights(scene.camera) : scene.lights;
  const PaneLens view(desk, drawing, pane);
  const vec2 mouse = to_vec2(ImGui::GetMousePos());

  std::optional<Grip> under_mouse;
  for (std::size_t i = 0; i < lights.size(); ++i) {
    const Light& light = lights[i];
    if (light.type == LightType::ambient) continue;
    const bool is_held = desk.grip.kind == Grip::Kind::light && desk.grip.index == i;
    const float share = visible_share(desk, view, light.position);
    const vec3 handle = glm::mix(view.target, light.position, share);
    const vec2 at = is_held ? mouse : view.on_screen(handle);
    const bool is_hovered = desk.grip.kind == Grip::Kind::nothing && glm::distance(mouse, at) < desk.em(1.3F);
    if (is_hovered) under_mouse = Grip{Grip::Kind::light, i, pane, view.lens.depth_of(handle), 1 / share};
    if (is_held || is_hovered)
      draw_beam(at, view.on_screen(light.type == LightType::point ? view.target : light.target),
                desk.em(0.4F));
    draw_handle(desk, at, i, light, is_held || is_hovered);
    if (desk.places) (*desk.places)[fmt::format("handle {}", i)] = {at - 1.0F, ivec2(2)};
  }
  return under_mouse;
}

void drag_light(Desk& desk, const Drawing& drawing, vec2 point, float wheel) {
  Grip& grip = desk.grip;
  if (grip.pane >= drawing.panes.size()) return;
  const PaneLens view(desk, drawing, grip.pane);
  grip.depth *= std::pow(1.05F, wheel);
  const vec3 position = view.target + grip.reach * (view.in_world(point, grip.depth) - view.target);

  const std::string key = fmt::format("light.{}.position", grip.index);
  const dvec3 origin = drawing.snapshot->shared.origin;
  const std::string value = origin == dvec3(0) ? to_text(position) : to_text(dvec3(position) + origin);
  desk.session.edit({[key, value](Setup& setup) {
                       setup.adopt_default_lights();
                       setup.set(key, value);
                     },
                     key});
}

}  // namespace scanlight::viewer
