#include "viewer/session/grips.h"

#include <fmt/core.h>

#include <algorithm>

#include "viewer/session/orbit.h"

namespace scanlight::viewer {
namespace {

// A pane's picture as it lies in the area.
struct PaneLens {
  Lens lens;
  Box box;
  vec3 target;
  vec2 scale;  // pixels to one of the lens's units
  vec2 shift;  // the camera's

  PaneLens(const Camera& camera, Box cell)
      : lens(camera),
        box(cell),
        target(camera.target),
        scale(static_cast<float>(box.size.y)),
        shift(camera.shift) {
    if (camera.aspect) scale.x = static_cast<float>(box.size.x) / *camera.aspect;
  }

  vec2 center() const { return vec2(box.origin) + vec2(box.size) / 2.0F * vec2(1 - shift.x, 1 + shift.y); }
  vec2 on_screen(vec3 point) const { return center() + lens.project(point).value_or(vec2(1e4F)) * scale; }
  vec3 in_world(vec2 point, float depth) const { return lens.unproject((point - center()) / scale, depth); }
};

// How much of the way from the camera's target to the position lies in the picture.
float visible_share(const PaneLens& view, vec3 position, int margin) {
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

Rgba8 pale_hue(vec3 color) {
  const vec3 hue = (color + 1e-4F) / (std::max({color.r, color.g, color.b}) + 1e-4F);
  return to_rgba8({glm::mix(hue, vec3(1), 0.3F), 1});
}

}  // namespace

std::vector<Grip> lamp_grips(const Snapshot& snapshot, std::size_t pane, float margin) {
  const Scene& scene = snapshot.panes[pane].scene;
  const std::vector<Light> lights = scene.lights_in_use();
  const PaneLens view(scene.camera, snapshot.panes[pane].cell);
  std::vector<Grip> grips;
  for (int i = 0; i < std::ssize(lights); ++i) {
    const Light& light = lights[i];
    if (light.type == LightType::ambient) continue;
    const float share = visible_share(view, light.position, static_cast<int>(margin));
    const vec3 held = glm::mix(view.target, light.position, share);
    const auto dragged_to = [=, origin = snapshot.shared.origin](vec2 to, float turns) {
      const float depth = view.lens.depth_of(held) * std::pow(1.05F, turns);
      const vec3 position = view.target + (view.in_world(to, depth) - view.target) / share;
      return Override{fmt::format("light.{}.position", i),
                      origin == dvec3(0) ? to_text(position) : to_text(dvec3(position) + origin)};
    };
    grips.push_back({Handle::Kind::lamp, pane, fmt::format("light {}", i), view.on_screen(held), dragged_to,
                     i, pale_hue(light.diffuse),
                     view.on_screen(light.type == LightType::point ? view.target : light.target)});
  }
  return grips;
}

std::vector<Grip> grips_in(const Drawing& drawing, std::size_t pane) {
  const BuiltPane& built = drawing.snapshot->panes[pane];
  std::vector<Grip> grips;
  const vec2 corner = built.cell.origin;
  for (const Handle& handle : built.figure
                                  ? drawing.panes[pane].figure->handles
                                  : handles_seen_by(built.built(), built.scene.camera, built.cell.size)) {
    if (!built.figure && handle.kind == Handle::Kind::lamp) continue;
    grips.push_back({handle.kind, pane, handle.label, corner + handle.at,
                     [corner, drag = handle.dragged_to](vec2 to, float) { return drag(to - corner); }});
  }
  return grips;
}

}  // namespace scanlight::viewer
