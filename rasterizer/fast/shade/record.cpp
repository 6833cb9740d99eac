#include "rasterizer/fast/shade/record.h"

#include "rasterizer/fast/shade/lighting.h"
#include "rasterizer/fast/shade/maps.h"

SCANLIGHT_LANES_BEGIN
namespace {

// The fragment holds only the sums over all lights, so each light's share is worked again. That spoils
// those sums, which nothing reads any more.
SiteTrace record_site(const ShadingJob& job, Fragment& fragment, int site_number, int lane) {
  const Site& site = job.sites_of(fragment)[site_number];
  const Material& material = *job.draw.material;
  SiteTrace trace{.position = dvec3(lane_of(site.position, lane)) + job.plan.eye,
                  .normal = lane_of(site.normal, lane),
                  .to_eye = lane_of(site.to_eye, lane)};
  for (const Lamp& lamp : job.plan.lamps) {
    fragment.visibility = 1.0F;
    if (lamp.shadow >= 0) job.find_visibility(lamp, {&fragment, 1});
    add_light(job, lamp, {&fragment, 1});
    const Beam& beam = site.beam;
    const Shares shares = shares_of(LightingModel(job), lamp.shadow >= 0, site, fragment);
    trace.lights.push_back(
        {.light = lamp.index,
         .to_light = lane_of(beam.to_light, lane),
         .reflected = lane_of(mirrored(beam.to_light, site.normal), lane),
         .halfway = lane_of(normalize(beam.to_light + site.to_eye), lane),
         .distance = lane_of(beam.distance, lane),
         .reach = lane_of(beam.reach, lane),
         .n_dot_l = lane_of(dot(site.normal, beam.to_light), lane),
         .alignment = lane_of(alignment(job.plan.settings.specular, site, beam.to_light), lane),
         .visibility = lane_of(fragment.visibility, lane),
         .ambient = lamp.ambient * material.ambient * lane_of(beam.reach, lane),
         .diffuse = lamp.diffuse * material.diffuse * lane_of(shares.diffuse, lane),
         .specular = lamp.specular * material.specular * lane_of(shares.specular, lane)});
  }
  return trace;
}

}  // namespace

ShadingTrace record_shading(const ShadingJob& job, Fragment& fragment, int lane) {
  const Draw& draw = job.draw;
  ShadingTrace trace{
      .weights = lane_of(fragment.weights, lane),
      .position = dvec3(lane_of(fragment.point, lane)) + job.plan.eye,
      .normal = lane_of(draw.maps.bend_light() ? fragment.smooth_normal : fragment.normal, lane),
      .back_face = (unpack(fragment.face)[lane] & 1) != 0,
      .uv = lane_of(fragment.footprint.uv, lane),
      .texture = lane_of(fragment.texture, lane),
      .alpha = lane_of(fragment.alpha, lane),
      .emission = lane_of(fragment.terms.emission, lane),
      .ambient = lane_of(fragment.terms.ambient, lane),
      .diffuse = lane_of(fragment.terms.diffuse, lane),
      .specular = lane_of(fragment.terms.specular, lane),
      .environment = lane_of(fragment.lit - fragment.own_color, lane),
      .lit = lane_of(fragment.lit, lane),
      .fog = job.plan.scene->fog.mode == FogMode::none ? 1 : lane_of(fragment.fog, lane),
      .color = lane_of(fragment.color, lane)};
  const vec3 lost =
      lane_of(fragment.own_color, lane) - (trace.emission + trace.ambient + trace.diffuse + trace.specular);
  for (int c = 0; c < 3; ++c) trace.clamped[c] = std::abs(lost[c]) > 1e-6F ? lost[c] : 0;

  if (const Sampler& map = draw.maps.diffuse; map.texture) {
    trace.mip = lane_of(level_of_detail(map, footprint_on(map, fragment)), lane);
    trace.texels = trace_texels(map, footprint_on(map, fragment), lane);
  }
  if (draw.shading == Shading::unlit || draw.has_shader) return trace;
  for (int i = 0; i < job.site_count(); ++i) {
    trace.sites.push_back(record_site(job, fragment, i, lane));
    trace.sites.back().weight = job.site_count() == 1 ? 1 : trace.weights[i];
  }
  return trace;
}

SCANLIGHT_LANES_END
