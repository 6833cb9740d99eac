// Physically based materials.
#pragma once

#include "rasterizer/scene/material.h"

namespace scanlight {

struct MetalRough {
  vec3 base_color{1};
  float metallic = 1;
  float roughness = 1;
  vec3 reflectance{0.04F};  // of what is not metal, seen head-on
  Map map{};                // green multiplies roughness, and blue multiplies metallic
};

// The older way to say the same. The maps are sRGB-encoded.
struct SpecularGlossy {
  vec3 diffuse{1};
  vec3 specular{1};
  float glossiness = 1;
  Map map{};  // multiplies specular, and its alpha glossiness
};

// The diffuse map must be in place, and is replaced where the base colour differs from it.
MetalRough as_metal_rough(const SpecularGlossy& surface, Map& diffuse_map);

// Sets the values for GGX, and Phong's colours, shininess, reflectivity and specular map to come near them.
// The diffuse map must be in place.
void give_surface(const MetalRough& surface, Material& material);

}  // namespace scanlight
