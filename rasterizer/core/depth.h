// Stage 4. The z-buffer (Catmull, 1974) holds, for each pixel, the depth of the nearest thing drawn there so
// far. Triangles can then come in any order, and may pass through each other.
#pragma once

#include "rasterizer/base/grid.h"
#include "rasterizer/base/math.h"

namespace scanlight::core {

// What the z-buffer is cleared to.
constexpr double nothing_drawn = infinity;

// A flat triangle is still flat after the divide by w. So depth, alone of all that a triangle carries, is
// linear across the screen, and takes the screen's own weights with no correction (see interpolate.h).
inline double depth_at(const Corners<double>& depths, vec3 on_screen) {
  return depths[0] + (depths[1] - depths[0]) * on_screen.y + (depths[2] - depths[0]) * on_screen.z;
}

// The z-test. At equal depth, what was drawn first stays.
inline bool is_nearer(double depth, double held) { return depth < held; }

}  // namespace scanlight::core
