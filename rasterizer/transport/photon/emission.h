// Photons as they leave their sources.
#pragma once

#include "rasterizer/transport/common/world.h"

namespace scanlight::transport {

// Where a photon first lands, and the flux that it would have if it were its source's only one.
struct Landing {
  Surface surface;
  vec3 flux;
};

// The sources are numbered: the lamps, the glowing surfaces if there are any, and the sky if there is one.
int source_count(const World& world, bool with_sky);

// No photon is spent on a direction that must miss the target.
std::optional<Landing> emit(const World& world, int source, const Bounds& target, Dice& dice);

}  // namespace scanlight::transport
