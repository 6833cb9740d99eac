// Buffers and traces look on from outside, between the stages. They change no colour.
#pragma once

#include "rasterizer/fast/film.h"
#include "rasterizer/fast/pass.h"
#include "rasterizer/fast/shade/program.h"

SCANLIGHT_LANES_BEGIN

class Watch {
 public:
  Watch(const FramePlan& plan, const FrameRequest& request, Frame& frame);

  // One band of one pass.
  struct Band {
    const FramePlan& plan;
    const Pass& pass;
    Region region;
    Frame& frame;
    std::span<SampleTrace> traces;  // by sample; none unless the traced pixel is here

    Detail detail() const {
      return pass.writes_buffers || !traces.empty() ? Detail::everything : Detail::none;
    }
    void after_scan(std::span<const ZBuffer> z_buffers) const;
    void after_shading(const Job& job, Batch& batch) const;
    void after_blending(const Film& film) const;
  };

  Band over(const Pass& pass, Region region) const;
  void after_frame() const;

 private:
  const FramePlan& plan_;
  const FrameRequest& request_;
  Frame& frame_;
};

SCANLIGHT_LANES_END
