// What the lighting equation takes and gives.
#pragma once

#include "rasterizer/fast/shade/fragment.h"
#include "rasterizer/simd/functions.h"

SCANLIGHT_LANES_BEGIN

// The settings and material values that the equation reads, gathered so that a loop can hold them.
struct LightingModel {
  explicit LightingModel(const ShadingJob& job);

  Specular specular;
  Exponent shininess;
  std::optional<float> eye_falloff;
  bool embosses;
};

// What a lamp's diffuse and specular colours are multiplied by at a site.
struct Shares {
  Float diffuse, specular;
};

// max(base, 0)^exponent
SCANLIGHT_INLINE Float power(Float base, const Exponent& exponent) {
  if (exponent.value == 0) return 1.0F;
  if (exponent.whole == 0) return select(base > 0.0F, pow(base, exponent.value), 0.0F);
  base = clamp(base, exponent.least_base, exponent.most_base);
  Float result = base;
  for (unsigned bit = std::bit_floor(exponent.whole) / 2; bit != 0; bit /= 2) {
    result *= result;
    if (exponent.whole & bit) result *= base;
  }
  return result;
}

SCANLIGHT_LANES_END
