#include "rasterizer/io/model/assimp/assimp_materials.h"

#include "rasterizer/base/limits.h"
#include "rasterizer/io/model/common/extent.h"
#include "rasterizer/io/model/common/materials.h"

namespace scanlight {
namespace {

// Assimp's AI_MATKEY_ macros stand for all three of `key`, `type` and `index`.
std::optional<float> assimp_number(const aiMaterial& source, const char* key, unsigned type, unsigned index) {
  ai_real value = 0;
  if (source.Get(key, type, index, value) != AI_SUCCESS || !std::isfinite(value)) return std::nullopt;
  return static_cast<float>(value);
}

std::optional<vec3> assimp_color(const aiMaterial& source, const char* key, unsigned type, unsigned index) {
  aiColor3D value;
  if (source.Get(key, type, index, value) != AI_SUCCESS) return std::nullopt;
  const vec3 color(value.r, value.g, value.b);
  return fits_float(color) ? std::optional(glm::max(color, 0.0F)) : std::nullopt;
}

Wrap assimp_wrap(const aiMaterial& source, const char* key, unsigned type, unsigned index) {
  int mode = aiTextureMapMode_Wrap;
  source.Get(key, type, index, mode);
  if (mode == aiTextureMapMode_Clamp || mode == aiTextureMapMode_Decal) return Wrap::clamp;
  return mode == aiTextureMapMode_Mirror ? Wrap::mirror : Wrap::repeat;
}

// It scales, turns about the image's centre, and then shifts.
glm::mat3x2 assimp_uv_transform(const aiMaterial& source, aiTextureType type) {
  aiUVTransform stated;
  source.Get(AI_MATKEY_UVTRANSFORM(type, 0), stated);
  const float c = std::cos(stated.mRotation), s = std::sin(stated.mRotation);
  const vec2 x_axis(c, s), y_axis(-s, c);
  const vec2 shift = vec2(stated.mTranslation.x, stated.mTranslation.y) + 0.5F * (1.0F - x_axis - y_axis);
  const glm::mat3x2 result(x_axis * stated.mScaling.x, y_axis * stated.mScaling.y, shift);
  return fits_float(vec3(result * vec3(1), 0)) ? result : glm::mat3x2(1);
}

}  // namespace

std::shared_ptr<const Material> AssimpMaterials::get(unsigned index, bool has_vertex_colors) {
  std::shared_ptr<const Material>& material = materials_[{index, has_vertex_colors}];
  if (!material)
    material = std::make_shared<const Material>(make(*scene_.mMaterials[index], has_vertex_colors));
  return material;
}

unsigned AssimpMaterials::uv_set(unsigned index) const {
  int set = 0;
  scene_.mMaterials[index]->Get(AI_MATKEY_UVWSRC_DIFFUSE(0), set);
  return static_cast<unsigned>(set);
}

Material AssimpMaterials::make(const aiMaterial& source, bool has_vertex_colors) {
  StatedMaterial stated{.where = input_.name()};
  Material& material = stated.material;
  aiString name;
  source.Get(AI_MATKEY_NAME, name);
  material.name = legacy_to_utf8(name.C_Str());
  material.diffuse_map = first_map(source, {aiTextureType_DIFFUSE, aiTextureType_BASE_COLOR});
  material.specular_map = first_map(source, {aiTextureType_SPECULAR});
  material.emission_map = first_map(source, {aiTextureType_EMISSIVE, aiTextureType_EMISSION_COLOR});
  material.opacity_map = first_map(source, {aiTextureType_OPACITY});
  material.normal_map = first_map(source, {aiTextureType_NORMALS, aiTextureType_NORMAL_CAMERA});
  material.bump_map = first_map(source, {aiTextureType_HEIGHT});
  stated.names_diffuse_map = source.GetTextureCount(aiTextureType_DIFFUSE) > 0;
  stated.names_emission_map = source.GetTextureCount(aiTextureType_EMISSIVE) > 0;
  stated.diffuse = assimp_color(source, AI_MATKEY_COLOR_DIFFUSE);

  // Where a file has no material, Assimp makes up a grey one.
  const auto is_gray = [](vec3 color) { return color.r == color.g && color.g == color.b; };
  const bool is_made_up =
      material.name.empty() || material.name == AI_DEFAULT_MATERIAL_NAME || material.name == "%%%DEFAULT";
  if (is_made_up && !material.diffuse_map && is_gray(stated.diffuse.value_or(vec3(0)))) {
    return has_vertex_colors ? vertex_color_material() : bare_material();
  }

  // It makes up grey ambient colours and a shininess of 0 too, so those call for no warning.
  stated.ambient = assimp_color(source, AI_MATKEY_COLOR_AMBIENT);
  if (stated.ambient && is_gray(*stated.ambient)) stated.ambient.reset();
  stated.emission = assimp_color(source, AI_MATKEY_COLOR_EMISSIVE);
  stated.shininess = assimp_number(source, AI_MATKEY_SHININESS);
  const float strength =
      std::clamp(assimp_number(source, AI_MATKEY_SHININESS_STRENGTH).value_or(1), 0.0F, 1.0F);
  stated.specular =
      assimp_color(source, AI_MATKEY_COLOR_SPECULAR).value_or(vec3(material.specular_map ? 1 : 0)) *
      (stated.shininess > 0.0F ? strength : 0);
  if (const float scale = assimp_number(source, AI_MATKEY_BUMPSCALING).value_or(1); scale != 0)
    material.bump_strength = scale;

  material.opacity = std::clamp(assimp_number(source, AI_MATKEY_OPACITY).value_or(1), 0.0F, 1.0F);
  if (material.opacity == 0) {  // Collada's exporters disagree on which end of the scale is opaque
    material.opacity = 1;
    warn_once(warnings_, input_.name(), "an opacity of 0 would hide the surface, and was read as opaque");
  }
  if (material.opacity < 1)
    material.ior = std::clamp(assimp_number(source, AI_MATKEY_REFRACTI).value_or(1), 1.0F, 4.0F);
  return as_meant(std::move(stated), warnings_);
}

Map AssimpMaterials::first_map(const aiMaterial& source, std::initializer_list<aiTextureType> types) {
  for (const aiTextureType type : types) {
    aiString name;
    if (source.Get(AI_MATKEY_TEXTURE(type, 0), name) != AI_SUCCESS || name.length == 0) continue;
    const aiTexture* embedded = scene_.GetEmbeddedTexture(name.C_Str());
    Map map = embedded ? embedded_map(*embedded, legacy_to_utf8(name.C_Str()))
                       : files_.load(input_.path().parent_path(), name.C_Str(), input_.name());
    map.uv_transform = assimp_uv_transform(source, type);
    map.wrap_u = assimp_wrap(source, AI_MATKEY_MAPPINGMODE_U(type, 0));
    map.wrap_v = assimp_wrap(source, AI_MATKEY_MAPPINGMODE_V(type, 0));
    return map;
  }
  return {};
}

Map AssimpMaterials::embedded_map(const aiTexture& texture, const std::string& name) {
  const auto [entry, is_new] = embedded_.try_emplace(&texture);
  if (!is_new) return entry->second;
  if (texture.mHeight == 0) {  // then it is an image file of mWidth bytes
    return entry->second = files_.decode({reinterpret_cast<const char*>(texture.pcData), texture.mWidth},
                                         name, input_.name());
  }
  if (texture.mWidth == 0 || std::max(texture.mWidth, texture.mHeight) > limits::image_side) {
    input_.fail("the texture " + in_quotes(name) + " is empty, or past the limit of 16384 pixels a side");
  }
  Image image(static_cast<int>(texture.mWidth), static_cast<int>(texture.mHeight));
  std::transform(texture.pcData, texture.pcData + image.pixels.size(), image.pixels.begin(),
                 [](aiTexel texel) {
                   return Rgba8{texel.r, texel.g, texel.b, texel.a};
                 });
  return entry->second = {.image = std::make_shared<const Image>(std::move(image)), .name = name};
}

}  // namespace scanlight
