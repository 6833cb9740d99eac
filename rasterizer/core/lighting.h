// Stage 8. How much light does one point of a surface send to the eye? Phong's answer (1975) has three terms:
// ambient for light from all around, diffuse for what a matte surface scatters, and specular for highlights.
//
// n is the surface's normal, l points to the light and v to the eye. All three have length 1.
#pragma once

#include <optional>
#include <span>

#include "rasterizer/simd/vocabulary.h"

namespace scanlight::core {

struct LightSource {
  enum class Kind { directional, point, spot };

  Kind kind = Kind::point;
  vec3 position{0};
  vec3 axis{0, -1, 0};  // the way it shines
  vec3 ambient{0}, diffuse{1}, specular{1};
  vec3 attenuation{1, 0, 0};  // constant, linear, quadratic
  float cos_cutoff = -1;      // of a spot's cone
  float exponent = 0;         // how a spot dims away from its axis
};

// What a material makes of each kind of light.
struct Finish {
  vec3 emission{0}, ambient{0}, diffuse{0}, specular{0};
  float shininess = 1;
};

// What all surfaces have in common.
struct Lighting {
  vec3 ambient{0};
  std::span<const LightSource> sources{};
  bool uses_halfway = true;            // Blinn's highlight, or else Phong's
  std::optional<float> eye_falloff{};  // dims what is far from the eye, as early renderers did
};

}  // namespace scanlight::core

SCANLIGHT_LANES_BEGIN

// A point to be lit. Positions are measured from the eye.
struct Site {
  Vec3 position, normal;
};

// The light that leaves it. A texture will darken the matte part, and leave the rest.
struct Lit {
  Vec3 emission;
  Vec3 matte;  // ambient and diffuse
  Vec3 gloss;  // specular
};

// A source's light as it arrives.
struct Beam {
  Vec3 to_light;  // l
  Float distance;
  Float reach;  // k: how much of it is left
};

// The larger the exponent, the sooner this falls from 1 as the angle opens.
inline Float narrowed(Float cosine, float exponent) {
  return exponent == 0 ? Float(1.0F) : select(cosine > 0.0F, pow(max(cosine, 0.0F), exponent), 0.0F);
}

// From so far away that its rays are parallel and never fade.
inline Beam from_sun(const LightSource& sun) { return {-sun.axis, infinity, 1.0F}; }

inline Beam from_bulb(const LightSource& bulb, const Vec3& position) {
  const Vec3 offset = bulb.position - position;
  const Float squared = length_squared(offset), one_over_d = inverse_sqrt(squared), d = squared * one_over_d;
  const Float fading = bulb.attenuation[0] + bulb.attenuation[1] * d + bulb.attenuation[2] * squared;
  return {offset * one_over_d, d, 1.0F / max(fading, 1e-20F)};
}

// A bulb in a cone.
inline Beam from_spot(const LightSource& spot, const Vec3& position) {
  const Beam beam = from_bulb(spot, position);
  const Float on_axis = dot(beam.to_light, -spot.axis);
  const Float cone = select(on_axis >= spot.cos_cutoff, narrowed(on_axis, spot.exponent), 0.0F);
  return {beam.to_light, beam.distance, beam.reach * cone};
}

inline Beam beam_of(const LightSource& source, const Vec3& position) {
  if (source.kind == LightSource::Kind::directional) return from_sun(source);
  return source.kind == LightSource::Kind::spot ? from_spot(source, position) : from_bulb(source, position);
}

// Lambert's law: a surface tilted away from the light spreads the same beam over more area.
inline Float lambert(const Vec3& n, const Vec3& l) { return max(dot(n, l), 0.0F); }

// r, where a mirror would send the light.
inline Vec3 mirrored(const Vec3& l, const Vec3& n) { return n * (2.0F * dot(n, l)) - l; }

// Each is 1 at the heart of a highlight. Phong's r·v asks how near the eye is to the mirrored ray. Blinn's
// n·h asks how near the surface is to facing halfway between the light and the eye.
inline Float phong_alignment(const Vec3& n, const Vec3& l, const Vec3& v) { return dot(mirrored(l, n), v); }
inline Float blinn_alignment(const Vec3& n, const Vec3& l, const Vec3& v) {
  return dot(n, l + v) * inverse_length(l + v);
}

// The lighting equation. `visible` has s for each source: 1, or 0 where the site is in its shadow.
inline Lit light(const Lighting& scene, const Finish& material, const Site& site, const Vec3& v,
                 std::span<const Float> visible) {
  const Vec3& n = site.normal;
  Vec3 ambient = scene.ambient, diffuse(0.0F), specular(0.0F);
  for (std::size_t i = 0; i < scene.sources.size(); ++i) {
    const LightSource& source = scene.sources[i];
    const auto [l, distance, k] = beam_of(source, site.position);
    const Float direct =
        k * visible[i] / (scene.eye_falloff ? length(site.position) + *scene.eye_falloff : 1.0F);
    const Float facing = lambert(n, l);
    const Float alignment = scene.uses_halfway ? blinn_alignment(n, l, v) : phong_alignment(n, l, v);
    const Float highlight = select(facing > 0.0F, narrowed(alignment, material.shininess), 0.0F);

    ambient += Vec3(source.ambient) * k;
    diffuse += Vec3(source.diffuse) * (direct * facing);
    specular += Vec3(source.specular) * (direct * highlight);
  }
  return {material.emission, ambient * material.ambient + diffuse * material.diffuse,
          specular * material.specular};
}

// The colour of a surface whose texture is t there.
inline Vec3 color_of(const Lit& lit, const Vec3& t) {
  return saturate(lit.emission + t * lit.matte + lit.gloss);
}

SCANLIGHT_LANES_END
