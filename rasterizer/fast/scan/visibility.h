// Hidden-surface removal for one band: project, scan-convert and depth-test.
#pragma once

#include "rasterizer/base/stage.h"
#include "rasterizer/fast/pass.h"
#include "rasterizer/fast/scan/band.h"
#include "rasterizer/fast/shade/fragment_list.h"
#include "rasterizer/pipeline/trace.h"
#include "rasterizer/simd/lanes.h"

SCANLIGHT_LANES_BEGIN

// What one worker has done.
struct Tally {
  StageClock clock;
  std::uint64_t triangles = 0;
  std::uint64_t fragments = 0;
  std::uint64_t shaded = 0;
};

// Leaves the nearest face of all but the blended draws at each pixel.
void fill_z_buffer(const FramePlan& plan, const Pass& pass, Region band, ZBuffer& z_buffer, Tally& tally);

// Adds to the list every blended fragment that passes the depth test.
void add_blended(const FramePlan& plan, const Pass& pass, Region band, ZBuffer& z_buffer, FragmentList& list,
                 Tally& tally);

void count_overdraw(const Pass& pass, Region band, FloatImage& overdraw);

// Every fragment that reaches one pixel of the band, and what the finished z-buffer makes of it.
std::vector<FragmentTrace> trace_fragments(const FramePlan& plan, const Pass& pass, ivec2 pixel,
                                           ZBuffer& z_buffer);

SCANLIGHT_LANES_END
