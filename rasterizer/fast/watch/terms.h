// The lighting equation's terms one by one, before any clamp. Shading keeps only their sums, so these are
// worked afresh by light() of core/lighting.h.
#pragma once

#include "rasterizer/fast/shade/microfacets.h"

SCANLIGHT_LANES_BEGIN

// One lamp's, with no map, at vector i of some sites.
Terms terms_from(const Lamp& lamp, Float visible, const Job& job, const Batch& batch, const Sites& sites,
                 int i);

// All lamps', with the maps, at the pixels.
void find_terms(const Job& job, Batch& batch, Each<Terms>& terms);

SCANLIGHT_LANES_END
