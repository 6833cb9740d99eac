#include "rasterizer/io/model/common/metal_rough.h"

#include <algorithm>

#include "rasterizer/color/srgb.h"
#include "rasterizer/io/model/common/materials.h"

namespace scanlight {
namespace {

// A narrower highlight gathers the same light into less area. Metal tints it; nothing else does.
vec3 highlight_color(const MetalRough& surface) {
  const vec3 clear = glm::min(surface.reflectance * (shininess_of(surface.roughness) + 8) / 8.0F, 0.8F);
  return glm::mix(clear, surface.base_color, surface.metallic) * (1 - surface.roughness * surface.roughness);
}

vec4 texel_at(const Image& image, int x, int y, ivec2 size) {
  return to_vec4(
      image.at((2 * x + 1) * image.width / (2 * size.x), (2 * y + 1) * image.height / (2 * size.y)));
}

// Phong has one shininess for a whole material, but the highlight's colour can follow the maps.
// Returns the surface with the maps' mean metalness and roughness.
MetalRough bake_specular_map(const MetalRough& surface, Material& material) {
  const Image& source = *surface.map.image;
  const Map& base = material.diffuse_map;
  const bool tinted =
      base.image && base.uv_transform == surface.map.uv_transform && base.uv_set == surface.map.uv_set;
  ivec2 size(source.width, source.height);
  if (tinted) size = glm::max(size, ivec2(base.image->width, base.image->height));
  size = glm::min(size, 1024);

  Image baked(size.x, size.y);
  dvec2 sum(0);
  MetalRough here = surface;
  for (int y = 0; y < size.y; ++y) {
    for (int x = 0; x < size.x; ++x) {
      const vec4 texel = texel_at(source, x, y, size);
      here.roughness = surface.roughness * texel.g;
      here.metallic = surface.metallic * texel.b;
      here.base_color = surface.base_color;
      if (tinted && here.metallic > 0)
        here.base_color *= srgb_to_linear(vec3(texel_at(*base.image, x, y, size)));
      baked.at(x, y) = to_rgba8(vec4(linear_to_srgb(highlight_color(here)), 1));
      sum += dvec2(here.metallic, here.roughness);
    }
  }
  here.metallic = static_cast<float>(sum.x / size.x / size.y);
  here.roughness = static_cast<float>(sum.y / size.x / size.y);
  material.specular = vec3(1);
  material.specular_map = surface.map;
  material.specular_map.image = std::make_shared<const Image>(std::move(baked));
  return here;
}

// The mix of metal and of a plastic that reflects 4% which is as bright in both of its parts.
MetalRough metal_rough_of(vec3 diffuse, vec3 specular, float glossiness) {
  constexpr float plastic = 0.04F, tiny = 1e-6F;
  const auto brightness = [](vec3 color) {
    return std::sqrt(glm::dot(color * color, vec3(0.299F, 0.587F, 0.114F)));
  };
  const vec3 matte = diffuse * (1 - std::max({specular.r, specular.g, specular.b})) / (1 - plastic);
  const float b = brightness(matte) + brightness(specular) - 2 * plastic, c = plastic - brightness(specular);
  const float metallic =
      c >= 0 ? 0 : std::min((std::sqrt(b * b - 4 * plastic * c) - b) / (2 * plastic), 1.0F);
  const vec3 base =
      glm::mix(matte / std::max(1 - metallic, tiny),
               (specular - plastic * (1 - metallic)) / std::max(metallic, tiny), metallic * metallic);
  return {.base_color = glm::clamp(base, 0.0F, 1.0F),
          .metallic = metallic,
          .roughness = 1 - glossiness,
          .reflectance = glm::min(specular, plastic)};
}

}  // namespace

MetalRough as_metal_rough(const SpecularGlossy& surface, Map& diffuse_map) {
  MetalRough plain = metal_rough_of(surface.diffuse, surface.specular, surface.glossiness);
  if (!surface.map && (!diffuse_map || plain.metallic == 0)) return plain;

  // A map that lies otherwise than the diffuse one gives only its mean.
  const Map layout = diffuse_map ? diffuse_map : surface.map;
  const bool is_aligned =
      surface.map && surface.map.uv_transform == layout.uv_transform && surface.map.uv_set == layout.uv_set;
  const vec4 mean = surface.map ? mean_color(*surface.map.image) : vec4(1);
  ivec2 size(layout.image->width, layout.image->height);
  if (is_aligned) size = glm::max(size, ivec2(surface.map.image->width, surface.map.image->height));
  size = glm::min(size, 4096);

  std::array<float, 256> linear{};
  for (int i = 0; i < 256; ++i) linear[i] = srgb_to_linear(static_cast<float>(i) / 255);
  const auto decoded = [&](vec4 color) {
    const Rgba8 bytes = to_rgba8(color);
    return vec3(linear[bytes.r], linear[bytes.g], linear[bytes.b]);
  };
  Image base(size.x, size.y), finish(size.x, size.y);
  for (int y = 0; y < size.y; ++y) {
    for (int x = 0; x < size.x; ++x) {
      const vec4 diffuse = diffuse_map ? texel_at(*diffuse_map.image, x, y, size) : vec4(1);
      const vec4 specular = is_aligned ? texel_at(*surface.map.image, x, y, size) : mean;
      const MetalRough here =
          metal_rough_of(surface.diffuse * decoded(diffuse), surface.specular * decoded(specular),
                         surface.glossiness * specular.a);
      base.at(x, y) = to_rgba8(vec4(linear_to_srgb(here.base_color), diffuse.a));
      finish.at(x, y) = to_rgba8(vec4(1, here.roughness, here.metallic, 1));
    }
  }
  MetalRough mapped{.map = layout};
  mapped.map.image = std::make_shared<const Image>(std::move(finish));
  diffuse_map = layout;
  diffuse_map.image = std::make_shared<const Image>(std::move(base));
  return mapped;
}

void give_surface(const MetalRough& surface, Material& material) {
  material.metallic = surface.metallic;
  material.roughness = surface.roughness;
  material.base_color = surface.base_color;
  material.reflectance = surface.reflectance;
  material.metal_rough_map = surface.map;

  material.specular = highlight_color(surface);
  if (surface.metallic > 0.5F && material.specular != vec3(0)) material.specular_map = material.diffuse_map;
  const MetalRough mean = surface.map.image ? bake_specular_map(surface, material) : surface;
  material.shininess = shininess_of(mean.roughness);

  // True metal has no diffuse colour, but with no surroundings to mirror it would be black.
  const float polish = mean.metallic * (1 - mean.roughness);
  material.ambient = surface.base_color;
  material.diffuse = surface.base_color * (1 - 0.4F * polish);
  material.reflectivity = std::max(polish - 0.7F, 0.0F);
}

}  // namespace scanlight
