#pragma once

#include "rasterizer/scene/mesh.h"

namespace scanlight {

// The Utah teapot, with `segments` cuts around its body and `rings` along each Bézier patch.
void add_teapot(Mesh& mesh, int segments, int rings);

}  // namespace scanlight
