#pragma once

#include "rasterizer/fast/shade/fragment.h"
#include "rasterizer/fast/shade/fragment_list.h"

SCANLIGHT_LANES_BEGIN

// Asks the cache for the run's triangles and vertices, which lie scattered through a large mesh.
void prefetch_corners(const FragmentList& list, const FragmentList::Run& run,
                      const LitTable* lit_ahead = nullptr);

SCANLIGHT_LANES_END
