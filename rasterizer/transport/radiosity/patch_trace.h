#pragma once

#include "rasterizer/transport/radiosity/radiosity.h"

namespace scanlight::transport {

// The patch that a pixel shows, if any. The solution's positions count from `origin`.
std::optional<PatchTrace> trace_patch(const FramePlan& plan, const Solution& solution, dvec3 origin,
                                      ivec2 pixel);

}  // namespace scanlight::transport
