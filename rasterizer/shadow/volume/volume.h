// Stencil shadow volumes, by z-fail. From a visible point, count the volumes' surfaces that lie behind it:
// one up for each that leaves a volume, one down for each that enters. What is left is the number of volumes
// that the point is in, wherever the camera stands.
#pragma once

#include "rasterizer/base/workers.h"
#include "rasterizer/fast/scan/band.h"
#include "rasterizer/fast/shade/fragment_list.h"
#include "rasterizer/plan/frame_plan.h"
#include "rasterizer/simd/lanes.h"

SCANLIGHT_LANES_BEGIN

class ShadowVolumes {
 public:
  // Builds every lamp's volumes, and sorts their triangles into the bands that they cross.
  void build(const FramePlan& plan, const Viewport& viewport, Workers& workers);

  void mark(int band, Region region, const ZBuffer& z_buffer, BandBuffer<std::int32_t>& stencil,
            FragmentList& list) const;

 private:
  struct Job {
    const Lamp* lamp;
    const Draw* draw;
    std::uint32_t first, count;
  };

  std::size_t bin_of(int worker, int shadow, int band) const {
    return (static_cast<std::size_t>(worker) * shadows_ + shadow) * bands_ + band;
  }

  std::vector<Job> jobs_;
  std::vector<std::vector<ScreenTriangle>> bins_;
  int workers_ = 0, shadows_ = 0, bands_ = 0;
};

SCANLIGHT_LANES_END
