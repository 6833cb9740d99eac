#pragma once

#include "rasterizer/fast/shade/batch.h"

SCANLIGHT_LANES_BEGIN

// Sets the colour by calling the material's fragment shader, one lane at a time.
void run_fragment_shader(const Job&, Batch&);

SCANLIGHT_LANES_END
