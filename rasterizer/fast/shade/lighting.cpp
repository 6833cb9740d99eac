#include "rasterizer/fast/shade/lighting.h"

#include "rasterizer/fast/shade/microfacets.h"
#include "rasterizer/occlusion/lookup.h"

SCANLIGHT_LANES_BEGIN
namespace {

using Kind = LightSource::Kind;

// What one loop leaves for the next. In one long loop each step would wait for the last, whereas a processor
// overlaps the rounds of a short one.
struct Shining {
  int count;
  Each<Vec3> to_light;
  Each<Float> strength;  // k · s
  Each<Float> highlight;
};

template <Kind Source>
SCANLIGHT_APART SCANLIGHT_FLATTEN void find_beams(const Lamp& lamp, const Each<Float>* seen,
                                                  const Sites& sites, Shining& shining) {
  LightSource source = lamp;  // a copy can stay in registers
  source.kind = Source;
  const int count = shining.count;
  for (int i = 0; i < count; ++i) {
    const Beam beam = beam_of(source, sites.position[i]);
    shining.to_light[i] = beam.to_light;
    shining.strength[i] = seen ? beam.reach * (*seen)[i] : beam.reach;
  }
}

template <Specular Model>
SCANLIGHT_APART SCANLIGHT_FLATTEN void add_diffuse(vec3 color, const Each<Vec3>& normals, Sites& sites,
                                                   Shining& shining) {
  const int count = shining.count;
  for (int i = 0; i < count; ++i) {
    const Vec3 &n = normals[i], &l = shining.to_light[i], &v = sites.to_eye[i];
    const Float facing = lambert(n, l), strength = shining.strength[i];
    if constexpr (Model != Specular::none) {
      shining.highlight[i] = Model == Specular::blinn ? blinn_alignment(n, l, v) : phong_alignment(n, l, v);
      shining.strength[i] = select(facing > 0.0F, strength, 0.0F);
    }
    sites.matte[i] += Vec3(color) * (strength * facing);
  }
}

// Equals narrowed() of core/lighting.h. A whole exponent needs only a few multiplications, and four vectors
// share the cost of deciding which.
SCANLIGHT_APART SCANLIGHT_FLATTEN void add_specular(vec3 color, const Exponent& shared, Sites& sites,
                                                    Shining& shining) {
  const Exponent exponent = shared;
  const int count = shining.count;
  const auto add = [&](int i, const Float& highlight) {
    sites.gloss[i] += Vec3(color) * (shining.strength[i] * highlight);
  };
  const auto base = [&](int i) {
    return clamp(shining.highlight[i], exponent.least_base, exponent.most_base);
  };
  const auto raised = [whole = exponent.whole, top = std::bit_floor(exponent.whole)](const auto& bases) {
    auto power = bases;
    for (unsigned bit = top / 2; bit != 0; bit /= 2) {
      power = power * power;
      if (whole & bit) [[unlikely]]
        power = power * bases;
    }
    return power;
  };
  if (exponent.whole == 0) {
    for (int i = 0; i < count; ++i) shining.highlight[i] = narrowed(shining.highlight[i], exponent.value);
    for (int i = 0; i < count; ++i) add(i, shining.highlight[i]);
    return;
  }
  int i = 0;
  for (; i + 4 <= count; i += 4) {
    const Vec4 power = raised(Vec4(base(i), base(i + 1), base(i + 2), base(i + 3)));
    add(i, power.x);
    add(i + 1, power.y);
    add(i + 2, power.z);
    add(i + 3, power.w);
  }
  for (; i < count; ++i) add(i, raised(base(i)));
}

SCANLIGHT_APART SCANLIGHT_FLATTEN void start_with_ambient(const Job& job, int count, Sites& sites) {
  const vec3 ambient = job.plan.lighting.ambient * job.draw.finish.ambient;
  for (int i = 0; i < count; ++i) {
    sites.matte[i] = ambient;
    sites.gloss[i] = Vec3(0.0F);
  }
  if (job.draw.specular == Specular::none) return;
  if (const std::optional<vec3> fixed = job.to_eye) {
    for (int i = 0; i < count; ++i) sites.to_eye[i] = *fixed;
  } else {
    for (int i = 0; i < count; ++i) sites.to_eye[i] = sites.position[i] * -inverse_length(sites.position[i]);
  }
}

void add_lamp(const Job& job, const Batch& batch, const Lamp& lamp, const Each<Float>* seen, Sites& sites) {
  constexpr std::array by_kind{find_beams<Kind::directional>, find_beams<Kind::point>,
                               find_beams<Kind::spot>};
  constexpr std::array by_specular{add_diffuse<Specular::blinn>, add_diffuse<Specular::phong>,
                                   add_diffuse<Specular::none>};
  const Draw& draw = job.draw;
  Shining shining;
  shining.count = batch.count;
  by_kind[static_cast<int>(lamp.kind)](lamp, seen, sites, shining);

  const vec3 diffuse = lamp.diffuse * draw.finish.diffuse;
  if (draw.embosses) {
    // Emboss lightens a slope that faces the light and darkens one that faces away. Highlights stay smooth.
    Each<Vec3> tilted;
    for (int i = 0; i < batch.count; ++i) tilted[i] = sites.normal[i] + batch.bumps.emboss[i];
    add_diffuse<Specular::none>(diffuse, tilted, sites, shining);
  }
  by_specular[static_cast<int>(draw.specular)](draw.embosses ? vec3(0) : diffuse, sites.normal, sites,
                                               shining);
  if (draw.specular != Specular::none)
    add_specular(lamp.specular * draw.finish.specular, draw.shininess, sites, shining);
  if (lamp.ambient == vec3(0)) return;
  for (int i = 0; i < batch.count; ++i)
    sites.matte[i] += Vec3(lamp.ambient * draw.finish.ambient) *
                      (beam_of(lamp, sites.position[i]).reach * unoccluded_at(job, batch, i));
}

}  // namespace

SCANLIGHT_APART void light_sites(const Job& job, const Batch& batch, std::span<Sites> places) {
  if (job.draw.has_microfacets()) return light_microfacets(job, batch, places);
  for (Sites& sites : places) {
    start_with_ambient(job, batch.count, sites);
    for (int i = 0; job.unoccluded && i < batch.count; ++i)
      sites.matte[i] = sites.matte[i] * unoccluded_at(job, batch, i);
  }
  Each<Float> visible, dimmed;
  const std::optional<float> falloff = job.plan.lighting.eye_falloff;
  for (const Lamp& lamp : job.plan.lamps) {
    const bool casts = lamp.shadow >= 0;
    if (casts) (*job.find_visibility)(lamp, batch, visible);
    for (Sites& sites : places) {
      for (int i = 0; falloff && i < batch.count; ++i)
        dimmed[i] = (casts ? visible[i] : 1.0F) / (length(sites.position[i]) + *falloff);
      add_lamp(job, batch, lamp, falloff ? &dimmed : casts ? &visible : nullptr, sites);
    }
  }
}

SCANLIGHT_LANES_END
