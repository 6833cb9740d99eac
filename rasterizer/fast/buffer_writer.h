#pragma once

#include "rasterizer/fast/shade/fragment.h"
#include "rasterizer/pipeline/frame.h"

SCANLIGHT_LANES_BEGIN

// Copies a shaded fragment's values into those of the frame's buffers that show them.
void write_buffers(const ShadingJob& job, Fragment& fragment, Frame& frame);

SCANLIGHT_LANES_END
