#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <glm/matrix.hpp>

#include "rasterizer/inspect/common/number_text.h"
#include "rasterizer/inspect/draw/canvas.h"
#include "rasterizer/inspect/steps/cut_geometry.h"
#include "rasterizer/inspect/steps/diagrams.h"
#include "rasterizer/inspect/steps/stripped_scenes.h"

namespace scanlight {
namespace {

using Section = std::array<vec3, 4>;  // a cut across the frustum, from its bottom left

constexpr std::size_t most_lights_shown = 8;

// The camera and what it looks at, in the diagram's space.
class Stagecraft {
 public:
  Stagecraft(const DrawnScene& drawn, const FloatImage& depths, bool in_view_space)
      : projector(drawn.projector),
        world_to_diagram(in_view_space ? projector.view : dmat4(1)),
        view_to_diagram(in_view_space ? dmat4(1) : glm::inverse(projector.view)) {
    // A floor may run to the horizon, so the scale comes from the depths that most pixels have.
    std::vector<float> seen;
    std::ranges::copy_if(depths.values, std::back_inserter(seen),
                         [](float depth) { return std::isfinite(depth); });
    std::ranges::sort(seen);
    const Camera& camera = drawn.scene.camera;
    distance = seen.empty() ? glm::distance(camera.position, camera.target) : seen[seen.size() / 2];
    const float width = glm::distance(section(distance)[0], section(distance)[2]);
    distance = std::max(distance, projector.perspective ? 0 : width / 2);
    reach =
        std::max(1.3F * distance, seen.empty() ? 0 : std::min(seen[seen.size() * 9 / 10], 2.2F * distance));
    for (const Object& object : drawn.scene.objects) {
      const Bounds box = object.mesh->bounds.transformed(object.local_to_world);
      const bool is_flat = box.size().y < 0.01F * box.radius();
      const bool is_ground = box.radius() > (is_flat ? 0.3F : 50) * distance;
      const bool is_large = box.radius() > distance + width / 2;
      const bool is_room = is_large && object.mesh->triangles.size() <= 12 &&
                           camera.target == glm::clamp(camera.target, box.low, box.high);
      is_backdrop.push_back(is_ground || is_room);
      if (box.empty() || is_ground || is_large || glm::distance(box.center(), camera.position) > 2 * distance)
        continue;
      for (int i = 0; i < 8; ++i)
        subject.push_back(placed(object.local_to_world * vec4(object.mesh->bounds.corner(i), 1)));
    }
    if (projector.range.far_plane < 3.2 * distance) reach = static_cast<float>(projector.range.far_plane);
  }

  vec3 placed(vec3 world) const { return world_to_diagram * dvec4(world, 1); }
  vec3 ahead(double depth) const { return view_to_diagram * dvec4(0, 0, -depth, 1); }
  bool shows_far_plane() const { return reach >= static_cast<float>(projector.range.far_plane); }

  Section section(double depth) const {
    Section corners = projector.section(depth);
    for (vec3& corner : corners) corner = view_to_diagram * dvec4(corner, 1);
    return corners;
  }

  const Projector& projector;
  dmat4 world_to_diagram;
  dmat4 view_to_diagram;
  float distance = 1;             // to what the camera mostly sees
  float reach = 1;                // how much of the frustum is drawn
  std::vector<vec3> subject;      // the corners of the objects worth framing
  std::vector<bool> is_backdrop;  // by object: a floor or a room
};

// Floors and rooms are made dim and see-through, or they would hide the frustum and outshine it.
void add_objects(Diagram& diagram, const DrawnScene& drawn, const Stagecraft& stage) {
  const auto backdrop = std::make_shared<const Material>(
      Material{.ambient = vec3(0.42F), .diffuse = vec3(0.36F, 0.38F, 0.42F), .opacity = 0.5F});
  diagram.scene.objects = up_to(StepKind::specular, drawn.scene).objects;
  for (std::size_t i = 0; i < diagram.scene.objects.size(); ++i) {
    Object& object = diagram.scene.objects[i];
    object.local_to_world = stage.world_to_diagram * dmat4(object.local_to_world);
    if (stage.is_backdrop[i]) object.materials = {backdrop};
  }
}

void add_camera(Diagram& diagram, const Stagecraft& stage, float size) {
  const vec3 eye = stage.ahead(0);
  const mat3 axes{mat4(stage.view_to_diagram)};
  const Rgba8 ink = diagram.theme.ink;
  Section lens{};
  for (int i = 0; i < 4; ++i) {
    lens[i] = eye + size * (axes * vec3(i == 1 || i == 2 ? 0.6F : -0.6F, i >= 2 ? 0.4F : -0.4F, -1));
    diagram.add_rod(eye, lens[i], ink, 0.8F);
  }
  diagram.add_outline(lens, ink, 0.8F);
  diagram.balls.push_back({eye, ink, 3});
  diagram.labels.push_back({"camera", eye, ink, {0, 1}});
}

void add_frustum(Diagram& diagram, const Stagecraft& stage, bool in_full) {
  const Theme& theme = diagram.theme;
  const DepthRange range = stage.projector.range;
  const Section apex = stage.section(0), near_side = stage.section(range.near_plane),
                end = stage.section(stage.reach);
  const float weight = in_full ? 0.8F : 0.6F;
  for (int i = 0; i < 4; ++i) {
    diagram.add_rod(apex[i], near_side[i], palette::faded(theme.faint, 0.7F), 0.45F);
    diagram.add_rod(near_side[i], end[i], theme.ink, weight);
  }
  diagram.add_outline(near_side, theme.plane, weight);
  if (stage.shows_far_plane()) diagram.add_outline(end, theme.plane, weight);
  diagram.labels.push_back(
      {"near = " + number_text(range.near_plane, 3), near_side[3], theme.plane, {-0.6F, -1}});
  diagram.labels.push_back(
      {fmt::format("{}far = {}", stage.shows_far_plane() ? "" : "on to ", number_text(range.far_plane, 3)),
       end[2],
       theme.plane,
       {0, -1}});
  if (!in_full) return;
  diagram.add_pane(near_side, palette::faded(palette::sky, 0.16F));
  if (stage.shows_far_plane()) diagram.add_pane(end, palette::faded(palette::sky, 0.12F));
}

void add_lights(Diagram& diagram, const DrawnScene& drawn, const Stagecraft& stage) {
  const std::vector<Light>& lights = drawn.scene.lights;
  const vec3 middle = stage.ahead(stage.distance);
  for (std::size_t i = 0; i < lights.size(); ++i) {
    const Light& light = lights[i];
    if (light.type == LightType::ambient) continue;
    const float brightest = std::max({light.diffuse.r, light.diffuse.g, light.diffuse.b, 1e-6F});
    const vec3 hue = light.diffuse / brightest;
    const bool is_colored = std::min({hue.r, hue.g, hue.b}) < 0.5F;
    const vec3 ink = to_vec4(diagram.theme.ink);
    const Rgba8 color = is_colored ? to_rgba8(vec4(glm::mix(hue, ink, 0.3F), 1)) : diagram.theme.lamp;
    vec3 at = stage.placed(light.position);
    const vec3 axis =
        light.position == light.target ? vec3(0, -1, 0) : glm::normalize(stage.placed(light.target) - at);
    const bool is_far =
        light.type == LightType::directional || glm::distance(at, middle) > 2 * stage.distance;
    if (is_far) {
      const vec3 along = light.type == LightType::directional ? axis : glm::normalize(middle - at);
      at = middle - 0.75F * stage.distance * along;
      diagram.add_arrow(at, at + 0.2F * stage.distance * along, color, 1.5F);
    }
    if (light.type == LightType::spot && !is_far) {
      const vec3 first =
          glm::normalize(glm::cross(axis, std::abs(axis.x) < 0.9F ? vec3(1, 0, 0) : vec3(0, 1, 0)));
      const auto rim = [&](int step) {
        const float around = pi * static_cast<float>(step) / 16, cutoff = glm::radians(light.cutoff);
        const vec3 out = std::cos(around) * first + std::sin(around) * glm::cross(axis, first);
        return at + 0.2F * stage.distance * (std::cos(cutoff) * axis + std::sin(cutoff) * out);
      };
      for (int step = 0; step < 32; ++step) {
        diagram.add_rod(rim(step), rim(step + 1), color, 0.5F);
        if (step % 4 == 0) diagram.add_rod(at, rim(step), color, 0.5F);
      }
    }
    diagram.balls.push_back({at, color, is_far ? 2.5F : 4.5F});
    diagram.lamps.push_back({i, at, is_far ? std::optional(middle) : std::nullopt});
    diagram.framed.push_back(at);
    if (i < most_lights_shown) diagram.labels.push_back({fmt::format("light {}", i), at, color, {0, -1.3F}});
  }
}

// The frame, flattened onto the diagrams' own background.
Image opaque_frame(const Image& frame) {
  Canvas canvas(frame.width, frame.height, palette::night);
  canvas.paste(frame, 0, 0);
  return canvas.take();
}

// From one side of the camera and a little above, so that both it and its subject show.
vec3 side_view(const Stagecraft& stage, float degrees_round) {
  const vec3 back = stage.view_to_diagram[2];
  const float angle = std::atan2(back.x, back.z) + glm::radians(degrees_round);
  return glm::normalize(vec3(std::sin(angle), 0.6F, std::cos(angle)));
}

}  // namespace

Diagram camera_diagram(Renderer& renderer, const DrawnScene& drawn, OutsideKind kind, const Theme& theme) {
  Scene seen = one_sample_raster(drawn.scene);
  if (kind == OutsideKind::fates) seen.settings.draw = DrawMode::solid;
  if (kind != OutsideKind::frustum) seen.settings.shadows = Shadows::none;
  if (kind == OutsideKind::world || kind == OutsideKind::view) seen = no_wider_than(160, seen);
  Frame frame =
      renderer.render(seen, {.buffers = {Buffer::depth}, .trace_geometry = kind == OutsideKind::fates});
  const std::vector<Fate> fates = frame.geometry ? take_geometry(frame).fates : std::vector<Fate>();
  if (const std::optional<float> cutting =
          near_plane_to_show_clipping(fates, frame.buffers.at(Buffer::depth));
      cutting && cutting != seen.camera.near_plane) {
    seen.camera.near_plane = cutting;
    Diagram diagram = camera_diagram(renderer, DrawnScene(renderer, seen), kind, theme);
    diagram.caption = "The near plane is moved in, to cut";
    return diagram;
  }
  const Stagecraft stage(drawn, frame.buffers.at(Buffer::depth), kind == OutsideKind::view);
  const bool about_frustum = kind == OutsideKind::frustum || kind == OutsideKind::fates;

  Diagram diagram{.theme = theme,
                  .framed = stage.subject,
                  .seen_from = side_view(stage, kind == OutsideKind::fates ? 78 : 52)};
  for (const vec3 corner : stage.section(0)) diagram.framed.push_back(corner);
  for (const vec3 corner :
       stage.section(kind == OutsideKind::frustum ? stage.reach : std::min(stage.distance, stage.reach)))
    diagram.framed.push_back(corner);
  if (stage.reach < (kind == OutsideKind::fates ? 1.7F : 2) * stage.distance)
    for (const vec3 corner : stage.section(stage.reach)) diagram.framed.push_back(corner);
  const Bounds framed = diagram.framed_bounds();

  bool cuts_something = false;
  if (kind == OutsideKind::fates) {
    cuts_something = std::ranges::count(fates, Fate::clipped) > 0;
    add_by_fate(diagram, drawn, fates);
  } else {
    add_objects(diagram, drawn, stage);
  }
  add_camera(diagram, stage, 0.04F * framed.radius());
  add_frustum(diagram, stage, kind == OutsideKind::frustum || (about_frustum && cuts_something));
  if (!about_frustum && drawn.scene.settings.shading != Shading::unlit) add_lights(diagram, drawn, stage);
  if (kind == OutsideKind::frustum) {
    const double depth =
        drawn.projector.perspective ? 0.3 * stage.distance : std::min(0.0, drawn.projector.range.near_plane);
    diagram.add_picture(stage.section(depth), opaque_frame(frame.picture));
    diagram.add_outline(stage.section(depth), palette::yellow, 0.8F);
    diagram.labels.push_back({"the picture", stage.section(depth)[1], palette::yellow, {0, 1}});
  }
  if (kind == OutsideKind::view) {
    diagram.add_axes(vec3(0), mat3(0.25F * stage.distance));
    diagram.add_rod(vec3(0), stage.ahead(stage.distance), palette::faded(theme.axes[2], 0.7F), 0.6F);
  }
  if (kind == OutsideKind::world && glm::length(framed.center()) < 2 * framed.radius())
    diagram.add_axes(vec3(0), mat3(0.45F * framed.radius()));
  return diagram;
}

}  // namespace scanlight
