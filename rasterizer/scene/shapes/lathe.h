// Surfaces of revolution about the y axis. u runs once around, with its seam at the back (-z).
#pragma once

#include <span>

#include "rasterizer/scene/mesh.h"

namespace scanlight {

// A point of the outline that is turned, as (radius, y). The outside lies to the right of its path.
struct OutlinePoint {
  vec2 position;
  vec2 normal;
  float v;
};

// (cos, sin) of step / steps of a turn: exact at the quarters, and the same again after each whole turn.
vec2 point_on_circle(std::int64_t step, std::int64_t steps);

void add_revolved(Mesh& mesh, std::span<const OutlinePoint> outline, int segments);

// One polygon of radius 1 that closes a surface at y = 1 or y = -1.
void add_disc(Mesh& mesh, float y, int segments);

// Turns a smooth curve through the profile's points, cut into `rings` between each two of them.
void add_lathe(Mesh& mesh, std::span<const vec2> profile, int segments, int rings);

}  // namespace scanlight
