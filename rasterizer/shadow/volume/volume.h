// Stencil shadow volumes, by z-fail. From a visible point, count the volumes' surfaces that lie behind it:
// one up for each that leaves a volume, one down for each that enters. What is left is the number of volumes
// that the point is in, wherever the camera stands.
#pragma once

#include "rasterizer/shadow/method.h"

SCANLIGHT_LANES_BEGIN

class ShadowVolumes : public ShadowMethod {
 public:
  bool works_on_whole_passes() const override { return true; }

  // Builds every lamp's volumes, and sorts their triangles into the bands that they cross.
  void open_pass(const ShadowFrame& frame, const Pass& pass) override;

  void judge_band(const ShadowFrame& frame, const Pass& pass, const ScannedBand& band) const override;

 private:
  struct Share {
    const Lamp* lamp;
    const Draw* draw;
    std::uint32_t first, count;
  };

  void count_volumes(int shadow, const ScannedBand& band, const ZBuffer& z_buffer, ivec2 shift) const;

  std::size_t bin_of(int worker, int shadow, int band) const {
    return (static_cast<std::size_t>(worker) * shadows_ + shadow) * bands_ + band;
  }

  std::vector<Share> jobs_;
  std::vector<std::vector<ScreenTriangle>> bins_;
  int workers_ = 0, shadows_ = 0, bands_ = 0;
};

SCANLIGHT_LANES_END
