#pragma once

#include "rasterizer/fast/shade/batch.h"
#include "rasterizer/pipeline/shading_trace.h"

SCANLIGHT_LANES_BEGIN

// One pixel of a batch, for the inspector. The batch must have Detail::everything.
ShadingTrace record_shading(const Job& job, Batch& batch, int pixel);

SCANLIGHT_LANES_END
