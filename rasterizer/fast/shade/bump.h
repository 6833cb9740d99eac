#pragma once

#include "rasterizer/fast/shade/batch.h"

SCANLIGHT_LANES_BEGIN

// Tilts each pixel's normal by the draw's normal and bump maps. For emboss it only notes the tilt.
void apply_bump(const Job&, Batch&);

SCANLIGHT_LANES_END
