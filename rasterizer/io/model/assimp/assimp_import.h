// What Assimp reads, as plain values that can leave the process in which it ran.
#pragma once

#include "rasterizer/io/model/common/materials.h"
#include "rasterizer/io/text/input.h"

namespace scanlight {

struct ImportedMap {
  Map Material::*slot = nullptr;
  std::string name{};
  int embedded = -1;  // its place among the scene's pictures, or -1 for a file
  glm::mat3x2 uv_transform{1};
  Wrap wrap_u = Wrap::repeat;
  Wrap wrap_v = Wrap::repeat;

  auto fields() { return std::tie(slot, name, embedded, uv_transform, wrap_u, wrap_v); }
};

struct ImportedMaterial {
  std::string name{};
  std::optional<vec3> ambient{}, diffuse{}, specular{}, emission{};
  std::optional<float> shininess{}, specular_strength{}, bump_strength{}, opacity{}, ior{};
  std::vector<ImportedMap> maps{};

  auto fields() {
    return std::tie(name, ambient, diffuse, specular, emission, shininess, specular_strength, bump_strength,
                    opacity, ior, maps);
  }
};

struct ImportedMesh {
  std::uint32_t material = 0;
  bool has_uv = false;
  std::vector<Vertex> vertices{};
  std::vector<vec4> colors{};
  std::vector<std::uint32_t> corners{};
  std::vector<std::uint32_t> face_sizes{};
  std::vector<std::uint32_t> smoothing_groups{};  // one a face, or none

  auto fields() {
    return std::tie(material, has_uv, vertices, colors, corners, face_sizes, smoothing_groups);
  }
};

struct ImportedObject {
  std::string name{};
  std::uint32_t mesh = 0;
  dmat4 to_world{1};

  auto fields() { return std::tie(name, mesh, to_world); }
};

struct ImportedScene {
  std::vector<ImportedObject> objects{};
  std::vector<ImportedMesh> meshes{};
  std::vector<ImportedMaterial> materials{};
  std::vector<std::string> pictures{};  // each as a file

  auto fields() { return std::tie(objects, meshes, materials, pictures); }
};

// Assimp crashes on some damaged files, and on a cycle of nodes, so it runs in a process of its own.
ImportedScene import_scene(Input& input);

// Assimp smooths the faces of a 3DS file that are in no smoothing group, which should stay flat.
void restore_3ds_smoothing_groups(std::string_view file, ImportedScene& scene);

}  // namespace scanlight
