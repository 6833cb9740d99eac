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
  if (material.alpha_mode == AlphaMode::cutout && source.alphaCutoff > 1)
    material.opacity = 0;  // none passes
}

}  // namespace

const GltfMaterial& GltfMaterials::get(int index, bool has_vertex_colors) {
  GltfMaterial& entry = materials_[{index, has_vertex_colors && index == -1}];
  if (entry.material) return entry;
  uv_sets_.clear();
  Material material = has_vertex_colors ? vertex_color_material() : bare_material();
  if (index == -1) {
    for (vec3* color : {&material.ambient, &material.diffuse}) *color = srgb_to_linear(*color);
    material.alpha_mode = AlphaMode::opaque;
  } else {
    material = make(file_.at(file_.content().materials, index, "material"));
    if (material.name.empty()) material.name = fmt::format("material{}", index);
  }
  return entry = {std::make_shared<const Material>(std::move(material)), uv_sets_};
}

Material GltfMaterials::make(const tinygltf::Material& source) {
  Material material{.name = source.name, .single_sided = !source.doubleSided};
  if (GltfValue(source.extensions, "KHR_materials_unlit")) {
    const vec4 base = within_unit(vector_or(source.pbrMetallicRoughness.baseColorFactor, dvec4(1)));
    material.unlit = true;
    material.ambient = material.diffuse = base;
    material.opacity = base.a;
    material.diffuse_map = map_of(source.pbrMetallicRoughness.baseColorTexture);
    set_gltf_alpha(source, material);
    return material;
  }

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
  material.occlusion_map = map_of(source.occlusionTexture);
  material.occlusion_strength = within_unit(source.occlusionTexture.strength);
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
  const Map finish = map_of(stated.metallicRoughnessTexture);
  const bool is_lost =
      stated.metallicRoughnessTexture.index >= 0 && !finish;  // most of what has one is no metal
  give_surface({.base_color = base,
                .metallic = is_lost ? 0 : within_unit(stated.metallicFactor),
                .roughness = within_unit(stated.roughnessFactor),
                .reflectance = amplitude * amplitude * tint,
                .map = finish},
               material);
}

void GltfMaterials::set_specular_glossy(const GltfValue& source, Material& material) {
  const vec4 diffuse = within_unit(source["diffuseFactor"].vector_or(vec4(1)));
  material.opacity = diffuse.a;
  material.diffuse_map = map_of(source["diffuseTexture"]);
  const SpecularGlossy surface{.diffuse = diffuse,
                               .specular = within_unit(source["specularFactor"].vector_or(vec4(1))),
                               .glossiness = within_unit(source["glossinessFactor"].number_or(1)),
                               .map = map_of(source["specularGlossinessTexture"])};
  // With its map lost, a factor of 1 would make everything a white mirror.
  const bool is_lost = source["specularGlossinessTexture"] && !surface.map;
  give_surface(
      as_metal_rough(is_lost ? SpecularGlossy{diffuse, vec3(0.04F), 0.3F} : surface, material.diffuse_map),
      material);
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
    material.single_sided = false;  // a ray must find its way out again
  }
}

Map GltfMaterials::make_map(const TextureReference& reference) {
  if (reference.index < 0) return {};
  const int uv_set = reference.transform["texCoord"].index_or(reference.uv_set);
  const auto slot = static_cast<std::size_t>(std::ranges::find(uv_sets_, uv_set) - uv_sets_.begin());
  if (slot >= 2) {
    warn_once(warnings_, file_.name(), "maps that need a third set of texture coordinates are left out");
    return {};
  }
  const tinygltf::Texture& texture = file_.at(file_.content().textures, reference.index, "texture");
  Map map = image_of(texture);
  if (!map) return map;
  if (slot == uv_sets_.size()) uv_sets_.push_back(uv_set);
  map.uv_set = static_cast<int>(slot);
  map.uv_transform = gltf_uv_transform(reference.transform);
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

Map GltfMaterials::image_of(const tinygltf::Texture& texture) {
  int index = texture.source;
  for (const char* format : {"EXT_texture_webp", "MSFT_texture_dds"}) {
    if (index < 0) index = GltfValue(texture.extensions, format)["source"].index_or(-1);
  }
  if (index < 0) {
    const char* kind = GltfValue(texture.extensions, "KHR_texture_basisu") ? "in KTX2 (Basis)"
                       : GltfValue(texture.extensions, "EXT_texture_avif") ? "in AVIF"
                                                                           : "with no image";
    warn_once(
        warnings_, file_.name(),
        fmt::format("textures {} are not read, so plain colours are used; export them as PNG or JPEG", kind));
    return {};
  }
  const GltfImageSource& source = file_.at(file_.images(), index, "image");
  if (!source.uri.empty() && !source.uri.starts_with("data:"))
    return textures_.load(file_.folder(), source.uri, file_.name());
  const std::string_view view = source.uri.empty() ? file_.view(source.view) : "";
  const auto bytes = [&source, view] {
    return source.uri.empty() ? std::string(view) : decode_data_uri(source.uri);
  };
  return textures_.decode(index, {fmt::format("image {}", index), bytes}, file_.name());
}

}  // namespace scanlight
