// Hidden-surface removal for one band: project, scan-convert and depth-test.
#pragma once

#include "rasterizer/base/stage.h"
#include "rasterizer/fast/pass.h"
#include "rasterizer/fast/scan/scan.h"
#include "rasterizer/fast/shade/runner.h"

SCANLIGHT_LANES_BEGIN

// What one worker has done.
struct Tally {
  StageClock clock;
  std::uint64_t triangles = 0;
  std::uint64_t fragments = 0;
  std::uint64_t shaded = 0;
};

// Leaves the nearest face of all but the blended draws at each sample.
void fill_z_buffers(const FramePlan& plan, const Pass& pass, Region band, bool with_background,
                    std::span<ZBuffer> z_buffers, Tally& tally);

// Adds to the list every blended fragment that passes the depth test.
void add_blended(const FramePlan& plan, const Pass& pass, Region band, std::span<const ZBuffer> z_buffers,
                 FragmentList& list, Tally& tally);

Holes holes_of(const FramePlan& plan, const Pass& pass, int sample, const Draw& draw);
Mask passes_depth_test(const FramePlan& plan, const ZBuffer& z_buffer, const FragmentRow& row);

SCANLIGHT_LANES_END
