#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "rasterizer/scene/material.h"
#include "rasterizer/scene/mesh.h"

namespace scanlight {

// A mesh placed in the world. Meshes and images never change once shared, so what a renderer
// derives from them (normals, clusters, mip levels) is made once and kept.
struct Object {
  std::string name{};
  std::shared_ptr<const Mesh> mesh{};
  std::vector<std::shared_ptr<const Material>> materials{};  // see material_of
  mat4 local_to_world{1};
  bool decal = false;  // wins the depth test over the coplanar surface it lies on
  bool casts_shadow = true;
  // In place of the model, view and projection matrices. The object is then unlit, and casts no shadow.
  std::optional<dmat4> local_to_clip{};

  // One material serves every part; with none, the default does.
  const Material& material_of(const MeshPart& part) const {
    static const Material plain;
    if (materials.empty()) return plain;
    return *materials[part.material < materials.size() ? part.material : 0];
  }
};

}  // namespace scanlight
