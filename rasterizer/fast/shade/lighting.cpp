#include "rasterizer/fast/shade/lighting.h"

SCANLIGHT_LANES_BEGIN
namespace {

using Kind = LightSource::Kind;

// What the diffuse loop leaves for the specular one.
struct Highlights {
  Each<Float> alignment, strength;
};

// One lamp, as it shines on one material.
struct Shining {
  const Lamp& lamp;
  vec3 diffuse;
  const Each<Float>& direct;  // s, and the fall-off toward the eye
  const Each<Vec3>& normals;
  int count;
};

template <Kind Source, Specular Model>
SCANLIGHT_FLATTEN void add_diffuse(const Shining& shining, Sites& sites, Highlights& highlights) {
  LightSource source = shining.lamp;  // a copy can stay in registers
  source.kind = Source;
  const vec3 color = shining.diffuse;
  for (int i = 0; i < shining.count; ++i) {
    const Beam beam = beam_of(source, sites.position[i]);
    const Vec3 n = shining.normals[i], l = beam.to_light;
    const Float direct = beam.reach * shining.direct[i], facing = lambert(n, l);
    sites.matte[i] += Vec3(color) * (direct * facing);
    if constexpr (Model == Specular::none) continue;
    highlights.strength[i] = select(facing > 0.0F, direct, 0.0F);
    highlights.alignment[i] = Model == Specular::blinn ? blinn_alignment(n, l, sites.to_eye[i])
                                                       : phong_alignment(n, l, sites.to_eye[i]);
  }
}

using AddDiffuse = void (*)(const Shining&, Sites&, Highlights&);

template <Kind Source>
constexpr std::array<AddDiffuse, 3> by_specular{add_diffuse<Source, Specular::blinn>,
                                                add_diffuse<Source, Specular::phong>,
                                                add_diffuse<Source, Specular::none>};
constexpr std::array by_kind{by_specular<Kind::directional>, by_specular<Kind::point>,
                             by_specular<Kind::spot>};

SCANLIGHT_APART SCANLIGHT_FLATTEN void add_specular(vec3 color, Exponent shininess,
                                                    const Highlights& highlights, int count, Sites& sites) {
  for (int i = 0; i < count; ++i)
    sites.gloss[i] += Vec3(color) * (highlights.strength[i] * power(highlights.alignment[i], shininess));
}

SCANLIGHT_APART SCANLIGHT_FLATTEN void start_with_ambient(const Job& job, int count, Sites& sites) {
  const vec3 ambient = job.plan.lighting.ambient * job.draw.finish.ambient;
  for (int i = 0; i < count; ++i) {
    sites.matte[i] = ambient;
    sites.gloss[i] = Vec3(0.0F);
  }
  for (int i = 0; i < count && job.draw.specular != Specular::none; ++i)
    sites.to_eye[i] = job.to_eye_from(sites.position[i]);
}

void add_lamp(const Job& job, const Batch& batch, const Lamp& lamp, const Each<Float>& direct, Sites& sites) {
  const Finish& finish = job.draw.finish;
  const auto& loops = by_kind[static_cast<int>(lamp.kind)];
  Shining shining{lamp, lamp.diffuse * finish.diffuse, direct, sites.normal, batch.count};
  Highlights highlights;
  if (job.draw.embosses) {
    // Emboss lightens a slope that faces the light and darkens one that faces away. Highlights stay smooth.
    Each<Vec3> tilted;
    for (int i = 0; i < batch.count; ++i) tilted[i] = sites.normal[i] + batch.bumps.emboss[i];
    loops[static_cast<int>(Specular::none)]({lamp, shining.diffuse, direct, tilted, batch.count}, sites,
                                            highlights);
    shining.diffuse = vec3(0);
  }
  loops[static_cast<int>(job.draw.specular)](shining, sites, highlights);
  if (job.draw.specular != Specular::none)
    add_specular(lamp.specular * finish.specular, job.draw.shininess, highlights, batch.count, sites);
  for (int i = 0; i < batch.count && lamp.ambient != vec3(0); ++i)
    sites.matte[i] += Vec3(lamp.ambient * finish.ambient) * beam_of(lamp, sites.position[i]).reach;
}

}  // namespace

SCANLIGHT_APART void light_sites(const Job& job, const Batch& batch, std::span<Sites> places) {
  for (Sites& sites : places) start_with_ambient(job, batch.count, sites);
  Each<Float> unshadowed, visible, dimmed;
  for (int i = 0; i < batch.count; ++i) unshadowed[i] = 1.0F;
  const std::optional<float> falloff = job.plan.lighting.eye_falloff;
  for (const Lamp& lamp : job.plan.lamps) {
    if (lamp.shadow >= 0) (*job.find_visibility)(lamp, batch, visible);
    const Each<Float>& seen = lamp.shadow >= 0 ? visible : unshadowed;
    for (Sites& sites : places) {
      for (int i = 0; i < batch.count && falloff; ++i)
        dimmed[i] = seen[i] / (length(sites.position[i]) + *falloff);
      add_lamp(job, batch, lamp, falloff ? dimmed : seen, sites);
    }
  }
}

SCANLIGHT_LANES_END
