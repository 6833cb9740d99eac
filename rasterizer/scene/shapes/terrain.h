#pragma once

#include "rasterizer/scene/shapes.h"

namespace scanlight {

// Fractal mountains over the square from -1 to 1, from y = 0 up to shape.height.
void add_terrain(Mesh& mesh, const Shape& shape, int columns, int rows);

}  // namespace scanlight
