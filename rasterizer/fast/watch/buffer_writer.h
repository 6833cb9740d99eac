#pragma once

#include "rasterizer/fast/shade/batch.h"
#include "rasterizer/pipeline/frame.h"

SCANLIGHT_LANES_BEGIN

// Copies a batch's values into those of the frame's buffers that show them. It must have Detail::everything.
void write_buffers(const Job& job, Batch& batch, Frame& frame);

SCANLIGHT_LANES_END
