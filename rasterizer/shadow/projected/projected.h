// Blinn, "Me and My (Fake) Shadow" (1988): one matrix flattens a caster from the light onto a plane, and
// the flattened triangles are drawn like any others. They mark a stencil, so overlaps do not darken twice,
// and only the receiver's own pixels read it, so the shadow ends where the receiver does.
#pragma once

#include "rasterizer/shadow/method.h"

SCANLIGHT_LANES_BEGIN

class ProjectedShadows : public ShadowMethod {
 public:
  // Finds the receivers: flat draws, and the sides of simple ones such as boxes and rooms.
  void open_frame(const ShadowFrame& frame) override;

  void judge_band(const ShadowFrame& frame, const Pass& pass, const ScannedBand& band) const override;

 private:
  struct FlatReceiver {
    const Draw* draw;
    int first_number, end_number;
    dvec4 plane;
  };

  std::vector<FlatReceiver> receivers_;
};

SCANLIGHT_LANES_END
