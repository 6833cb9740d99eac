#pragma once

#include <span>

#include "rasterizer/scene/mesh.h"

namespace scanlight {

// `fan` holds a polygon's triangles as they spread from its first corner. If the polygon is concave and
// some reach outside it, cuts it anew into as many that do not. Returns false for an outline that no cut
// suits, such as one that crosses itself.
bool recut_if_concave(std::span<Triangle> fan, std::span<const Vertex> vertices, dvec3 normal);

}  // namespace scanlight
