#pragma once

#include "rasterizer/inspect/common/drawn_scene.h"
#include "rasterizer/inspect/explain/explain.h"

namespace scanlight {

// Casts one ray from a point of triangle `own` to the light's centre, trying every triangle in double
// precision. It shares nothing with the renderer's shadows, so it can be a second opinion on them.
std::optional<Blocker> find_blocker(const DrawnScene& drawn, dvec3 point, int own, const Light& light);

}  // namespace scanlight
