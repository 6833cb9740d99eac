#pragma once

#include "rasterizer/simd/vectors.h"
#include "rasterizer/texture/environment_map.h"

SCANLIGHT_LANES_BEGIN

// What is seen in a direction of any length, filtered bilinearly.
Vec3 look_toward(const EnvironmentMap& map, const Vec3& direction);

// As a surface of that roughness mirrors it. The map must be blurred.
Vec3 look_blurred(const EnvironmentMap& map, const Vec3& direction, Float roughness);

SCANLIGHT_LANES_END
