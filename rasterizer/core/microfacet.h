// Stage 8 again, as games and glTF have it: a surface is a field of tiny mirrors (Cook and Torrance, 1982).
// Only those that face h, halfway between l and v, send the light to the eye. The formulas are those of the
// glTF 2.0 specification, appendix B.
#pragma once

#include "rasterizer/core/lighting.h"

SCANLIGHT_LANES_BEGIN

struct Microsurface {
  Vec3 base_color;
  Float metallic, roughness;
  Vec3 reflectance;  // of what is not metal, seen head-on: 0.04 for plastic
};

// The shares of a light that reach the eye.
struct Scattered {
  Vec3 matte;  // to be coloured by the surface
  Vec3 gloss;
};

// D: how many of the mirrors face h. This is Trowbridge and Reitz's curve, known as GGX.
inline Float facing_halfway(const Vec3& n, const Vec3& h, Float alpha) {
  const Float spread = length_squared(cross(n, h)) + alpha * alpha * dot(n, h) * dot(n, h);
  return alpha * alpha / (pi * spread * spread);
}

// V: how many of those neither shadow nor hide each other (Smith), over 4 (n·l) (n·v).
inline Float in_sight(Float n_l, Float n_v, Float alpha) {
  const auto slanted = [&](Float cosine) {
    return sqrt(alpha * alpha + (1.0F - alpha * alpha) * cosine * cosine);
  };
  return 0.5F / max(n_v * slanted(n_l) + n_l * slanted(n_v), 1e-12F);
}

// F: a surface mirrors more as the light grazes it (Schlick).
inline Vec3 fresnel(const Vec3& head_on, const Vec3& grazing, Float cosine) {
  const Float x = 1.0F - saturate(cosine);
  return head_on + (grazing - head_on) * (x * x * x * x * x);
}

// Plastic mirrors a little white, and scatters the rest. Metal mirrors its own colour, and scatters nothing.
inline Scattered split(const Microsurface& surface, Float cosine) {
  const Vec3 plastic = fresnel(surface.reflectance, saturate(surface.reflectance * 25.0F), cosine);
  const Vec3 metal = fresnel(surface.base_color, Vec3(1.0F), cosine);
  return {(Vec3(1.0F) - plastic) * (1.0F - surface.metallic), mix(plastic, metal, surface.metallic)};
}

// In the units of light(), where a white matte surface that faces a lamp gives 1.
inline Scattered ggx(const Microsurface& surface, const Vec3& n, const Vec3& l, const Vec3& v) {
  const Vec3 h = normalize(l + v);
  const Float alpha = max(surface.roughness * surface.roughness, 0.002F);
  const Float n_l = lambert(n, l);
  const Float mirrors = pi * facing_halfway(n, h, alpha) * in_sight(n_l, abs(dot(n, v)), alpha);
  const Scattered shares = split(surface, dot(v, h));
  return {shares.matte * n_l, shares.gloss * select(n_l > 0.0F, mirrors * n_l, 0.0F)};
}

SCANLIGHT_LANES_END
