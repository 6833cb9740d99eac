// Physically based materials, as near as the Phong model comes to them.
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

// The exponent whose highlight is as wide as that of this roughness.
float shininess_of(float roughness);

// Sets the colours, shininess, reflectivity and specular map. The diffuse map must be in place.
void approximate_with_phong(const MetalRough& surface, Material& material);

}  // namespace scanlight
