// The geometry and scan stages, run again to see what the frame did not keep.
#pragma once

#include "rasterizer/fast/pass.h"
#include "rasterizer/fast/scan/band.h"
#include "rasterizer/pipeline/trace.h"
#include "rasterizer/simd/lanes.h"

SCANLIGHT_LANES_BEGIN

GeometryTrace trace_geometry(const FramePlan& plan);

void count_overdraw(const Pass& pass, Region band, FloatImage& overdraw);

// Every fragment that reaches one sample of a band, and what the finished z-buffer makes of it.
std::vector<FragmentTrace> trace_fragments(const FramePlan& plan, const Pass& pass, ivec2 pixel, int sample,
                                           const ZBuffer& z_buffer);

SCANLIGHT_LANES_END
