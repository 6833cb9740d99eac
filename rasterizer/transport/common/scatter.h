// How a surface scatters light: the one description that path tracing, photon mapping and radiosity share.
//
// n is the normal, l points to the light and v to the eye. As in core/lighting.h, a white matte surface that
// faces a lamp gives 1, so respond() is π · BRDF · cosine.
#pragma once

#include "rasterizer/core/microfacet.h"
#include "rasterizer/pipeline/transport_trace.h"
#include "rasterizer/scene/settings.h"
#include "rasterizer/transport/common/dice.h"

namespace scanlight::transport {

struct Scatterer {
  // The shares of the light that are mirrored and refracted. The rest meets the rough surface below.
  float mirror = 0, glass = 0;
  float index_ratio = 1;  // of the near side's index of refraction to the far side's
  float frost = 0;        // the radius of the cone that glass scatters into

  core::Microsurface surface{};  // its base colour is the diffuse colour, whatever the highlight
  Specular highlight = Specular::none;
  vec3 specular{0};  // these two are for Blinn's and Phong's highlights
  float shininess = 1;

  float rough() const { return std::max(1 - mirror - glass, 0.0F); }
};

inline core::Scattered respond(const Scatterer& s, vec3 n, vec3 l, vec3 v) {
  core::Scattered shares{vec3(core::lambert(n, l)), vec3(0)};
  if (s.highlight == Specular::ggx) {
    shares = core::ggx(s.surface, n, l, v);
  } else if (s.highlight != Specular::none && glm::dot(n, l) > 0) {
    const bool is_blinn = s.highlight == Specular::blinn;
    const float alignment = is_blinn ? core::blinn_alignment(n, l, v) : core::phong_alignment(n, l, v);
    shares.gloss = s.specular * core::narrowed(alignment, s.shininess);
  }
  return {shares.matte * s.surface.base_color * s.rough(), shares.gloss * s.rough()};
}

// About how much of an even light each part of the rough surface returns.
inline core::Scattered albedo_of(const Scatterer& s) {
  core::Scattered shares{vec3(1), vec3(0)};
  if (s.highlight == Specular::ggx) shares = core::split(s.surface, 1);
  if (s.highlight == Specular::blinn) shares.gloss = s.specular * (8 / (s.shininess + 8));
  if (s.highlight == Specular::phong) shares.gloss = s.specular * (2 / (s.shininess + 2));
  return {shares.matte * s.surface.base_color * s.rough(), shares.gloss * s.rough()};
}

// Every highlight is sampled as a GGX lobe of about its width.
inline float lobe_width(const Scatterer& s) {
  if (s.highlight == Specular::ggx) return std::max(s.surface.roughness * s.surface.roughness, 0.002F);
  return std::sqrt(2 / (s.shininess * (s.highlight == Specular::phong ? 4 : 1) + 2));
}

inline float chance_of_gloss(const Scatterer& s) {
  if (s.highlight == Specular::none) return 0;
  const core::Scattered albedo = albedo_of(s);
  const float matte = core::largest(albedo.matte), gloss = core::largest(albedo.gloss);
  return core::clamp(gloss / (matte + gloss), 0.1F, 0.9F);
}

// How likely scatter() is to choose l, for each unit of solid angle.
inline float density_of(const Scatterer& s, vec3 n, vec3 l, vec3 v) {
  const float glossy = chance_of_gloss(s), matte = core::lambert(n, l) / pi;
  if (glossy == 0) return s.rough() * matte;
  const vec3 h = core::normalize(l + v);
  const float gloss =
      core::facing_halfway(n, h, lobe_width(s)) * core::lambert(n, h) / (4 * std::max(glm::dot(v, h), 1e-6F));
  return s.rough() * glm::mix(matte, gloss, glossy);
}

// Snell's law and Fresnel's equations: glass mirrors some of the light, and all of it past the critical
// angle.
inline vec3 through_glass(float ratio, vec3 n, vec3 v, float chance) {
  const float in = glm::dot(n, v), out = std::sqrt(std::max(1 - ratio * ratio * (1 - in * in), 0.0F));
  const vec2 amplitudes((ratio * in - out) / (ratio * in + out), (in - ratio * out) / (in + ratio * out));
  return chance > glm::dot(amplitudes, amplitudes) / 2 ? n * (ratio * in - out) - v * ratio
                                                       : core::mirrored(v, n);
}

struct Bounce {
  RayKind kind;
  vec3 direction;
  vec3 weight{1};     // what the light that comes back along it is multiplied by
  float density = 0;  // see density_of()

  bool is_sharp() const { return kind == RayKind::mirror || kind == RayKind::glass; }
};

// Chooses a direction, the likelier the more light it can bring.
inline Bounce scatter(const Scatterer& s, vec3 n, vec3 v, Dice& dice) {
  vec2 throws = dice.pair();
  if (throws.x < s.mirror) return {RayKind::mirror, core::mirrored(v, n)};
  if (throws.x < s.mirror + s.glass) {
    vec3 l = through_glass(s.index_ratio, n, v, throws.y);
    if (s.frost > 0) l += in_disc_across(l, dice.pair()) * s.frost;
    return {RayKind::glass, core::normalize(l)};
  }
  throws.x = stretched(throws.x, s.mirror + s.glass, 1);

  Bounce bounce{RayKind::matte, n};
  if (const float glossy = chance_of_gloss(s); throws.x < glossy) {
    const float u = stretched(throws.x, 0, glossy), tilt = u * lobe_width(s) * lobe_width(s);
    bounce = {RayKind::gloss, core::mirrored(v, leaning(n, tilt / (tilt + 1 - u), throws.y))};
  } else {
    bounce.direction = by_cosine(n, {stretched(throws.x, glossy, 1), throws.y});
  }
  const core::Scattered shares = respond(s, n, bounce.direction, v);
  bounce.density = density_of(s, n, bounce.direction, v);
  bounce.weight = bounce.density > 0 ? (shares.matte + shares.gloss) / (pi * bounce.density) : vec3(0);
  return bounce;
}

}  // namespace scanlight::transport
