#pragma once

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
  // An entry, and the group that it is in, which is of no references.
  struct Property {
    const PropertyGroup* group = nullptr;
    const PropertyGroup::Entry* entry = nullptr;
  };

  Property resolve(const ModelPart& part, std::uint32_t group, std::uint32_t entry, bool may_refer = true);
  const std::shared_ptr<const Material>& material_of(const ModelPart& part, const Property& property);

  std::function<Map(const Texture&)> map_of_;
  Warnings& warnings_;
  std::map<const void*, std::shared_ptr<const Material>> materials_;  // by entry, or else by group
};

}  // namespace scanlight::threemf
