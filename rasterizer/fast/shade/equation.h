// The lighting equation, one light at a time. With n the normal, l toward the light and v toward the eye:
//
//   colour = emission + t · (scene ambient · ambient + Σ k · (light.ambient · ambient
//                                                             + s · light.diffuse · diffuse · max(n·l, 0)))
//                     + Σ k · s · light.specular · specular · max(σ, 0)^shininess
#pragma once

#include "rasterizer/fast/shade/lighting_model.h"

SCANLIGHT_LANES_BEGIN

// l and k.
SCANLIGHT_INLINE Beam beam_of(const Lamp& lamp, const Vec3& position) {
  if (lamp.is_directional()) return {-lamp.axis, infinity, 1.0F};
  const Vec3 offset = lamp.position - position;
  const Float squared = length_squared(offset), nearness = inverse_sqrt(squared),
              distance = squared * nearness;
  const Vec3 to_light = offset * nearness;
  Float reach =
      1.0F /
      max(lamp.attenuation[0] + (lamp.attenuation[1] + lamp.attenuation[2] * distance) * distance, 1e-20F);
  if (lamp.type == LightType::spot) {
    const Float on_axis = -dot(to_light, lamp.axis);
    reach = select(on_axis >= lamp.cos_cutoff, reach * power(on_axis, lamp.exponent), 0.0F);
  }
  return {to_light, distance, reach};
}

// Lambert's law: a surface tilted away from the light spreads the same beam over more area.
SCANLIGHT_INLINE Float lambert(const Vec3& normal, const Vec3& to_light) {
  return max(dot(normal, to_light), 0.0F);
}

// Where a mirror would send the light.
SCANLIGHT_INLINE Vec3 mirrored(const Vec3& to_light, const Vec3& normal) {
  return normal * (2.0F * dot(normal, to_light)) - to_light;
}

// σ, which is 1 at the heart of a highlight. Phong asks how near the eye is to the mirrored ray; Blinn, how
// near the surface is to facing halfway between light and eye.
SCANLIGHT_INLINE Float alignment(Specular model, const Site& site, const Vec3& to_light) {
  if (model == Specular::phong) return dot(mirrored(to_light, site.normal), site.to_eye);
  const Vec3 between = to_light + site.to_eye;
  return dot(site.normal, between) * inverse_length(between);
}

SCANLIGHT_INLINE Shares shares_of(const LightingModel& model, bool is_shadowed, const Site& site,
                                  const Fragment& fragment) {
  Float direct = is_shadowed ? site.beam.reach * fragment.visibility : site.beam.reach;
  if (model.eye_falloff) direct = direct / (length(site.position) + *model.eye_falloff);

  const Float facing = lambert(site.normal, site.beam.to_light);
  // Emboss lightens a slope that faces the light and darkens one that faces away. Highlights stay smooth.
  return {direct * (model.embosses ? lambert(site.normal + fragment.slope, site.beam.to_light) : facing),
          model.specular == Specular::none ? 0.0F : select(facing > 0.0F, direct * site.highlight, 0.0F)};
}

SCANLIGHT_LANES_END
