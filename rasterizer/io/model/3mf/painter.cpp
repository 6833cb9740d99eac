#include "rasterizer/io/model/3mf/painter.h"

#include "rasterizer/color/srgb.h"
#include "rasterizer/io/model/common/materials.h"
#include "rasterizer/io/model/common/vertex_sharing.h"
#include "rasterizer/io/text/input.h"

namespace scanlight::threemf {

using Kind = PropertyGroup::Kind;

namespace {

// The colours are sRGB, and are blended as light.
vec3 layered(vec3 beneath, vec4 layer, bool multiplies) {
  const vec3 below = srgb_to_linear(beneath), above = srgb_to_linear(vec3(layer));
  return linear_to_srgb(multiplies ? below * above : glm::mix(below, above, layer.a));
}

}  // namespace

Painter::Property Painter::resolve(const ModelPart& part, std::uint32_t group, std::uint32_t entry,
                                   bool may_have_layers) {
  if (group == absent) return {};
  const auto found = part.groups.find(group);
  if (found != part.groups.end() && entry < found->second.entries.size()) {
    const PropertyGroup& own = found->second;
    if (own.kind != Kind::layers) return {&own, &own.entries[entry]};
    if (may_have_layers && own.sources.size() <= 16) return flatten(part, own, own.entries[entry]);
  }
  warn_once(warnings_, part.name, "triangles whose colour or material does not exist are drawn plain");
  return {};
}

Painter::Property Painter::flatten(const ModelPart& part, const PropertyGroup& layers,
                                   const PropertyGroup::Entry& entry) {
  Property result;
  for (std::size_t i = 0; i < layers.sources.size(); ++i) {
    Property layer = resolve(part, layers.sources[i], i < entry.indices.size() ? entry.indices[i] : 0, false);
    if (layer.group == nullptr) continue;
    const bool multiplies = i > 0 && i <= layers.multiplies.size() && layers.multiplies[i - 1];
    if (result.group != nullptr && result.group->kind == Kind::uvs) {
      warn_once(warnings_, part.name, "layers that lie over a texture are left out");
      break;
    }
    if (result.group != nullptr && layer.group->kind == Kind::uvs) {
      layer.beneath = vec3(result.entry->value);
      layer.multiplies = multiplies;
    } else if (result.group != nullptr) {
      const vec4 color(layered(result.entry->value, layer.entry->value, multiplies), 1);
      PropertyGroup& blend = blends_[&entry];
      blend.kind = Kind::colors;
      blend.entries.resize(1);
      blend.entries[0].value = color;
      layer = {&blend, blend.entries.data()};
    }
    result = layer;
  }
  return result;
}

// Gives the material a copy of its texture, with the colour beneath it blended in.
void Painter::lay_over(Material& material, const ModelPart& part, const Property& property) {
  const Image& texture = *material.diffuse_map.image;
  if (texture.pixels.size() > spare_texels_) {
    warn_once(warnings_, part.name, "there are too many colours under its textures, and some are left out");
    return;
  }
  spare_texels_ -= texture.pixels.size();
  Image copy = texture;
  for (Rgba8& texel : copy.pixels) {
    if (texel.a == 255 && !property.multiplies) continue;
    texel = to_rgba8(vec4(layered(*property.beneath, to_vec4(texel), property.multiplies), 1));
  }
  material.diffuse_map.image = std::make_shared<const Image>(std::move(copy));
}

const std::shared_ptr<const Material>& Painter::material_of(const ModelPart& part, const Property& property) {
  const PropertyGroup* group = property.group;
  const bool is_named = group != nullptr && group->kind == Kind::materials;
  const bool is_colored =
      group != nullptr && group->kind == Kind::colors;  // by its vertices, so all share one
  const void* owner = is_named ? property.entry : is_colored ? static_cast<const void*>(this) : group;
  const vec3 beneath = property.beneath.value_or(vec3(-1));
  std::shared_ptr<const Material>& known =
      materials_[{owner, {beneath.r, beneath.g, beneath.b}, property.multiplies}];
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
    if (material.diffuse_map && property.beneath) lay_over(material, part, property);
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
