#include "rasterizer/fast/shade/finish.h"

#include "rasterizer/core/lighting.h"
#include "rasterizer/core/store.h"
#include "rasterizer/fast/shade/environment_lookup.h"
#include "rasterizer/plan/pixel_ray.h"

SCANLIGHT_LANES_BEGIN

Vec3 refracted(const Vec3& to_eye, const Vec3& normal, Float ratio) {
  const Float cos_in = dot(normal, to_eye), cos_out_squared = 1.0F - ratio * ratio * (1.0F - cos_in * cos_in);
  return select(cos_out_squared >= 0.0F,
                normal * (ratio * cos_in - sqrt(max(cos_out_squared, 0.0F))) - to_eye * ratio,
                mirrored(to_eye, normal));
}

Vec3 environment_toward(const FramePlan& plan, const Vec3& direction) {
  return look_toward(*plan.environment, plan.world_to_environment * direction);
}

Vec4 background_at(const FramePlan& plan, const PixelRays& rays, const Int& pixel) {
  const vec4 plain = plan.plain_background();
  if (!plan.shows_environment()) return {vec3(plain), plain.a};
  return {saturate(environment_toward(plan, ray_through(rays, from_middle(rays, pixel)).direction)), 1.0F};
}

Float fog_over(const Fog& fog, Float distance) {
  if (fog.mode == FogMode::linear) return linear_fog(distance, fog.start, fog.end);
  return fog.mode == FogMode::exp ? exp_fog(distance, fog.density) : exp2_fog(distance, fog.density);
}

Float fog_at(const FramePlan& plan, const Vec3& position) {
  const Fog& fog = plan.scene->fog;
  return fog_over(fog,
                  fog.distance == FogDistance::planar ? abs(dot(position, plan.forward)) : length(position));
}

void reflect_environment(const Job& job, Batch& batch) {
  const Material& material = *job.draw.material;
  for (int i = 0; i < batch.count; ++i) {
    Vec3& color = batch.result.color[i];
    Float& alpha = batch.result.alpha[i];
    // The true direction, since one for all would make a flat mirror one colour.
    const Vec3 to_eye =
        job.plan.lens.parallel ? Vec3(-job.plan.forward) : -normalize(batch.sites.position[i]);
    const Vec3 normal = normalize(batch.sites.normal[i]);
    if (job.draw.refracts) {
      // A highlight is a reflection, so it lies on top of glass, however clear that is.
      const Vec3 behind = environment_toward(job.plan, refracted(to_eye, normal, 1 / material.ior));
      color = mix(behind + saturate(batch.sites.gloss[i]), color, alpha);
      alpha = 1.0F;
    }
    if (material.reflectivity > 0) {
      // A reflection lies on top of the surface, however clear that is.
      alpha = mix(alpha, 1.0F, material.reflectivity);
      color =
          mix(color, environment_toward(job.plan, mirrored(to_eye, normal)), material.reflectivity / alpha);
    }
    color = saturate(color);
  }
}

SCANLIGHT_FLATTEN void find_fog(const Job& job, Batch& batch) {
  for (int i = 0; i < batch.count; ++i) batch.result.fog[i] = fog_at(job.plan, batch.sites.position[i]);
}

void apply_fog(const Job& job, Batch& batch) {
  const vec3 fog_color = job.plan.scene->fog.color;
  for (int i = 0; i < batch.count; ++i)
    batch.result.color[i] = fogged(batch.result.color[i], fog_color, batch.result.fog[i]);
}

void darken_edges(const Job&, Batch& batch) {
  for (int i = 0; i < batch.count; ++i)
    batch.result.color[i] = batch.result.color[i] * (1.0F - 0.9F * batch.result.on_edge[i]);
}

SCANLIGHT_LANES_END
