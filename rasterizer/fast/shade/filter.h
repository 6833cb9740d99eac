#pragma once

#include "rasterizer/fast/shade/batch.h"

SCANLIGHT_LANES_BEGIN

// Filters a texture under up to batch_size footprints, which are in the image's own (u, v).
// Equals nearest(), bilinear() and trilinear() of core/texture.h.
void sample(const Sampler& sampler, const Footprint* footprints, int count, Vec4* colors);

SCANLIGHT_LANES_END
