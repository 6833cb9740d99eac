// The lighting equation's terms one by one, before any clamp. Shading keeps only their sums, so these are
// worked afresh by light() of core/lighting.h.
#pragma once

#include "rasterizer/core/lighting.h"
#include "rasterizer/fast/shade/batch.h"

SCANLIGHT_LANES_BEGIN

struct Terms {
  Vec3 emission, ambient, diffuse, specular;
};

// One lamp's, with no map, at vector i of some sites.
Terms terms_from(const Lamp& lamp, Float visible, const Job& job, const Batch& batch, const Sites& sites,
                 int i);

// All lamps', with the maps, at the pixels.
void find_terms(const Job& job, Batch& batch, Each<Terms>& terms);

// s: 1 for a lamp that casts no shadow.
void find_visibility_of(const Lamp& lamp, const Job& job, const Batch& batch, Each<Float>& visible);

SCANLIGHT_LANES_END
