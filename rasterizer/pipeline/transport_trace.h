// How the renderers of light transport found one pixel. Positions are in world space, and light comes before
// fog and gamma.
#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "rasterizer/base/image.h"

namespace scanlight {

// How a ray came to be.
enum class RayKind { camera, matte, gloss, mirror, glass };

struct LightShare {
  std::string_view source;  // "lamps", "caustic map", ...
  vec3 light;
};

struct PathStep {
  RayKind ray = RayKind::camera;
  int triangle = -1;  // that the ray met, or -1 if it left the scene
  vec3 position{0};   // or a point far along the ray
  vec3 carried{1};    // the share of the light there that reaches the pixel
  std::vector<LightShare> gains{};
};

struct PatchTrace {
  std::array<vec3, 3> corners{};
  vec3 reflectance{0}, emission{0};
  std::vector<vec3> by_bounce{};  // the mean radiance that reached it
  Image hemicube{};               // unfolded, with each patch that it shows in its radiosity
  int patches = 0, shots = 0;     // of the whole solution
};

struct TransportTrace {
  std::vector<std::vector<PathStep>> paths{};  // one for each sample, under path and photon
  int photons = 0, caustic_photons = 0;
  std::optional<PatchTrace> patch{};  // under radiosity, unless the pixel shows the background
};

}  // namespace scanlight
