#pragma once

#include "rasterizer/scene/object.h"

namespace scanlight {

// Whether some part of the object's mesh has a material with a displacement map.
bool is_displaced(const Object& object);

// The mesh with those parts cut finely enough for their maps, moved along their normals by
// height · Material::displacement, and given new normals. Corners that coincide move as one, so no crack
// opens at a seam or a hard edge. The result depends on each part's displacement_map and displacement,
// and on nothing else of the object.
Mesh displaced(const Mesh& with_normals, const Object& object);

// Some points around displaced(), for a camera to frame, found without making the mesh. There are none if it
// moves so little that the mesh's own points will do.
std::vector<vec3> outline_once_displaced(const Object& object);

// How many triangles displaced() gives, found without making the mesh. It misses those that an edge's cut
// adds on the other side of a texture's seam.
std::size_t triangles_once_displaced(const Object& object);

// A bound on that, found at once.
std::size_t most_triangles_once_displaced(const Object& object);

}  // namespace scanlight
