#pragma once

#include <span>
#include <vector>

#include "rasterizer/fast/geometry/viewport.h"
#include "rasterizer/plan/frame_plan.h"

namespace scanlight {

// Where anti-aliasing puts a pixel's samples, from its top left. No two share a row or a column, so an edge
// that is nearly level or upright still gets every step of grey.
std::span<const vec2> sample_places(Antialiasing aa);

// The scene drawn once, with one sample in each pixel. A plain frame is one pass; anti-aliasing adds more.
struct Pass {
  Pass() : viewport(Lens{}, ivec2(1)) {}

  // `sample_place` is from the pixel's top left. The pass must not move afterwards.
  void aim(const FramePlan& plan, vec2 sample_place);

  int sample = -1;  // which of the pixel's samples it colours, or -1 for none
  bool writes_buffers = false;
  vec2 place{0.5F};
  Viewport viewport;
  PixelRays rays;          // through the samples
  PixelRays shading_rays;  // the same, but through the pixel's centre when multisampling
  std::vector<PlacedDraw> draws;

  // Buffers hold one surface at a pixel, so a pass for them alone takes translucent surfaces as solid.
  bool blends(const Draw& draw) const { return sample >= 0 && draw.is_blended(); }
};

// Returns the passes that a frame needs. They live in `store`.
std::span<const Pass> plan_passes(const FramePlan& plan, bool with_color, bool with_buffers,
                                  std::vector<Pass>& store);

}  // namespace scanlight
