#pragma once

#include <map>

#include "rasterizer/io/model/common/texture_files.h"
#include "rasterizer/io/model/gltf/gltf_file.h"

namespace scanlight {

struct GltfMaterial {
  std::shared_ptr<const Material> material;
  std::vector<int> uv_sets;  // the n of TEXCOORD_n for each Map::uv_set in use
};

// Makes each material when it is first asked for.
class GltfMaterials {
 public:
  GltfMaterials(const GltfFile& file, TextureFiles& textures, Warnings& warnings)
      : file_(file), warnings_(warnings), textures_(textures) {}

  // An index of -1 gives the material of a bare model.
  const GltfMaterial& get(int index, bool has_vertex_colors);

  // Whether all the textures so far are to be magnified into squares.
  bool is_pixel_art() const { return has_blocky_map_ && !has_smooth_map_; }

 private:
  struct TextureReference {
    int index;
    int uv_set;
    GltfValue transform;
  };

  Material make(const tinygltf::Material& source);
  void set_metal_rough(const tinygltf::Material& source, Material& material);
  void set_specular_glossy(const GltfValue& source, Material& material);
  void set_transmission(const tinygltf::Material& source, Material& material);
  Map make_map(const TextureReference& reference);
  Map image_of(const tinygltf::Texture& texture);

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
  TextureFiles& textures_;
  std::map<std::pair<int, bool>, GltfMaterial> materials_;
  std::vector<int> uv_sets_;  // of the material being made
  bool has_blocky_map_ = false, has_smooth_map_ = false;
};

}  // namespace scanlight
