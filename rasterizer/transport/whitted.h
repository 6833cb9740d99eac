// Whitted, "An Improved Illumination Model for Shaded Display" (1980): light the nearest surface as the
// rasterizer would, and add what its mirrored and refracted rays see.
#pragma once

#include "rasterizer/pipeline/frame.h"
#include "rasterizer/transport/ray_scene.h"

SCANLIGHT_LANES_BEGIN

struct CameraSample {
  const PixelRays& rays;
  ivec2 pixel;
  int budget;  // how many rays it may split into, for a soft shadow or frosted glass
  std::uint32_t seed;
  SampleTrace* trace;
};

// Premultiplied by its alpha.
vec4 trace_color(const FramePlan& plan, const RayScene& scene, const CameraSample& sample);

void trace_buffers(const FramePlan& plan, const RayScene& scene, const CameraSample& sample, Frame& frame);

SCANLIGHT_LANES_END
