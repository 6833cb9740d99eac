#pragma once

#include <span>

#include "rasterizer/core/lighting.h"
#include "rasterizer/fast/shade/batch.h"

SCANLIGHT_LANES_BEGIN

// Sets to_eye, matte and gloss from position and normal. The batch gives the shadows, and any emboss.
//
// Equals light() of core/lighting.h, and calls the same terms. But it takes the lamps one at a time through
// the whole batch, with a loop that is made for that kind of lamp and highlight.
void light_sites(const Job& job, const Batch& batch, std::span<Sites> places);

SCANLIGHT_LANES_END
