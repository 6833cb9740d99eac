#pragma once

#include "rasterizer/transport/common/transport_engine.h"
#include "rasterizer/transport/common/world.h"

namespace scanlight::transport {

// Has the path gain the light that the surface scatters toward the eye.
using Estimator = FunctionRef<void(const Surface&, Path&)>;

// Makes each pixel the mean of `samples` paths through it, in rounds that each refine the whole picture.
// The paths of a traced pixel are added to `trace`, which the frame then holds.
void expose(const World& world, Estimator estimate, const FrameRequest& request, Workers& workers,
            Frame& frame, TransportTrace trace = {});

}  // namespace scanlight::transport
