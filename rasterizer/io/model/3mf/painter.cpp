#include "rasterizer/io/model/3mf/painter.h"

#include "rasterizer/io/model/common/materials.h"
#include "rasterizer/io/model/common/vertex_sharing.h"
#include "rasterizer/io/text/input.h"

namespace scanlight::threemf {

using Kind = PropertyGroup::Kind;

Painter::Property Painter::resolve(const ModelPart& part, std::uint32_t group, std::uint32_t entry,
                                   bool may_refer) {
  if (group == absent) return {};
  const auto found = part.groups.find(group);
  if (found != part.groups.end() && entry < found->second.entries.size()) {
    const PropertyGroup& own = found->second;
    if (own.kind != Kind::references) return {&own, &own.entries[entry]};
    if (may_refer && !own.sources.empty()) {  // of layers, the top one shows
      const std::vector<std::uint32_t>& indices = own.entries[entry].indices;
      const std::size_t top = own.sources.size() - 1;
      return resolve(part, own.sources[top], top < indices.size() ? indices[top] : 0, false);
    }
  }
  warn_once(warnings_, part.name, "triangles whose colour or material does not exist are drawn plain");
  return {};
}

const std::shared_ptr<const Material>& Painter::material_of(const ModelPart& part, const Property& property) {
  const PropertyGroup* group = property.group;
  const bool is_named = group != nullptr && group->kind == Kind::materials;
  std::shared_ptr<const Material>& known =
      materials_[is_named ? static_cast<const void*>(property.entry) : group];
  if (known) return known;

  Material material = group != nullptr ? vertex_color_material() : bare_material();
  if (is_named) {
    const vec4 color = property.entry->value;
    material.name = property.entry->name;
    material.ambient = material.diffuse = color;
    material.opacity = color.a > 0 ? color.a : 1;  // some exporters write 00 for opaque
  } else if (group != nullptr && group->kind == Kind::uvs) {
    const auto texture = part.textures.find(group->sources.empty() ? absent : group->sources[0]);
    material.diffuse_map = map_of_(texture != part.textures.end() ? texture->second : Texture{});
    material.name = material.diffuse_map.name;
    material.alpha_mode = AlphaMode::opaque;
    if (!material.diffuse_map) material = bare_material();
  }
  return known = std::make_shared<const Material>(std::move(material));
}

PaintedMesh Painter::paint(const ModelPart& part, const Body& body, const Look& inherited) {
  MeshBuilder builder(part.name);
  Mesh& mesh = builder.mesh;
  VertexSharing<const PropertyGroup::Entry*> vertices(body.points.size());
  std::vector<std::shared_ptr<const Material>> materials;
  std::map<const Material*, std::uint32_t> slots;
  for (const Facet& facet : body.facets) {
    const Look look =
        facet.choice.group == absent && inherited.part != nullptr ? inherited : Look{&part, facet.choice};
    std::array<std::uint32_t, 3> corners{};
    for (int i = 0; i < 3; ++i) {
      const Property property = resolve(*look.part, look.choice.group, look.choice.entries[i]);
      if (i == 0) {
        const std::shared_ptr<const Material>& material = material_of(*look.part, property);
        const auto [slot, is_new] = slots.try_emplace(material.get(), materials.size());
        if (is_new) materials.push_back(material);
        builder.use_material(slot->second);
      }
      const Kind kind = property.group != nullptr ? property.group->kind : Kind::materials;
      corners[i] = vertices.vertex_for(facet.corners[i], kind == Kind::materials ? nullptr : property.entry);
      if (corners[i] < mesh.vertices.size()) continue;
      const vec4 uv = kind == Kind::uvs ? property.entry->value : vec4(0);
      mesh.vertices.push_back({.u = uv.x, .v = uv.y});
      mesh.has_uv |= kind == Kind::uvs;
      if (kind != Kind::colors) continue;
      mesh.colors.resize(corners[i], vec4(1));
      mesh.colors.emplace_back(vec3(property.entry->value), 1);
    }
    builder.add_polygon(corners);
  }
  builder.set_positions([&](std::size_t i) { return body.points[vertices.point_of(i)]; });
  return {std::move(builder).finish(warnings_), std::move(materials)};
}

}  // namespace scanlight::threemf
