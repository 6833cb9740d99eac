#include "rasterizer/fast/watch/terms.h"

#include "rasterizer/fast/shade/maps.h"
#include "rasterizer/fast/shade/shading.h"
#include "rasterizer/occlusion/lookup.h"

SCANLIGHT_LANES_BEGIN
namespace {

void add_light(const Job& job, Batch& batch, Each<Terms>& terms) {
  const std::span<Sites> sites = lit_sites(job, batch);
  const auto add = [&](auto terms_at) {
    for (int i = 0; i < batch.count; ++i) {
      const Weights weights = sites.size() == 1 ? Vec3(1.0F) : all_three(batch.place.weights[i].uv);
      for (std::size_t k = 0; k < sites.size(); ++k) {
        const Terms one = terms_at(sites[k], i);
        const Float weight = k == 0 ? weights.x : k == 1 ? weights.y : weights.z;
        terms[i].ambient += one.ambient * weight;
        terms[i].diffuse += one.diffuse * weight;
        terms[i].specular += one.specular * weight;
      }
    }
  };
  const Vec3 none(0.0F), ambient(job.plan.lighting.ambient * job.draw.finish.ambient);
  for (int i = 0; i < batch.count; ++i)
    terms[i] = {none, job.draw.has_microfacets() ? none : ambient * unoccluded_at(job, batch, i), none, none};
  if (job.draw.has_microfacets())
    add([&](const Sites& at, int i) { return microfacets_amid(job, batch, at, i); });
  Each<Float> visible;
  for (const Lamp& lamp : job.plan.lamps) {
    job.find_visibility_of(lamp, batch, visible);
    add([&](const Sites& at, int i) { return terms_from(lamp, visible[i], job, batch, at, i); });
  }
}

}  // namespace

SCANLIGHT_APART Terms terms_from(const Lamp& lamp, Float visible, const Job& job, const Batch& batch,
                                 const Sites& sites, int i) {
  if (job.draw.has_microfacets()) return microfacets_under(lamp, visible, job, batch, sites, i);
  const Lighting alone{vec3(0),
                       {static_cast<const LightSource*>(&lamp), 1},
                       job.plan.lighting.uses_halfway,
                       job.plan.lighting.eye_falloff};
  Finish without_diffuse = job.draw.finish, only_diffuse{.diffuse = job.draw.finish.diffuse};
  without_diffuse.diffuse = vec3(0);
  const Vec3 position = sites.position[i], normal = sites.normal[i], to_eye = job.to_eye_from(position);
  const Lit rest = light(alone, without_diffuse, {position, normal}, to_eye, {&visible, 1});
  const Site tilted{position, job.draw.embosses ? normal + batch.bumps.emboss[i] : normal};
  return {Vec3(0.0F), rest.matte * unoccluded_at(job, batch, i),
          light(alone, only_diffuse, tilted, to_eye, {&visible, 1}).matte, rest.gloss};
}

void find_terms(const Job& job, Batch& batch, Each<Terms>& terms) {
  const Draw& draw = job.draw;
  const Vec3 none(0.0F);
  if (draw.has_shader) {
    for (int i = 0; i < batch.count; ++i) terms[i] = {batch.result.before_environment[i], none, none, none};
    return;
  }
  if (draw.shading == Shading::unlit) {
    terms.fill({none, none, draw.finish.diffuse, none});
  } else {
    add_light(job, batch, terms);
  }
  Each<Vec4> glow, shine;
  read_map(draw.maps.emission, batch, glow);
  read_map(draw.maps.specular, batch, shine);
  for (int i = 0; i < batch.count; ++i) {
    const Vec3 t(batch.maps.texture[i]);
    terms[i] = {Vec3(glow[i]) * draw.finish.emission, terms[i].ambient * t, terms[i].diffuse * t,
                terms[i].specular * Vec3(shine[i])};
  }
}

SCANLIGHT_LANES_END
