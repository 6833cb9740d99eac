#include "rasterizer/io/model/gltf/gltf_materials.h"

#include <fmt/core.h>

#include "rasterizer/color/srgb.h"
#include "rasterizer/io/model/common/materials.h"
#include "rasterizer/io/model/common/metal_rough.h"

namespace scanlight {
namespace {

float within_unit(double value) { return static_cast<float>(std::clamp(value, 0.0, 1.0)); }
vec4 within_unit(dvec4 value) { return glm::clamp(value, 0.0, 1.0); }

Wrap gltf_wrap(int mode) {
  if (mode == TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE) return Wrap::clamp;
  return mode == TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT ? Wrap::mirror : Wrap::repeat;
}

// glTF's v runs down the image and ours runs up, so its transform goes between two flips.
glm::mat3x2 gltf_uv_transform(const GltfValue& transform) {
  const vec2 offset = transform["offset"].vector_or(vec4(0));
  const vec2 scale = transform["scale"].vector_or(vec4(1));
  const float angle = transform["rotation"].number_or(0);
  const float c = std::cos(angle), s = std::sin(angle);
  const mat3 stated(vec3(c, -s, 0) * scale.x, vec3(s, c, 0) * scale.y, vec3(offset, 1));
  const mat3 flip(vec3(1, 0, 0), vec3(0, -1, 0), vec3(0, 1, 1));
  return {flip * stated * flip};
}

void set_gltf_alpha(const tinygltf::Material& source, Material& material) {
  material.alpha_mode = source.alphaMode == "BLEND"  ? AlphaMode::blend
                        : source.alphaMode == "MASK" ? AlphaMode::cutout
                                                     : AlphaMode::opaque;
  material.alpha_cutoff = static_cast<float>(std::clamp(source.alphaCutoff, 0.0, 2.0));
  if (material.alpha_mode == AlphaMode::opaque) material.opacity = 1;
}

}  // namespace

const GltfMaterial& GltfMaterials::get(int index, bool has_vertex_colors) {
  GltfMaterial& entry = materials_[{index, has_vertex_colors}];
  if (entry.material) return entry;
  uv_set_.reset();
  Material material = has_vertex_colors ? vertex_color_material() : bare_material();
  if (index == -1) {
    for (vec3* color : {&material.ambient, &material.diffuse}) *color = srgb_to_linear(*color);
  } else {
    material = make(file_.at(file_.content().materials, index, "material"), has_vertex_colors);
    if (material.name.empty()) material.name = fmt::format("material{}", index);
  }
  return entry = {std::make_shared<const Material>(std::move(material)), uv_set_.value_or(0)};
}

Material GltfMaterials::make(const tinygltf::Material& source, bool has_vertex_colors) {
  Material material{.name = source.name};
  if (const GltfValue glossy(source.extensions, "KHR_materials_pbrSpecularGlossiness"); glossy) {
    set_specular_glossy(glossy, material);
  } else {
    set_metal_rough(source, material);
  }
  set_gltf_alpha(source, material);
  set_transmission(source, material);

  const GltfValue strength(source.extensions, "KHR_materials_emissive_strength");
  material.emission = within_unit(vector_or(source.emissiveFactor, dvec4(0))) *
                      std::max(strength["emissiveStrength"].number_or(1), 0.0F);
  if (material.emission != vec3(0)) material.emission_map = map_of(source.emissiveTexture);
  // With its map lost, the factor alone would set the whole surface aglow.
  if (source.emissiveTexture.index >= 0 && !material.emission_map) material.emission = vec3(0);
  material.normal_map = map_of(source.normalTexture);
  material.bump_strength = static_cast<float>(std::clamp(source.normalTexture.scale, -1e3, 1e3));

  if (GltfValue(source.extensions, "KHR_materials_unlit")) {
    material.diffuse = material.ambient;
    material.specular = vec3(0);
    material.specular_map = {};
    material.reflectivity = 0;
    // Vertex colours do not reach the emission, so a model that has them is lit after all.
    if (has_vertex_colors) return material;
    material.emission = material.ambient;
    material.emission_map = material.diffuse_map;
    material.ambient = material.diffuse = vec3(0);
  }
  return material;
}

void GltfMaterials::set_metal_rough(const tinygltf::Material& source, Material& material) {
  const tinygltf::PbrMetallicRoughness& stated = source.pbrMetallicRoughness;
  const vec4 base = within_unit(vector_or(stated.baseColorFactor, dvec4(1)));
  material.diffuse_map = map_of(stated.baseColorTexture);
  material.opacity = base.a;

  // Fresnel's reflectance, head-on.
  const float ior = std::max(GltfValue(source.extensions, "KHR_materials_ior")["ior"].number_or(1.5F), 0.0F);
  const float amplitude = (ior - 1) / (ior + 1);
  const GltfValue specular(source.extensions, "KHR_materials_specular");
  const vec3 tint = within_unit(specular["specularColorFactor"].vector_or(vec4(1))) *
                    within_unit(specular["specularFactor"].number_or(1));
  approximate_with_phong({.base_color = base,
                          .metallic = within_unit(stated.metallicFactor),
                          .roughness = within_unit(stated.roughnessFactor),
                          .reflectance = amplitude * amplitude * tint,
                          .map = map_of(stated.metallicRoughnessTexture)},
                         material);
}

void GltfMaterials::set_specular_glossy(const GltfValue& source, Material& material) {
  const vec4 diffuse = within_unit(source["diffuseFactor"].vector_or(vec4(1)));
  material.ambient = material.diffuse = diffuse;
  material.opacity = diffuse.a;
  material.diffuse_map = map_of(source["diffuseTexture"]);
  material.specular_map = map_of(source["specularGlossinessTexture"]);
  float glossiness = within_unit(source["glossinessFactor"].number_or(1));
  if (material.specular_map) glossiness *= mean_color(*material.specular_map.image).a;
  material.roughness = 1 - glossiness;
  material.shininess = shininess_of(material.roughness);
  material.specular = within_unit(source["specularFactor"].vector_or(vec4(1))) *
                      (1 - material.roughness * material.roughness);
}

void GltfMaterials::set_transmission(const tinygltf::Material& source, Material& material) {
  const GltfValue glass(source.extensions, "KHR_materials_transmission");
  const tinygltf::PbrMetallicRoughness& surface = source.pbrMetallicRoughness;
  // Metal lets nothing through. Clear glass keeps a little opacity, or its highlights would vanish with it.
  const float metal = surface.metallicRoughnessTexture.index < 0 ? within_unit(surface.metallicFactor) : 0;
  const float clear = 0.75F * within_unit(glass["transmissionFactor"].number_or(0)) * (1 - metal);
  if (clear == 0) return;
  material.alpha_mode = AlphaMode::blend;
  if ((material.opacity_map = map_of(glass["transmissionTexture"]))) {
    Image opacity = *material.opacity_map.image;
    for (Rgba8& texel : opacity.pixels) texel = to_rgba8(vec4(vec3(1 - clear * to_vec4(texel).r), 1));
    material.opacity_map.image = std::make_shared<const Image>(std::move(opacity));
  } else {
    material.opacity *= 1 - clear;
  }
  if (GltfValue(source.extensions, "KHR_materials_volume")["thicknessFactor"].number_or(0) > 0) {
    material.ior = std::max(GltfValue(source.extensions, "KHR_materials_ior")["ior"].number_or(1.5F), 1.0F);
  }
}

Map GltfMaterials::make_map(const TextureUse& use) {
  if (use.index < 0) return {};
  const int uv_set = use.transform["texCoord"].index_or(use.uv_set);
  if (uv_set != uv_set_.value_or(uv_set)) {
    warn_once(warnings_, file_.name(), "maps that need a second set of texture coordinates are left out");
    return {};
  }
  const tinygltf::Texture& texture = file_.at(file_.content().textures, use.index, "texture");
  if (texture.source < 0) {
    warn_once(warnings_, file_.name(), "textures with no PNG or JPEG image are left out");
    return {};
  }
  Map map = image(texture.source);
  if (!map) return map;
  uv_set_ = uv_set;
  map.uv_transform = gltf_uv_transform(use.transform);
  bool is_blocky = false;
  if (texture.sampler >= 0) {
    const tinygltf::Sampler& sampler = file_.at(file_.content().samplers, texture.sampler, "sampler");
    map.wrap_u = gltf_wrap(sampler.wrapS);
    map.wrap_v = gltf_wrap(sampler.wrapT);
    is_blocky = sampler.magFilter == TINYGLTF_TEXTURE_FILTER_NEAREST;
  }
  (is_blocky ? has_blocky_map_ : has_smooth_map_) = true;
  return map;
}

const Map& GltfMaterials::image(int index) {
  const auto [entry, is_new] = images_.try_emplace(index);
  if (!is_new) return entry->second;
  const GltfImageSource& source = file_.at(file_.images(), index, "image");
  const std::string name = fmt::format("image {}", index);
  if (source.uri.empty()) return entry->second = files_.decode(file_.view(source.view), name, file_.name());
  if (source.uri.starts_with("data:")) {
    return entry->second = files_.decode(decode_data_uri(source.uri), name, file_.name());
  }
  return entry->second = files_.load(file_.folder(), source.uri, file_.name());
}

}  // namespace scanlight
