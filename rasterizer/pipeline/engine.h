#pragma once

#include <memory>

#include "rasterizer/base/workers.h"
#include "rasterizer/pipeline/frame.h"
#include "rasterizer/plan/frame_plan.h"

namespace scanlight {

// A way to draw a plan: one for each RendererKind.
class Engine {
 public:
  virtual ~Engine() = default;

  // What it cannot give of a request, the fast rasterizer gives in its place.
  virtual bool fills(Buffer) const { return true; }
  virtual bool traces_pixels() const { return true; }
  virtual bool traces_geometry() const { return true; }

  // The frame has been opened (see outputs.h). Fills its picture, the buffers that it holds, and its traces.
  virtual void draw(const FramePlan& plan, const FrameRequest& request, Workers& workers, Frame& frame) = 0;
};

// `simd` is one that can run here.
std::unique_ptr<Engine> make_engine(RendererKind kind, Simd simd);

std::unique_ptr<Engine> make_textbook();
std::unique_ptr<Engine> make_ray_tracer();

}  // namespace scanlight
