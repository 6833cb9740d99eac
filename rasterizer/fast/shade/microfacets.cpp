#include "rasterizer/fast/shade/microfacets.h"

#include "rasterizer/fast/shade/environment_lookup.h"
#include "rasterizer/fast/shade/maps.h"
#include "rasterizer/occlusion/lookup.h"

SCANLIGHT_LANES_BEGIN

void read_microsurface(const Job& job, Batch& batch) {
  const Draw& draw = job.draw;
  Each<Vec4> finish, occlusion;
  read_map(draw.maps.metal_rough, batch, finish);
  read_map(draw.maps.occlusion, batch, occlusion);
  for (int i = 0; i < batch.count; ++i) {
    const Vec3 t = draw.is_textured() ? Vec3(batch.maps.texture[i]) : Vec3(1.0F);
    batch.maps.microsurface[i] = {t * draw.finish.diffuse, finish[i].z * draw.microfacets.metallic,
                                  finish[i].y * draw.microfacets.roughness, draw.microfacets.reflectance};
    batch.maps.unoccluded[i] =
        mix(1.0F, occlusion[i].x, draw.material->occlusion_strength) * unoccluded_at(job, batch, i);
  }
}

SCANLIGHT_APART SCANLIGHT_FLATTEN Terms microfacets_under(const Lamp& lamp, Float visible, const Job& job,
                                                          const Batch& batch, const Sites& sites, int i) {
  const Vec3 position = sites.position[i], n = sites.normal[i];
  const auto [l, distance, k] = beam_of(lamp, position);
  const std::optional<float> falloff = job.plan.lighting.eye_falloff;
  const Float direct = k * visible / (falloff ? length(position) + *falloff : 1.0F);
  Scattered shares = ggx(batch.maps.microsurface[i], n, l, job.to_eye_from(position));
  if (job.draw.embosses)
    shares.matte = split(batch.maps.microsurface[i], 1.0F).matte * lambert(n + batch.bumps.emboss[i], l);
  return {Vec3(0.0F), Vec3(lamp.ambient * job.draw.finish.ambient) * (k * batch.maps.unoccluded[i]),
          shares.matte * (lamp.diffuse * job.draw.finish.diffuse) * direct,
          shares.gloss * lamp.specular * direct};
}

// The sum over all directions is taken as a product: the environment blurred by the roughness, times the
// share that is mirrored. So a white surface in an even environment vanishes, as it should.
SCANLIGHT_APART Terms microfacets_amid(const Job& job, const Batch& batch, const Sites& sites, int i) {
  const FramePlan& plan = job.plan;
  const Float unoccluded = batch.maps.unoccluded[i];
  const Vec3 none(0.0F), ambient(plan.lighting.ambient * job.draw.finish.ambient);
  if (!plan.environment) return {none, ambient * unoccluded, none, none};

  const Microsurface& surface = batch.maps.microsurface[i];
  const Vec3 n = normalize(sites.normal[i]), v = job.to_eye_from(sites.position[i]);
  const auto seen = [&](const Vec3& direction, Float roughness) {
    return look_blurred(*plan.environment, plan.world_to_environment * direction, roughness);
  };
  // Of a rough surface, the eye sees mostly those mirrors that tilt toward it.
  const Scattered shares = split(surface, mix(abs(dot(n, v)), 1.0F, 0.5F * surface.roughness));
  return {none, (ambient + shares.matte * job.draw.finish.diffuse * seen(n, 1.0F)) * unoccluded, none,
          shares.gloss * seen(mirrored(v, n), surface.roughness) * unoccluded};
}

void light_microfacets(const Job& job, const Batch& batch, std::span<Sites> places) {
  for (Sites& sites : places) {
    for (int i = 0; i < batch.count; ++i) {
      const Terms terms = microfacets_amid(job, batch, sites, i);
      sites.matte[i] = terms.ambient;
      sites.gloss[i] = terms.specular;
    }
  }
  Each<Float> visible;
  for (const Lamp& lamp : job.plan.lamps) {
    job.find_visibility_of(lamp, batch, visible);
    for (Sites& sites : places) {
      for (int i = 0; i < batch.count; ++i) {
        const Terms terms = microfacets_under(lamp, visible[i], job, batch, sites, i);
        sites.matte[i] += terms.ambient + terms.diffuse;
        sites.gloss[i] += terms.specular;
      }
    }
  }
}

SCANLIGHT_LANES_END
