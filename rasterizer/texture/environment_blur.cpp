// An environment as rough surfaces mirror it.
#include "rasterizer/core/microfacet.h"
#include "rasterizer/scene/patterns/panorama.h"
#include "rasterizer/texture/environment_map.h"

namespace scanlight {
namespace {

// A direction, as long as the solid angle that a texel there covers.
vec3 patch_on_sphere(ivec2 texel, ivec2 size) {
  const vec2 angles = panorama_angles(texel, size);
  return panorama_direction(angles) * std::cos(angles.y);
}

vec3 patch_on_cube(ivec2 texel, int side) {
  const vec2 at = (vec2(texel.x, texel.y % side) + 0.5F) * (2 / static_cast<float>(side)) - 1.0F;
  const std::array<vec3, 6> faces{vec3(1, -at.y, -at.x), {-1, -at.y, at.x}, {at.x, 1, at.y},
                                  {at.x, -1, -at.y},     {at.x, -at.y, 1},  {-at.x, -at.y, -1}};
  const float squared = 1 + glm::dot(at, at);
  return faces[texel.y / side] / (squared * squared);
}

// Texels of like direction, gathered into one.
struct Patch {
  vec3 direction{0};
  vec4 light{0};  // times the solid angle, which is in w
};

std::vector<Patch> patches_of(const EnvironmentMap& map, int cells) {
  const bool is_cube = map.layout == Environment::Layout::cube;
  std::vector<Patch> patches(cells * cells * cells);
  for (int i = 0; i < std::ssize(map.texels); ++i) {
    const ivec2 texel(i % map.size.x, i / map.size.x);
    const vec3 direction = is_cube ? patch_on_cube(texel, map.size.x) : patch_on_sphere(texel, map.size);
    const float solid_angle = glm::length(direction);
    const glm::ivec3 cell((direction / solid_angle + 1.0F) * (0.499F * static_cast<float>(cells)));
    Patch& patch = patches[(cell.x * cells + cell.y) * cells + cell.z];
    patch.direction += direction;
    patch.light += map.texels[i] * solid_angle;
  }
  std::erase_if(patches, [](const Patch& patch) { return patch.light.w == 0; });
  for (Patch& patch : patches) patch.direction = glm::normalize(patch.direction);
  return patches;
}

// The eye is taken to lie along the normal, so that one picture serves every view (Karis, 2013).
vec4 mirrored_toward(vec3 normal, float roughness, const std::vector<Patch>& patches) {
  vec4 sum(0, 0, 0, 1e-30F);
  for (const Patch& patch : patches) {
    const float facing = glm::dot(normal, patch.direction);
    if (facing <= 0) continue;
    const vec3 halfway = glm::normalize(normal + patch.direction);
    sum += patch.light * (facing * core::facing_halfway(normal, halfway, roughness * roughness));
  }
  return sum / sum.w;
}

}  // namespace

void EnvironmentMap::blur() {
  const std::vector<Patch> fine = patches_of(*this, 24), coarse = patches_of(*this, 10);
  for (int level = 1; level <= blur_levels; ++level) {
    for (int i = 0; i < blurred_size.x * blurred_size.y; ++i) {
      const vec3 normal =
          glm::normalize(patch_on_sphere({i % blurred_size.x, i / blurred_size.x}, blurred_size));
      blurred.push_back(
          mirrored_toward(normal, static_cast<float>(level) / blur_levels, level == 1 ? fine : coarse));
    }
  }
}

}  // namespace scanlight
