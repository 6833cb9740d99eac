// From a ray's hit to the Fragment that the rasterizer's own shading takes. One lane wide.
#pragma once

#include "rasterizer/fast/shade/fragment.h"
#include "rasterizer/transport/ray_group.h"

SCANLIGHT_LANES_BEGIN

static_assert(lanes == 1);

// `rays` are the ray and its neighbours, which size the footprint on a texture. Fragment::pixel must be
// set, to the pixel whose ray it is.
void fill_fragment(const FramePlan& plan, const Hit& hit, const PixelRays& rays, bool is_from_camera,
                   Fragment& fragment);

bool is_in_hole(const FramePlan& plan, const Hit& hit);

// Where a ray that leaves the surface toward `direction` must start, to be clear of it despite rounding.
vec3 start_of_ray(const Hit& hit, const Fragment& fragment, vec3 direction);

SCANLIGHT_LANES_END
