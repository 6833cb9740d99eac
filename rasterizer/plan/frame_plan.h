// A scene, worked out into the form that the stages read. All its positions are measured from the eye,
// along the world's axes, so that floats are sharpest where the camera looks closest.
#pragma once

#include <algorithm>
#include <vector>

#include "rasterizer/plan/draw.h"
#include "rasterizer/plan/lens.h"
#include "rasterizer/scene/scene.h"
#include "rasterizer/texture/environment_map.h"

namespace scanlight {

struct Lamp : core::LightSource {
  int index = 0;     // in Scene::lights
  float radius = 0;  // for a directional light, as seen from one unit away
  int shadow = -1;   // its place among the lamps that cast shadows, or -1

  bool is_directional() const { return kind == Kind::directional; }

  // In homogeneous coordinates: a directional light is a point at infinity.
  dvec4 place() const { return is_directional() ? dvec4(-axis, 0) : dvec4(position, 1); }
};

struct FramePlan {
  const Scene* scene = nullptr;
  Settings settings{};
  dvec3 eye{0};  // where the scene has it
  Lens lens{};
  vec3 forward{0, 0, -1};
  std::optional<vec3> fixed_view;  // v, where it is taken to be the same everywhere

  core::Lighting lighting;  // its ambient is the setting, and every ambient light
  std::vector<Lamp> lamps;  // its sources, with more about each
  int shadow_count = 0;

  std::vector<Draw> draws;  // by rising triangle number
  Bounds bounds;
  int triangles = 0;
  bool has_blending = false;

  const EnvironmentMap* environment = nullptr;
  mat3 world_to_environment{1};

  const float* unoccluded = nullptr;  // by pixel, the share of ambient light that arrives; null for all

  bool is_affine() const { return settings.interpolation == Interpolation::affine && !lens.parallel; }

  bool shows_environment() const {
    return environment && scene->environment.background && settings.background.a > 0;
  }

  // Where the environment is not shown. Premultiplied by its alpha.
  vec4 plain_background() const {
    const vec4 color = glm::clamp(settings.background, 0.0F, 1.0F);
    return {vec3(color) * color.a, color.a};
  }
  const Draw& draw_of(int triangle) const {
    return *std::partition_point(draws.begin(), draws.end(),
                                 [&](const Draw& draw) { return draw.end_number() <= triangle; });
  }
};

}  // namespace scanlight
