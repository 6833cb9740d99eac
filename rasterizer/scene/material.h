#pragma once

#include <memory>
#include <optional>
#include <string>

#include "rasterizer/base/image.h"

namespace scanlight {

struct Shader;
namespace glsl {
struct Binding;
}

enum class Wrap { repeat, clamp, mirror };
enum class Channel { red, green, blue, alpha, gray };  // gray is the mean of red, green and blue

// A texture carved from a block: a function of the object's own x, y and z, which needs no u and v.
struct SolidTexture {
  enum class Kind { marble, wood };

  Kind kind = Kind::marble;
  vec3 base{0.9F};
  vec3 vein{0.2F};
  float scale = 1;       // veins or rings to a unit of length
  float turbulence = 1;  // how far noise bends them
  int seed = 0;

  bool operator==(const SolidTexture&) const = default;
};

// An image or a solid texture laid on a surface. With neither, the map is absent.
struct Map {
  std::shared_ptr<const Image> image{};
  std::optional<SolidTexture> solid{};
  glm::mat3x2 uv_transform{1};  // (u, v, 1) to the image's (u, v)
  Wrap wrap_u = Wrap::repeat;
  Wrap wrap_v = Wrap::repeat;
  Channel channel = Channel::gray;  // what is read where one number is wanted: a height or an opacity
  std::string name{};               // the file or pattern, for messages
  int uv_set = 0;                   // 0 reads Vertex::u and v, and 1 reads Mesh::second_uvs
  // Beside `image`, for a bump or displacement map whose file has more than 8 bits: the same size, with
  // one channel in 0..1.
  std::shared_ptr<const FloatImage> heights{};

  explicit operator bool() const { return image || solid; }
  bool operator==(const Map&) const = default;
};

// How alpha (opacity · opacity map · the alpha of diffuse map and vertex colour) is used.
enum class AlphaMode {
  automatic,  // opaque when alpha is 1 throughout, a cut-out when it is nearly all 0 or 1, else blended
  opaque,
  cutout,  // a hole wherever alpha is below the cutoff
  blend,
};

// Colours are numbers that go into the lighting equation as they stand, under either gamma.
struct Material {
  std::string name{};
  vec3 ambient{0.8F};
  vec3 diffuse{0.8F};
  vec3 specular{0};
  vec3 emission{0};
  float shininess = 32;

  Map diffuse_map{};   // multiplies ambient and diffuse
  Map specular_map{};  // multiplies specular
  Map emission_map{};  // multiplies emission
  Map opacity_map{};
  Map normal_map{};  // in tangent space, green toward rising v
  Map bump_map{};
  Map displacement_map{};
  float bump_strength = 1;    // scales the bump map's gradient, or the normal map's tilt
  float displacement = 0.1F;  // how far white moves the surface along its normal, in the mesh's units

  float opacity = 1;
  AlphaMode alpha_mode = AlphaMode::automatic;
  float alpha_cutoff = 0.5F;

  float reflectivity = 0;  // the share of mirror reflection
  float ior = 1;           // index of refraction of what the surface lets through
  float roughness = 0;     // 0..1: widens GGX's highlights, and scatters refracted rays

  std::shared_ptr<const Shader> shader{};  // a program's own shader, in place of the lighting equation

  bool unlit = false;         // drawn as under `shading = "unlit"`, whatever the setting
  bool single_sided = false;  // back faces are culled, whatever `cull` says; they still cast shadows

  // For `specular = "ggx"`. With no `metallic`, that imitates the highlight of `specular` and `shininess`.
  std::optional<float> metallic{};
  std::optional<vec3> base_color{};  // where `diffuse` is only Phong's stand-in for it
  vec3 reflectance{0.04F};           // of what is not metal, seen head-on
  Map metal_rough_map{};             // green multiplies roughness, and blue multiplies metallic
  Map occlusion_map{};               // red dims the ambient light and the environment
  float occlusion_strength = 1;

  std::shared_ptr<const glsl::Binding> glsl{};  // GLSL shaders and their uniforms
};

// The exponent whose highlight is as wide as that of a roughness, and back. Walter et al., "Microfacet models
// for refraction through rough surfaces", 2007, with alpha = roughness².
inline float shininess_of(float roughness) {
  return glm::clamp(2 / std::pow(glm::max(roughness, 0.1F), 4.0F) - 2, 2.0F, 1000.0F);
}
inline float roughness_of(float shininess) { return std::pow(2 / (glm::max(shininess, 0.0F) + 2), 0.25F); }

}  // namespace scanlight
