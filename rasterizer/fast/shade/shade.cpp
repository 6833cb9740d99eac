#include "rasterizer/fast/shade/shade.h"

#include "rasterizer/fast/shade/bump.h"
#include "rasterizer/fast/shade/fog.h"
#include "rasterizer/fast/shade/lighting.h"
#include "rasterizer/fast/shade/maps.h"
#include "rasterizer/fast/shade/own_shader.h"
#include "rasterizer/fast/shade/reflection.h"

SCANLIGHT_LANES_BEGIN

void shade_surface(const ShadingJob& job, std::span<Fragment> fragments) {
  if (job.reads_maps()) apply_maps(job.draw, fragments);
  if (job.draw.maps.bend_light()) apply_bump(job, fragments);
  if (job.draw.has_shader) {
    run_fragment_shader(job, fragments);
  } else {
    apply_lighting(job, fragments);
  }
  if (!job.keeps_everything) return;
  for (Fragment& fragment : fragments) fragment.own_color = fragment.lit = fragment.color;
}

void shade(const ShadingJob& job, std::span<Fragment> fragments) {
  shade_surface(job, fragments);
  if (job.draw.shows_environment) reflect_environment(job, fragments);

  const Fog& fog = job.plan.scene->fog;
  if (fog.mode == FogMode::none && job.plan.settings.draw != DrawMode::edges) return;
  for (Fragment& fragment : fragments) {
    if (fog.mode != FogMode::none && fog.per == FogPer::pixel)
      fragment.fog = fog_factor(job.plan, fragment.position);
    apply_fog_and_edges(job.plan, fragment);
  }
}

void apply_fog_and_edges(const FramePlan& plan, Fragment& fragment) {
  const Fog& fog = plan.scene->fog;
  if (fog.mode != FogMode::none) fragment.color = saturate(mix(fog.color, fragment.color, fragment.fog));
  if (plan.settings.draw == DrawMode::edges)
    fragment.color = fragment.color * (1.0F - 0.9F * fragment.on_edge);
}

Vec4 background_at(const FramePlan& plan, const PixelRays& rays, const Int& pixel) {
  const vec4 plain = glm::clamp(plan.settings.background, 0.0F, 1.0F);
  if (!plan.shows_environment()) return {vec3(plain) * plain.a, plain.a};
  const Vec2 place = coordinates_of(pixel) - vec2(rays.middle);
  const Vec3 direction = rays.parallel
                             ? Vec3(rays.direction)
                             : Vec3(rays.per_x) * place.x + Vec3(rays.per_y) * place.y + rays.direction;
  return {saturate(environment_toward(plan, direction)), 1.0F};
}

SCANLIGHT_LANES_END
