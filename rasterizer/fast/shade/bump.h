#pragma once

#include "rasterizer/fast/shade/fragment.h"

SCANLIGHT_LANES_BEGIN

// Tilts each fragment's normal by the draw's normal and bump maps. For emboss it only notes the tilt.
void apply_bump(const ShadingJob& job, std::span<Fragment> fragments);

SCANLIGHT_LANES_END
