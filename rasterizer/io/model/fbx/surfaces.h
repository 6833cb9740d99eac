#pragma once

#include "rasterizer/io/model/common/texture_files.h"
#include "rasterizer/io/model/fbx/geometry.h"

namespace scanlight::fbx {

// Makes each material when it is first asked for.
class Surfaces {
 public:
  Surfaces(const File& file, const Graph& graph, std::filesystem::path folder, TextureFiles& textures,
           Warnings& warnings);

  // One for each of the geometry's slots.
  std::vector<std::shared_ptr<const Material>> materials_of(const Item& model, const Geometry& geometry);

 private:
  Material make(const Item& source, const Item* model_texture);
  Map map_of(const Item* texture, TextureUse use = TextureUse::color);
  Map embedded_map(const Item& video, std::string_view name, TextureUse use);

  const File& file_;
  const Graph& graph_;
  std::filesystem::path folder_;
  TextureFiles& textures_;
  Warnings& warnings_;
  std::map<std::string_view, const Item*> videos_;  // that hold a picture, by its file's name
  std::string_view second_uv_name_;                 // of the geometry being served
  std::map<std::tuple<const Item*, const Item*, std::string_view, bool>, std::shared_ptr<const Material>>
      materials_;
};

}  // namespace scanlight::fbx
