#pragma once

#include "rasterizer/scene/mesh.h"
#include "rasterizer/scene/settings.h"

namespace scanlight {

// Whether a corner of some triangle has no normal. Lines and points need none.
bool lacks_normals(const Mesh& mesh);

// The mesh with normals made by averaging the faces around each vertex. Vertices may be split;
// triangles keep their order, flags and parts.
Mesh with_normals(const Mesh& mesh, Normals source, float crease_angle);

}  // namespace scanlight
