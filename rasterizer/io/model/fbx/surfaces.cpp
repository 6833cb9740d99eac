#include "rasterizer/io/model/fbx/surfaces.h"

#include "rasterizer/io/model/common/materials.h"

namespace scanlight::fbx {
namespace {

std::string_view file_name_of(const Item& item) {
  for (const char* key : {"RelativeFilename", "FileName", "Filename"}) {
    if (!item.record[key].text().empty()) return item.record[key].text();
  }
  return {};
}

// Maya and 3ds Max put their shaders' properties under prefixes: "Maya|baseColor".
bool is_one_of(std::string_view property, std::initializer_list<std::string_view> names) {
  return is_keyword(property.substr(property.rfind('|') + 1), names);
}

// Of a stack of textures, the first counts.
const Item* texture_for(const Item& material, std::initializer_list<std::string_view> names) {
  for (const auto& [part, property] : material.parts) {
    if (!is_one_of(property, names)) continue;
    if (part->record.name == "Texture" && !file_name_of(*part).empty()) return part;
    if (const auto layers = part->parts_of_class("Texture"); !layers.empty()) return layers[0];
  }
  return nullptr;
}

std::optional<vec3> scaled_color(const Properties& properties, const std::string& name) {
  if (!properties.has(name + "Color")) return std::nullopt;
  return glm::clamp(properties.vector_or(name + "Color", dvec3(0)) * properties.number_or(name + "Factor", 1),
                    0.0, 1e6);
}

// Exporters fill these in ways that contradict each other, so a sum of 0 or 1 is no answer.
float opacity_of(const Properties& properties) {
  const dvec3 color = properties.vector_or("TransparentColor", dvec3(1));
  const double clear = properties.number_or("TransparencyFactor", 0) * (color.r + color.g + color.b) / 3;
  return static_cast<float>(properties.number_or("Opacity", clear > 0 && clear < 1 ? 1 - clear : 1));
}

}  // namespace

Surfaces::Surfaces(const File& file, const Graph& graph, std::filesystem::path folder, TextureFiles& textures,
                   Warnings& warnings)
    : file_(file), graph_(graph), folder_(std::move(folder)), textures_(textures), warnings_(warnings) {
  for (const Item& item : graph.items()) {
    if (item.record.name == "Video" && !item.record["Content"].text().empty())
      videos_[file_name_of(item)] = &item;
  }
}

std::vector<std::shared_ptr<const Material>> Surfaces::materials_of(const Item& model,
                                                                    const Geometry& geometry) {
  const std::vector<const Item*> sources = model.parts_of_class("Material"),
                                 textures = model.parts_of_class("Texture");
  const Mesh& mesh = *geometry.centered.mesh;
  second_uv_name_ = geometry.second_uv_name;
  std::vector<std::shared_ptr<const Material>> materials;
  for (const Slot& slot : geometry.slots) {
    const Item* source =
        sources.empty() ? nullptr : sources[slot.material < sources.size() ? slot.material : 0];
    const Item* texture = slot.texture < textures.size() ? textures[slot.texture] : nullptr;
    auto& known = materials_[{source, texture, second_uv_name_, source == nullptr && mesh.colors.empty()}];
    if (!known) {
      const bool is_bare = source == nullptr && texture == nullptr;
      known = std::make_shared<const Material>(
          is_bare ? bare_material_for(mesh) : make(source != nullptr ? *source : *texture, texture));
    }
    materials.push_back(known);
  }
  return materials;
}

Material Surfaces::make(const Item& source, const Item* model_texture) {
  const Properties& properties = source.properties;
  const Item* diffuse =
      texture_for(source, {"diffusecolor", "basecolor", "base_color_map", "tex_color_map", "texmap_diffuse"});
  const Item* emission =
      texture_for(source, {"emissivecolor", "emissioncolor", "emit_color_map", "tex_emissive_map"});
  if (diffuse == nullptr) diffuse = model_texture;

  StatedMaterial stated{.names_diffuse_map = diffuse != nullptr,
                        .names_emission_map = emission != nullptr,
                        .where = file_.name()};
  Material& material = stated.material;
  material.name = legacy_to_utf8(source.name);
  material.diffuse_map = map_of(diffuse);
  material.emission_map = map_of(emission);
  material.specular_map = map_of(texture_for(source, {"specularcolor", "specularfactor", "specular_map"}));
  material.opacity_map =
      map_of(texture_for(source, {"transparentcolor", "transparencyfactor", "opacity_map", "cutout_map"}));
  material.normal_map = map_of(
      texture_for(source, {"normalmap", "normalcamera", "norm_map", "tex_normal_map"}), TextureUse::numbers);
  material.bump_map = map_of(texture_for(source, {"bump", "bump_map"}), TextureUse::heights);
  if (const double strength = properties.number_or("BumpFactor", 1); strength != 0)
    material.bump_strength = static_cast<float>(std::clamp(strength, -1e3, 1e3));
  if (!material.opacity_map) material.opacity = opacity_of(properties);

  stated.diffuse = scaled_color(properties, "Diffuse");
  for (const char* name :
       {"Maya|baseColor", "Maya|base_color", "3dsMax|Parameters|base_color", "3dsMax|main|basecolor"}) {
    if (properties.has(name)) stated.diffuse = glm::clamp(properties.vector_or(name, dvec3(1)), 0.0, 1.0);
  }
  if (material.diffuse_map) stated.diffuse = vec3(1);  // a texture takes the colour's place
  stated.emission = scaled_color(properties, "Emissive");
  if (!is_keyword(source.record["ShadingModel"].text(), "lambert")) {
    stated.specular = scaled_color(properties, "Specular");
    stated.shininess =
        static_cast<float>(properties.number_or("ShininessExponent", properties.number_or("Shininess", 0)));
  }
  return as_exported(std::move(stated), warnings_);
}

Map Surfaces::map_of(const Item* texture, TextureUse use) {
  if (texture == nullptr) return {};
  const std::string_view name = file_name_of(*texture);
  auto video = videos_.find(name);
  for (const Item* clip : texture->parts_of_class("Video")) {
    if (video == videos_.end()) video = videos_.find(file_name_of(*clip));
  }
  if (name.empty() && video == videos_.end()) return {};
  Map map = video != videos_.end() ? embedded_map(*video->second, name, use)
                                   : textures_.load(folder_, name, file_.name(), use);

  const Properties& properties = texture->properties;
  const vec2 scale = properties.vector_or("Scaling", dvec3(1)),
             shift = properties.vector_or("Translation", dvec3(0));
  const auto angle = static_cast<float>(glm::radians(properties.vector_or("Rotation", dvec3(0)).z));
  const float c = std::cos(angle), s = std::sin(angle);
  map.uv_transform = {vec2(c, s) * scale.x, vec2(-s, c) * scale.y, shift};
  if (properties.number_or("WrapModeU", 0) == 1) map.wrap_u = Wrap::clamp;
  if (properties.number_or("WrapModeV", 0) == 1) map.wrap_v = Wrap::clamp;
  map.uv_set = !second_uv_name_.empty() && properties.text("UVSet") == second_uv_name_;
  return map;
}

Map Surfaces::embedded_map(const Item& video, std::string_view name, TextureUse use) {
  const auto bytes = [&content = video.record["Content"], is_binary = file_.is_binary()] {
    std::string joined;
    for (const Value& piece : content.values)
      joined += is_binary ? std::string(piece.bytes) : decode_base64(piece.bytes);
    return joined;
  };
  const std::string shown = legacy_to_utf8(name.substr(name.find_last_of("/\\") + 1));
  return textures_.decode(graph_.number_of(video), {shown, bytes, use}, file_.name());
}

}  // namespace scanlight::fbx
