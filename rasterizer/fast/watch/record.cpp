#include "rasterizer/fast/watch/record.h"

#include "rasterizer/fast/glsl/fragments.h"
#include "rasterizer/fast/shade/maps.h"
#include "rasterizer/fast/shade/shading.h"
#include "rasterizer/fast/watch/terms.h"
#include "rasterizer/fast/watch/texels.h"

SCANLIGHT_LANES_BEGIN
namespace {

SiteTrace record_site(const Job& job, const Batch& batch, const Sites& sites, int i, int lane) {
  const Vec3 position = sites.position[i], n = sites.normal[i], v = job.to_eye_from(position);
  SiteTrace trace{.position = dvec3(lane_of(position, lane)) + job.plan.eye,
                  .normal = lane_of(n, lane),
                  .to_eye = lane_of(v, lane)};
  Each<Float> visible;
  for (const Lamp& lamp : job.plan.lamps) {
    job.find_visibility_of(lamp, batch, visible);
    const auto [l, distance, reach] = beam_of(lamp, position);
    const Terms terms = terms_from(lamp, visible[i], job, batch, sites, i);
    const bool is_blinn = job.plan.settings.specular != Specular::phong;
    trace.lights.push_back(
        {.light = lamp.index,
         .to_light = lane_of(l, lane),
         .reflected = lane_of(mirrored(l, n), lane),
         .halfway = lane_of(normalize(l + v), lane),
         .distance = lane_of(distance, lane),
         .reach = lane_of(reach, lane),
         .n_dot_l = lane_of(dot(n, l), lane),
         .alignment = lane_of(is_blinn ? blinn_alignment(n, l, v) : phong_alignment(n, l, v), lane),
         .visibility = lane_of(visible[i], lane),
         .ambient = lane_of(terms.ambient, lane),
         .diffuse = lane_of(terms.diffuse, lane),
         .specular = lane_of(terms.specular, lane)});
  }
  return trace;
}

}  // namespace

ShadingTrace record_shading(const Job& job, Batch& batch, int pixel) {
  const Draw& draw = job.draw;
  const int i = pixel / lanes, lane = pixel % lanes;
  Each<Terms> terms;
  find_terms(job, batch, terms);
  const Batch::Result& result = batch.result;
  ShadingTrace trace{
      .weights = lane_of(all_three(batch.place.weights[i].uv), lane),
      .position = dvec3(lane_of(batch.place.point[i], lane)) + job.plan.eye,
      .normal = lane_of(draw.maps.bend_light() ? batch.bumps.smooth_normal[i] : batch.sites.normal[i], lane),
      .back_face = (batch.faces[pixel] & 1) != 0,
      .uv = lane_of(batch.maps.footprints[0][i].uv, lane),
      .texture = lane_of(Vec3(batch.maps.texture[i]), lane),
      .alpha = lane_of(result.alpha[i], lane),
      .emission = lane_of(terms[i].emission, lane),
      .ambient = lane_of(terms[i].ambient, lane),
      .diffuse = lane_of(terms[i].diffuse, lane),
      .specular = lane_of(terms[i].specular, lane),
      .environment = lane_of(result.before_fog[i] - result.before_environment[i], lane),
      .lit = lane_of(result.before_fog[i], lane),
      .fog = job.plan.scene->fog.mode == FogMode::none ? 1 : lane_of(result.fog[i], lane),
      .color = lane_of(result.color[i], lane)};
  // Anything less is the difference between two ways to raise a number to a power.
  const vec3 lost = lane_of(result.before_environment[i], lane) -
                    (trace.emission + trace.ambient + trace.diffuse + trace.specular);
  for (int c = 0; c < 3; ++c) trace.clamped[c] = std::abs(lost[c]) > 1e-4F ? lost[c] : 0;

  if (const Sampler& map = draw.maps.diffuse; map.texture) {
    trace.mip = lane_of(level_of_detail(map, footprint_on(map, batch, i)), lane);
    trace.texels = trace_texels(map, footprint_on(map, batch, i), lane);
  }
  if (draw.glsl) trace.shaders = trace_glsl_shaders(job, batch, pixel);
  if (draw.shading == Shading::unlit || draw.has_shader) return trace;
  const std::span<Sites> sites = lit_sites(job, batch);
  for (int k = 0; k < std::ssize(sites); ++k) {
    trace.sites.push_back(record_site(job, batch, sites[k], i, lane));
    trace.sites.back().weight = sites.size() == 1 ? 1 : trace.weights[k];
  }
  return trace;
}

SCANLIGHT_LANES_END
