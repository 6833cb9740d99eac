#pragma once

#include "rasterizer/fast/shade/fragment.h"
#include "rasterizer/pipeline/shading_trace.h"

SCANLIGHT_LANES_BEGIN

// One lane of a shaded fragment, for the inspector. The job must have kept everything.
ShadingTrace record_shading(const ShadingJob& job, Fragment& fragment, int lane);

SCANLIGHT_LANES_END
