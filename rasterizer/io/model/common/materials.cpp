#include "rasterizer/io/model/common/materials.h"

#include <algorithm>

#include "rasterizer/io/image/write_image.h"
#include "rasterizer/io/model/model.h"
#include "rasterizer/io/text/input.h"

namespace scanlight {
namespace {

// The mean of measure(pixel), judged from a few thousand pixels.
template <class Measure>
auto sampled_mean(const Image& image, Measure measure) {
  const std::size_t step = (image.pixels.size() / 4096) | 1;
  decltype(measure(Rgba8()) * 1.0F) sum(0);
  float seen = 0;
  for (std::size_t i = 0; i < image.pixels.size(); i += step, ++seen) sum += measure(image.pixels[i]);
  return sum / seen;
}

// Normal maps hold unit vectors that point out of the surface; height maps are grey.
bool is_gray(Rgba8 pixel) { return std::abs(pixel.r - pixel.g) <= 8 && std::abs(pixel.g - pixel.b) <= 8; }

bool is_outward_normal(Rgba8 pixel) {
  const vec3 normal = vec3(to_vec4(pixel)) * 2.0F - 1.0F;
  return normal.z > 0.2F && std::abs(glm::length(normal) - 1) < 0.25F && !is_gray(pixel);
}

void settle_colors(StatedMaterial& stated, Warnings& warnings) {
  Material& material = stated.material;
  material.diffuse = stated.diffuse.value_or(vec3(0));
  if (material.diffuse == vec3(0) && (stated.names_diffuse_map || !stated.diffuse)) {
    material.diffuse = material.diffuse_map ? vec3(1) : Material().diffuse;
    if (material.diffuse_map && stated.diffuse) {
      warn_once(warnings, stated.where,
                "a black diffuse colour (Kd) would hide its map, and was read as white");
    }
  }

  material.ambient = stated.ambient.value_or(material.diffuse);
  if ((material.ambient == vec3(0) || material.ambient == vec3(1)) && material.ambient != material.diffuse) {
    material.ambient = material.diffuse;
    warn_once(warnings, stated.where,
              "an ambient colour (Ka) of all zeros or all ones was made to follow the diffuse (Kd)");
  }

  material.specular = stated.specular.value_or(vec3(material.specular_map ? 1 : 0));
  material.emission = stated.emission.value_or(vec3(0));
  if (material.emission_map && material.emission == vec3(0)) material.emission = vec3(1);
  if (stated.names_emission_map && !material.emission_map) material.emission = vec3(0);

  if (stated.shininess > 0.0F) {
    material.shininess = *stated.shininess;
  } else if (stated.shininess && material.specular != vec3(0)) {
    material.specular = vec3(0);
    warn_once(warnings, stated.where,
              "a shininess (Ns) of 0 would wash the surface out, and was read as matte");
  }
}

void settle_maps(StatedMaterial& stated, Warnings& warnings) {
  Material& material = stated.material;
  if (material.bump_map && sampled_mean(*material.bump_map.image, is_outward_normal) > 0.6F) {
    if (!material.normal_map) material.normal_map = material.bump_map;
    material.normal_map.heights.reset();
    material.bump_map = {};
    warn_once(warnings, stated.where, "a bump map that holds normals was used as a normal map");
  } else if (material.normal_map && sampled_mean(*material.normal_map.image, is_gray) > 0.95F) {
    if (!material.bump_map) material.bump_map = material.normal_map;
    material.normal_map = {};
    warn_once(warnings, stated.where, "a grey normal map was used as a bump map");
  }

  // The diffuse map's alpha counts already, and its colour is not meant as opacity.
  Map& opacity = material.opacity_map;
  if (opacity.image == material.diffuse_map.image) opacity = {};
  if (auto& image = material.diffuse_map.image;
      image && std::ranges::all_of(image->pixels, [](Rgba8 pixel) { return pixel.a == 0; })) {
    Image solid = *image;
    for (Rgba8& pixel : solid.pixels) pixel.a = 255;
    image = std::make_shared<const Image>(std::move(solid));
    warn_once(warnings, stated.where, "a diffuse map whose alpha is 0 all over was read as opaque");
  }
  if (opacity && opacity.channel == Channel::gray && uses_alpha(*opacity.image))
    opacity.channel = Channel::alpha;
}

}  // namespace

Material as_meant(StatedMaterial stated, Warnings& warnings) {
  settle_colors(stated, warnings);
  settle_maps(stated, warnings);
  return std::move(stated.material);
}

Material as_exported(StatedMaterial stated, Warnings& warnings) {
  if (const vec3 ambient = stated.ambient.value_or(vec3(0)); ambient == vec3(ambient.r))
    stated.ambient.reset();
  if (!(stated.shininess > 0.0F)) stated.specular = vec3(0);
  Material& material = stated.material;
  material.opacity = std::clamp(material.opacity, 0.0F, 1.0F);
  if (material.opacity == 0) {  // exporters disagree on which end of the scale is opaque
    material.opacity = 1;
    warn_once(warnings, stated.where, "an opacity of 0 would hide the surface, and was read as opaque");
  }
  if (material.opacity == 1) material.ior = 1;
  return as_meant(std::move(stated), warnings);
}

void tidy_exported_colors(std::vector<vec4>& colors) {
  vec4 most(0);
  for (const vec4 color : colors) most = glm::max(most, color);
  if (vec3(most) == vec3(0)) colors.clear();
  const float white = std::max({most.r, most.g, most.b}) > 2 ? 255 : 1;
  for (vec4& color : colors)
    color = vec4(vec3(color) / white, most.a > 0 ? color.a / (most.a > 2 ? 255.0F : 1.0F) : 1);
}

Material bare_material() {
  const vec3 warm_clay(0.78F, 0.74F, 0.68F);
  return {.name = "default",
          .ambient = warm_clay,
          .diffuse = warm_clay,
          .specular = vec3(0.22F),
          .shininess = 48};
}

Material bare_material_for(const Mesh& mesh) {
  return mesh.colors.empty() ? bare_material() : vertex_color_material();
}

vec4 mean_color(const Image& image) { return sampled_mean(image, to_vec4); }

Material vertex_color_material() {
  return {
      .name = "default", .ambient = vec3(1), .diffuse = vec3(1), .specular = vec3(0.08F), .shininess = 48};
}

}  // namespace scanlight
