#pragma once

#include <assimp/scene.h>

#include <map>

#include "rasterizer/io/model/common/texture_files.h"
#include "rasterizer/io/model/model.h"
#include "rasterizer/io/text/input.h"

namespace scanlight {

// Makes each material of an Assimp scene, and reads each image, when it is first asked for.
class AssimpMaterials {
 public:
  AssimpMaterials(const aiScene& scene, const Input& input, Model& model)
      : scene_(scene),
        input_(input),
        warnings_(model.warnings),
        files_(input.root(), model.warnings, model.files) {}

  std::shared_ptr<const Material> get(unsigned index, bool has_vertex_colors);

  // The set of texture coordinates that the diffuse map uses.
  unsigned uv_set(unsigned index) const;

 private:
  Material make(const aiMaterial& source, bool has_vertex_colors);
  Map first_map(const aiMaterial& source, std::initializer_list<aiTextureType> types);
  Map embedded_map(const aiTexture& texture, const std::string& name);

  const aiScene& scene_;
  const Input& input_;
  Warnings& warnings_;
  TextureFiles files_;
  std::map<std::pair<unsigned, bool>, std::shared_ptr<const Material>> materials_;
  std::map<const aiTexture*, Map> embedded_;
};

}  // namespace scanlight
