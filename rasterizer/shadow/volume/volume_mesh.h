// The surface of a shadow volume (Crow, 1977): the space that a caster hides from a light.
#pragma once

#include "rasterizer/base/function_ref.h"
#include "rasterizer/plan/frame_plan.h"
#include "rasterizer/plan/viewport.h"

namespace scanlight {

// Each triangle, turned to face the light, is the lid of a prism that runs away from it. Where two prisms
// share a wall from opposite sides the walls cancel, which leaves only the silhouette's. So the volume is
// closed for any mesh: open, tangled or badly wound.
//
// Emits the clipped surface for `count` of the draw's triangles from its `first`, and as many of its edges.
// Fronts face outward, and a triangle's `number` is how many prisms it bounds.
void build_volume(const FramePlan& plan, const Lamp& lamp, const Draw& draw, std::uint32_t first,
                  std::uint32_t count, const Viewport& viewport,
                  FunctionRef<void(const ScreenTriangle&)> emit);

}  // namespace scanlight
