// What a texture filter read.
#pragma once

#include <vector>

#include "rasterizer/fast/shade/batch.h"
#include "rasterizer/pipeline/texel_trace.h"

SCANLIGHT_LANES_BEGIN

Float level_of_detail(const Sampler& sampler, const Footprint& footprint);
std::vector<TexelTrace> trace_texels(const Sampler& sampler, const Footprint& footprint, int lane);

SCANLIGHT_LANES_END
