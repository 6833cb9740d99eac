// Jensen, "Global Illumination using Photon Maps" (1996). First photons fly from the lights, and are kept
// where they land. Then paths from the eye ask how thickly they lie.
#pragma once

#include "rasterizer/transport/common/world.h"
#include "rasterizer/transport/photon/photon_map.h"

namespace scanlight::transport {

// A caustic photon has met nothing but mirrors and glass, and at least one of those.
enum class PhotonKind { any, caustic };

// Follows one photon from its source. `share` is its part of that source's flux.
void trace_photon(const World& world, int source, const Bounds& target, float share, PhotonKind kind,
                  Dice& dice, std::vector<Photon>& landed);

struct PhotonMaps {
  PhotonMap global, caustic;
  // Fewer photons. Each has the global map's estimate there as its `flux`, and that estimate's radius
  // as its `reach`, or 0 if it is lopsided (after Christensen, "Faster photon map global illumination",
  // 1999).
  PhotonMap estimates;
};

void gather_light(const World& world, const PhotonMaps& maps, Surface surface, Path& path);

}  // namespace scanlight::transport
