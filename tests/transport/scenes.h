// Scenes whose light has a closed form.
#pragma once

#include "tests/pipeline/support.h"
#include "tests/support/catch.h"

namespace scanlight::test {

inline std::vector<std::string> ray_solvers() { return {"renderer=path", "renderer=photon"}; }

inline std::vector<std::string> solvers() {
  std::vector<std::string> all = ray_solvers();
  all.emplace_back("renderer=radiosity");
  return all;
}

inline Material matte(vec3 diffuse, vec3 emission = black) {
  return {.diffuse = diffuse, .emission = emission};
}

inline Light bulb_at(vec3 position, float intensity) {
  return {.position = position, .intensity = intensity, .attenuation = {0, 0, 1}};
}

// Looks down from just above the floor, at a small square around the origin. Its one lamp is off.
inline Scene over_floor(const Material& floor, float half_side = 2) {
  return {.camera = {.position = {0, 0.05F, 0},
                     .up = {0, 0, -1},
                     .projection = Projection::orthographic,
                     .height = 0.05F,
                     .near_plane = 0.01F,
                     .far_plane = 1},
          .settings = {.size = {12, 12}, .ambient = black, .samples = 16},
          .lights = {{.intensity = 0}},
          .objects = {level_square(vec3(0), half_side, floor)}};
}

inline Scene inside(ShapeKind kind, vec3 scale, const Material& walls) {
  return {.camera = {.position = {0.1F, 0.2F, 0.3F},
                     .target = {1, -1, -1},
                     .fov = 90,
                     .near_plane = 0.01F,
                     .far_plane = 20},
          .settings = {.size = {24, 24}, .samples = 4, .bounces = 12},
          .lights = {{.intensity = 0}},
          .objects = {shape_of(kind, vec3(0), scale, walls)}};
}

inline vec3 mean_of(const Scene& scene) {
  const FloatImage colors = buffer_of(scene, Buffer::color);
  dvec3 sum(0);
  for (int y = 0; y < colors.height; ++y)
    for (int x = 0; x < colors.width; ++x) sum += value_at(colors, x, y);
  return sum / static_cast<double>(colors.width * colors.height);
}

// From a point to a parallel square of this half side, one unit above it.
inline float form_factor_to_square(float half_side) {
  const float slope = half_side / std::sqrt(1 + half_side * half_side);
  return 4 / pi * slope * std::atan(slope);
}

}  // namespace scanlight::test
