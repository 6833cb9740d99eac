#pragma once

#include <span>

#include "rasterizer/io/model/common/assembly.h"
#include "rasterizer/io/model/gltf/gltf_materials.h"

namespace scanlight {

// How a mesh stands before any animation plays.
struct GltfPose {
  std::span<const double> morph_weights;
  std::span<const dmat4> joints;  // from the mesh to the world, one a joint; none for a rigid mesh
};

// Counted from the accessors' sizes, with no data read. A line, a point or an empty primitive counts as one.
std::uint64_t count_triangles(const GltfFile& file, const tinygltf::Mesh& mesh);

// All the primitives of a mesh, as one.
PaintedMesh read_gltf_mesh(const GltfFile& file, const tinygltf::Mesh& mesh, const GltfPose& pose,
                           GltfMaterials& materials, Warnings& warnings);

}  // namespace scanlight
