// From a ray's hit to the Batch that the rasterizer's own shading takes. One lane wide.
#pragma once

#include "rasterizer/fast/shade/runner.h"
#include "rasterizer/transport/ray_group.h"

SCANLIGHT_LANES_BEGIN

static_assert(lanes == 1);

// Runs all but the `finish` steps. The job's rays are the ray and its neighbours, which size the footprint on
// a texture, and `pixel` is the one whose ray it is.
Batch& shade_hit(LoneRunner& runner, const Hit& hit, ivec2 pixel);

bool is_in_hole(const FramePlan& plan, const Hit& hit);

struct SurfacePoint {
  explicit SurfacePoint(const Batch& batch);

  vec3 point;
  vec3 plane_normal;  // on either side
};

// Where a ray that leaves the surface toward `direction` must start, to be clear of it despite rounding.
vec3 start_of_ray(const Hit& hit, const SurfacePoint& surface, vec3 direction);

SCANLIGHT_LANES_END
