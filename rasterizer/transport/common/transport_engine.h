#pragma once

#include "rasterizer/core/store.h"
#include "rasterizer/pipeline/engine.h"
#include "rasterizer/pipeline/outputs.h"

namespace scanlight::transport {

// It finds colours alone. The rasterizer gives the other buffers, and the fragments of a trace.
class TransportEngine : public Engine {
 public:
  bool fills(Buffer buffer) const override { return buffer == Buffer::color; }
  bool traces_pixels() const override { return false; }
  bool traces_geometry() const override { return false; }

  void draw(const FramePlan& plan, const FrameRequest& request, Workers& workers, Frame& frame) final {
    StageClock clock;
    clock.start();
    if (needs_color(plan.settings, request)) solve(plan, request, workers, frame);
    clock.lap(Stage::shade);
    frame.stats.stage_ms = clock.ms;
    frame.stats.threads = workers.count();
    frame.stats.triangles_drawn = plan.triangles;
  }

 private:
  virtual void solve(const FramePlan& plan, const FrameRequest& request, Workers& workers, Frame& frame) = 0;
};

// Into the picture, and into the colour buffer if there is one.
inline void put_light(Frame& frame, FloatImage* floats, ivec2 pixel, vec4 premultiplied, Gamma gamma) {
  const vec3 linear = core::without_alpha(premultiplied);
  const vec4 color(gamma == Gamma::srgb ? core::encode_srgb(linear) : linear,
                   core::saturate(premultiplied.a));
  frame.picture.at(pixel.x, pixel.y) = to_rgba8(color);
  for (int c = 0; floats && c < floats->channels; ++c) floats->at(pixel.x, pixel.y, c) = color[c];
}

}  // namespace scanlight::transport
