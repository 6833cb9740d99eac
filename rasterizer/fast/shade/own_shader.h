#pragma once

#include "rasterizer/fast/shade/fragment.h"

SCANLIGHT_LANES_BEGIN

// Sets color by calling the material's fragment shader, one lane at a time.
void run_fragment_shader(const ShadingJob& job, std::span<Fragment> fragments);

SCANLIGHT_LANES_END
