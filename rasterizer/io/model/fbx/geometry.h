#pragma once

#include "rasterizer/io/model/common/mesh_builder.h"
#include "rasterizer/io/model/fbx/graph.h"

namespace scanlight::fbx {

struct Bone {
  const Item* model;  // null for the mesh's own, which holds the vertices that no other does
  dmat4 mesh_to_bone;
};

// A shape key. With several shapes, it passes through each on its way to 100%.
struct ShapeKey {
  const Item* channel;
  std::vector<double> full_percents;  // one a morph target
};

// What a run of polygons asks its model for.
struct Slot {
  std::size_t material;
  std::size_t texture;  // before version 7, textures belong to the model too
};

struct Geometry {
  CenteredMesh centered{};
  std::vector<Slot> slots{};  // by MeshPart::material
  std::string_view second_uv_name{};
  std::vector<Bone> bones{};           // by the rig's joints
  std::vector<ShapeKey> shape_keys{};  // in the order of the rig's targets
};

// `source` is a Geometry or, before version 7, a Model.
Geometry read_geometry(const File& file, const Item& source, Warnings& warnings);

}  // namespace scanlight::fbx
