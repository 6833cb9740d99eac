#pragma once

#include "rasterizer/pipeline/engine.h"

namespace scanlight {

// Throws Error in a build without Embree.
std::unique_ptr<Engine> make_ray_tracer();

}  // namespace scanlight
