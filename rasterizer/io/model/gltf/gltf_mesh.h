#pragma once

#include "rasterizer/io/model/common/assembly.h"
#include "rasterizer/io/model/gltf/gltf_materials.h"

namespace scanlight {

// Counted from the accessors' sizes, with no data read. A line, a point or an empty primitive counts as one.
std::uint64_t count_triangles(const GltfFile& file, const tinygltf::Mesh& mesh);

// All the primitives of a mesh, as one. Its morph targets are read only if they are to be used.
PaintedMesh read_gltf_mesh(const GltfFile& file, const tinygltf::Mesh& mesh, bool reads_targets,
                           GltfMaterials& materials, Warnings& warnings);

}  // namespace scanlight
