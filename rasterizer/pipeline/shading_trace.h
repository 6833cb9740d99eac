// How one fragment got its colour. Positions and directions are in world space, and colours come
// before gamma.
#pragma once

#include <optional>
#include <vector>

#include "rasterizer/pipeline/shader_trace.h"
#include "rasterizer/pipeline/texel_trace.h"

namespace scanlight {

struct LightTrace {
  int light = 0;       // an index into the lights of the scene as drawn
  vec3 to_light{0};    // l
  vec3 reflected{0};   // r
  vec3 halfway{0};     // h
  float distance = 0;  // infinite for a directional light
  float reach = 1;     // k: the spot's cone over the attenuation
  float n_dot_l = 0;
  float alignment = 0;   // σ: n·h or r·v
  float visibility = 1;  // s
  vec3 ambient{0};       // the three terms, with k, s and the material's colours, but no map
  vec3 diffuse{0};
  vec3 specular{0};
};

// A place where the lighting equation was worked: the pixel's own point, a polygon's centroid or a vertex.
struct SiteTrace {
  vec3 position{0};
  vec3 normal{0};  // n
  vec3 to_eye{0};  // v
  float weight = 1;
  std::vector<LightTrace> lights{};
};

struct ShadingTrace {
  vec3 weights{0};  // barycentric, of the triangle's corners
  vec3 position{0};
  vec3 normal{0};  // interpolated, before any bump
  bool back_face = false;
  vec2 uv{0};
  float mip = -1;
  std::vector<TexelTrace> texels{};  // of the diffuse map
  vec3 texture{1};                   // t: the diffuse map times the vertex colour
  float alpha = 1;
  std::vector<SiteTrace> sites{};  // one, three for Gouraud shading, or none where nothing is lit

  vec3 emission{0};  // the four terms, with their maps
  vec3 ambient{0};
  vec3 diffuse{0};
  vec3 specular{0};
  vec3 clamped{0};      // what clamping took off their sum: zero or less
  vec3 environment{0};  // what reflection and refraction then changed
  vec3 lit{0};          // the sum of those six; or what a program's own shader gave
  float fog = 1;        // f
  vec3 color{0};        // f · lit + (1 - f) · the fog's colour

  std::optional<ShaderTrace> shaders{};  // of a material with GLSL shaders
};

}  // namespace scanlight
