// Ambient occlusion. Ambient light is taken to come evenly from all around, so a point gets the share of it
// that nothing nearby is in the way of. That share is found for each pixel before the frame is drawn.
#pragma once

#include <memory>

#include "rasterizer/base/workers.h"
#include "rasterizer/plan/frame_plan.h"

namespace scanlight {

// The length of a row of FramePlan::unoccluded: whole vectors of any width.
constexpr int occlusion_stride(int width) { return (width + 15) & -16; }

// One for each value of the setting but `none`.
class OcclusionMethod {
 public:
  virtual ~OcclusionMethod() = default;

  // Sets the cosine-weighted share of directions that are free within the radius, for the nearest surface at
  // each pixel that is not translucent.
  virtual void find(const FramePlan& plan, float radius, Workers& workers, float* unoccluded) = 0;
};

std::unique_ptr<OcclusionMethod> make_ray_occlusion();

class AmbientOcclusion {
 public:
  // The plan, with `unoccluded` set if its settings ask for that. Valid until the next call.
  const FramePlan& occlude(const FramePlan& plan, Simd simd, Workers& workers);

 private:
  std::pair<Occlusion, Simd> made_for_{};
  std::unique_ptr<OcclusionMethod> method_;
  std::vector<float> unoccluded_;
  FramePlan plan_;
};

}  // namespace scanlight
