#pragma once

#include <map>

#include "rasterizer/io/model/common/texture_files.h"
#include "rasterizer/io/model/gltf/gltf_file.h"

namespace scanlight {

struct GltfMaterial {
  std::shared_ptr<const Material> material;
  int uv_set = 0;  // the n of TEXCOORD_n. A vertex has room for one set, so all maps share it.
};

// Makes each material, and reads each image, when it is first asked for.
class GltfMaterials {
 public:
  GltfMaterials(const GltfFile& file, Model& model)
      : file_(file), warnings_(model.warnings), files_(file.root(), model.warnings, model.files) {}

  // An index of -1 gives the material of a bare model.
  const GltfMaterial& get(int index, bool has_vertex_colors);

  // Whether all the textures so far are to be magnified into squares.
  bool is_pixel_art() const { return has_blocky_map_ && !has_smooth_map_; }

 private:
  struct TextureUse {
    int index;
    int uv_set;
    GltfValue transform;
  };

  Material make(const tinygltf::Material& source, bool has_vertex_colors);
  void set_metal_rough(const tinygltf::Material& source, Material& material);
  void set_specular_glossy(const GltfValue& source, Material& material);
  void set_transmission(const tinygltf::Material& source, Material& material);
  Map make_map(const TextureUse& use);
  const Map& image(int index);

  template <class TextureInfo>
  Map map_of(const TextureInfo& info) {
    return make_map({info.index, info.texCoord, GltfValue(info.extensions, "KHR_texture_transform")});
  }
  Map map_of(const GltfValue& info) {
    return make_map({info["index"].index_or(-1), info["texCoord"].index_or(0),
                     info["extensions"]["KHR_texture_transform"]});
  }

  const GltfFile& file_;
  Warnings& warnings_;
  TextureFiles files_;
  std::map<std::pair<int, bool>, GltfMaterial> materials_;
  std::map<int, Map> images_;
  std::optional<int> uv_set_;  // of the material being made
  bool has_blocky_map_ = false, has_smooth_map_ = false;
};

}  // namespace scanlight
