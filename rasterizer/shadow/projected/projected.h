// Blinn, "Me and My (Fake) Shadow" (1988): one matrix flattens a caster from the light onto a plane, and
// the flattened triangles are drawn like any others. They mark a stencil, so overlaps do not darken twice,
// and only the receiver's own pixels read it, so the shadow ends where the receiver does.
#pragma once

#include "rasterizer/base/error.h"
#include "rasterizer/fast/scan/band.h"
#include "rasterizer/fast/shade/fragment_list.h"
#include "rasterizer/plan/frame_plan.h"
#include "rasterizer/simd/lanes.h"

SCANLIGHT_LANES_BEGIN

class ProjectedShadows {
 public:
  // Finds the receivers: flat draws, and the sides of simple ones such as boxes and rooms.
  void prepare(const FramePlan& plan, Warnings& warnings);

  void mark(const FramePlan& plan, const Viewport& camera, BandBuffer<std::int32_t>& stencil,
            FragmentList& list) const;

 private:
  struct FlatReceiver {
    const Draw* draw;
    int first_number, end_number;
    dvec4 plane;
  };

  std::vector<FlatReceiver> receivers_;
};

SCANLIGHT_LANES_END
