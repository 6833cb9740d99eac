// Most of a large mesh can be passed over a cluster at a time: off the band, turned away, or behind what is
// drawn.
#pragma once

#include <span>

#include "rasterizer/base/function_ref.h"
#include "rasterizer/fast/scan/band.h"
#include "rasterizer/simd/lanes.h"

SCANLIGHT_LANES_BEGIN

// The z-buffers that the triangles will be tested against, or none if hidden ones are wanted too.
using NearnessDrawn = std::span<const BandBuffer<float>::ConstRows>;

// Calls visit(cluster) for each one that may show in the region, roughly from near to far.
void for_each_cluster_in(const PlacedDraw& placed, Region region, NearnessDrawn drawn,
                         FunctionRef<void(int)> visit);

SCANLIGHT_LANES_END
