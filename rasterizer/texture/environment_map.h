#pragma once

#include <vector>

#include "rasterizer/scene/environment.h"
#include "rasterizer/scene/settings.h"

namespace scanlight {

// An environment's image as the frame needs its values: linear under sRGB gamma, and otherwise as shown.
struct EnvironmentMap {
  EnvironmentMap(const Environment& environment, Gamma gamma);

  Environment::Layout layout;
  ivec2 size;                // of the image, or of one face of a cube
  std::vector<vec4> texels;  // top row first

  // Makes `blurred`: small panoramas, one under the other, as roughnesses of 1/4, 2/4, 3/4 and 1 mirror it.
  // The last is also the light that a matte surface gathers.
  void blur();
  static constexpr int blur_levels = 4;
  static constexpr ivec2 blurred_size{64, 32};
  std::vector<vec4> blurred;
};

}  // namespace scanlight
