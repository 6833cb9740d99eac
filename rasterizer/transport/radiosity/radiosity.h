// Goral, Torrance, Greenberg and Battaile, "Modeling the Interaction of Light Between Diffuse Surfaces"
// (1984). If every surface is matte, a patch looks the same from all sides, and the rendering equation is
// linear in one unknown for each patch:
//
//     Bᵢ = Eᵢ + ρᵢ · Σ Fᵢⱼ · Bⱼ
//
// Progressive shooting (Cohen, Chen, Wallace and Greenberg, 1988) solves it with no matrix. Patches shoot the
// light that they have not yet shot, and what others reflect of it is in turn unshot.
#pragma once

#include "rasterizer/base/workers.h"
#include "rasterizer/transport/radiosity/patches.h"

namespace scanlight::transport {

// The mean radiance that reaches the patches.
struct Solution {
  Patches patches;
  BySide from_lamps{};              // straight from them
  std::vector<BySide> by_bounce{};  // all the rest; the first is straight from glowing surfaces and the sky
  int shots = 0;

  BySide total(bool with_lamps) const;
  BySide total_at_vertices(bool with_lamps) const;
};

// Calls report() with the share done after each bounce. The solution is unfinished if the work was cancelled.
Solution solve_radiosity(const FramePlan& plan, Workers& workers,
                         FunctionRef<void(float, const Solution&)> report);

}  // namespace scanlight::transport
