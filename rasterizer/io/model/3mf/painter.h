#pragma once

#include <optional>
#include <tuple>

#include "rasterizer/io/model/3mf/model_part.h"
#include "rasterizer/io/model/common/assembly.h"

namespace scanlight::threemf {

// A choice, and the part whose groups it means.
struct Look {
  const ModelPart* part = nullptr;
  Choice choice{};
};

// Makes meshes of bodies, with the materials, colours and textures that their facets choose.
class Painter {
 public:
  Painter(std::function<Map(const Texture&)> map_of, Warnings& warnings)
      : map_of_(std::move(map_of)), warnings_(warnings) {}

  // Facets that choose nothing get the look that an assembly has handed down.
  PaintedMesh paint(const ModelPart& part, const Body& body, const Look& inherited);

 private:
  // An entry, and the group that it is in, which is not of layers.
  struct Property {
    const PropertyGroup* group = nullptr;
    const PropertyGroup::Entry* entry = nullptr;
    std::optional<vec3> beneath{};  // the layers under a texture, as one colour
    bool multiplies = false;        // the texture with that
  };

  Property resolve(const ModelPart& part, std::uint32_t group, std::uint32_t entry,
                   bool may_have_layers = true);
  Property flatten(const ModelPart& part, const PropertyGroup& layers, const PropertyGroup::Entry& entry);
  void lay_over(Material& material, const ModelPart& part, const Property& property);
  const std::shared_ptr<const Material>& material_of(const ModelPart& part, const Property& property);

  std::function<Map(const Texture&)> map_of_;
  Warnings& warnings_;
  // By entry, or else by group, and by what lies beneath.
  std::map<std::tuple<const void*, std::array<float, 3>, bool>, std::shared_ptr<const Material>> materials_;
  std::map<const PropertyGroup::Entry*, PropertyGroup>
      blends_;                          // a group of one colour, for an entry of layers
  std::size_t spare_texels_ = 1 << 26;  // for copies of textures over their colours
};

}  // namespace scanlight::threemf
