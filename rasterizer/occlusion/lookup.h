#pragma once

#include "rasterizer/fast/shade/batch.h"
#include "rasterizer/occlusion/occlusion.h"

SCANLIGHT_LANES_BEGIN

// What the ambient terms of a vector of pixels are multiplied by.
inline Float unoccluded_at(const Job& job, const Batch& batch, int i) {
  if (!job.unoccluded || job.draw.is_blended()) return 1.0F;
  const ivec2 size = job.plan.settings.size;
  const Int pixel = batch.pixel(i);
  return gather(job.unoccluded, min(pixel >> 16, Int(size.y - 1)) * occlusion_stride(size.x) +
                                    min(pixel & 0xffff, Int(size.x - 1)));
}

SCANLIGHT_LANES_END
