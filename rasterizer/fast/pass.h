#pragma once

#include <span>
#include <vector>

#include "rasterizer/base/fixed_vector.h"
#include "rasterizer/fast/scan/band.h"
#include "rasterizer/plan/frame_plan.h"

namespace scanlight {

// Where anti-aliasing puts a pixel's samples, from its top left. No two share a row or a column, so an edge
// that is nearly level or upright still gets every step of grey.
std::span<const vec2> sample_places(Antialiasing aa);

// The same, or the regular grid of `supersample`.
std::span<const vec2> sample_places(const Settings& settings);

// The scene drawn once, and shaded once for each face in a pixel. A plain frame is one pass, and so is a
// multisampled one, which has four z-buffers. Supersampling has a pass for each sample.
struct Pass {
  Pass() : viewport(Lens{}, ivec2(1)) {}

  // `samples` are from the pixel's top left. The pass must not move afterwards.
  void aim(const FramePlan& plan, std::span<const vec2> samples);

  int sample = -1;  // the first of the pixel's samples that it colours, or -1 for none
  bool writes_buffers = false;
  vec2 place{0.5F};                         // where a pixel is shaded
  FixedVector<ivec2, most_samples> shifts;  // of a triangle, in subpixels, to bring each sample to that place
  Viewport viewport;
  PixelRays rays;
  std::array<PixelRays, most_samples> sample_rays;
  std::vector<PlacedDraw> draws;

  vec2 place_of(int own_sample) const { return place - vec2(shifts[own_sample]) / float{subpixels}; }

  // Buffers hold one surface at a pixel, so a pass for them alone takes translucent surfaces as solid.
  bool blends(const Draw& draw) const { return sample >= 0 && draw.is_blended(); }
};

// Returns the passes that a frame needs. They live in `store`.
std::span<const Pass> plan_passes(const FramePlan& plan, bool with_color, bool with_buffers,
                                  std::vector<Pass>& store);

}  // namespace scanlight
