#pragma once

#include "rasterizer/scene/material.h"
#include "rasterizer/simd/vectors.h"

SCANLIGHT_LANES_BEGIN

// The colour of marble or wood at a point of the object's own space.
Vec3 solid_color(const SolidTexture& solid, const Vec3& point);

SCANLIGHT_LANES_END
