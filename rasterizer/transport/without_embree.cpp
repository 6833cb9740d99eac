#include "rasterizer/pipeline/engine.h"

namespace scanlight {

std::unique_ptr<Engine> make_ray_tracer() {
  throw Error("renderer = ray: this scanlight was built without Embree (the CMake option SCANLIGHT_EMBREE)");
}

}  // namespace scanlight
