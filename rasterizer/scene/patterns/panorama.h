// Where the texels of an equirectangular Environment lie.
#pragma once

#include <cmath>

#include "rasterizer/base/math.h"

namespace scanlight {

// The longitude from -z, and the elevation.
inline vec2 panorama_angles(ivec2 texel, ivec2 size) {
  return ((vec2(texel) + 0.5F) / vec2(size) - 0.5F) * vec2(2 * pi, -pi);
}

inline vec3 panorama_direction(vec2 angles) {
  const float level = std::cos(angles.y);
  return {level * std::sin(angles.x), std::sin(angles.y), -level * std::cos(angles.x)};
}

}  // namespace scanlight
