#pragma once

#include "rasterizer/plan/frame_plan.h"
#include "rasterizer/simd/functions.h"

SCANLIGHT_LANES_BEGIN

// The share f of a surface's own colour that gets through this much fog.
SCANLIGHT_INLINE Float fog_factor(const Fog& fog, Float distance) {
  if (fog.mode == FogMode::linear) return saturate((fog.end - distance) / (fog.end - fog.start));
  const Float thickness = fog.density * distance;
  return saturate(exp(fog.mode == FogMode::exp ? -thickness : -thickness * thickness));
}

SCANLIGHT_INLINE Float fog_factor(const FramePlan& plan, const Vec3& position) {
  const Fog& fog = plan.scene->fog;
  return fog_factor(
      fog, fog.distance == FogDistance::planar ? abs(dot(position, plan.forward)) : length(position));
}

SCANLIGHT_LANES_END
