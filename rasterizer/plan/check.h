// Scenes made in code have been through no reader. These throw Error for what could not be drawn.
#pragma once

#include "rasterizer/scene/scene.h"

namespace scanlight {

void check_scene(const Scene& scene);  // all but the insides of its meshes
void check_triangle_count(std::size_t triangles);
void check_mesh(const Mesh& mesh);

}  // namespace scanlight
