#pragma once

#include <memory>

#include "rasterizer/base/workers.h"
#include "rasterizer/pipeline/frame.h"
#include "rasterizer/plan/frame_plan.h"

namespace scanlight::glsl {

// The step between planning and drawing: it sets the uniforms, and runs the vertex shaders.
class Stage {
 public:
  Stage();
  ~Stage();

  // Gives each draw with GLSL shaders its DrawShaders, and a mesh of its moved vertices, until the next call.
  void run(FramePlan& plan, const FrameRequest& request, Simd simd, Workers& workers, Warnings& warnings);

 private:
  struct Memory;
  std::unique_ptr<Memory> memory_;
};

}  // namespace scanlight::glsl
