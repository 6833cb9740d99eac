// Mirrors and glass. The rasterizer looks them up in the environment map; the ray tracer follows the rays.
#pragma once

#include "rasterizer/fast/shade/environment_lookup.h"
#include "rasterizer/fast/shade/fragment.h"

SCANLIGHT_LANES_BEGIN

// Snell's law, for a ray from the eye's side. `ratio` is that side's index over the other's. Past the
// critical angle no light gets through, and the ray is mirrored.
SCANLIGHT_INLINE Vec3 refracted(const Vec3& to_eye, const Vec3& normal, Float ratio) {
  const Float cos_in = dot(normal, to_eye), cos_out_squared = 1.0F - ratio * ratio * (1.0F - cos_in * cos_in);
  return select(cos_out_squared >= 0.0F,
                normal * (ratio * cos_in - sqrt(max(cos_out_squared, 0.0F))) - to_eye * ratio,
                normal * (2.0F * cos_in) - to_eye);
}

SCANLIGHT_INLINE Vec3 environment_toward(const FramePlan& plan, const Vec3& direction) {
  return look_toward(*plan.environment, plan.world_to_environment * direction);
}

// Mixes the environment into `lit`, by the material's reflectivity and refraction.
void reflect_environment(const ShadingJob& job, std::span<Fragment> fragments);

SCANLIGHT_LANES_END
