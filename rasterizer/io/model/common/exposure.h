#pragma once

#include <span>

#include "rasterizer/scene/light.h"
#include "rasterizer/scene/object.h"

namespace scanlight {

// A lamp may have 50,000 candela or 2, and a file gives no exposure to go with it. So the lights get the
// inverse square law and keep their proportions, and are scaled until none gives more than 1 on the surfaces
// near it, nor all together more than 1.5. `radius` is that of the whole model.
void expose(std::span<Light> lights, std::span<const Object> objects, double radius);

}  // namespace scanlight
