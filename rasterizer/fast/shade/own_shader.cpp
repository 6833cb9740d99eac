#include "rasterizer/fast/shade/own_shader.h"

#include "rasterizer/base/error.h"
#include "rasterizer/fast/shade/fragment_list.h"
#include "rasterizer/fast/shade/lighting.h"
#include "rasterizer/fast/shade/maps.h"
#include "rasterizer/scene/shader.h"

SCANLIGHT_LANES_BEGIN
namespace {

const Sampler& sampler_for(const Draw& draw, const Map& map) {
  const Material& material = *draw.material;
  if (&map == &material.diffuse_map) return draw.maps.diffuse;
  if (&map == &material.specular_map) return draw.maps.specular;
  if (&map == &material.emission_map) return draw.maps.emission;
  if (&map == &material.opacity_map) return draw.maps.opacity;
  if (&map == &material.normal_map) return draw.maps.normal;
  if (&map == &material.bump_map) return draw.maps.bump;
  throw Error("a fragment shader can sample only the maps of fragment.material");
}

// Each lane's lights, one lane after the other.
void gather_lights(const ShadingJob& job, Fragment& fragment, std::vector<ShaderLight>& lights) {
  const std::size_t count = job.plan.lamps.size();
  lights.resize(lanes * count);
  for (std::size_t i = 0; i < count; ++i) {
    const Lamp& lamp = job.plan.lamps[i];
    fragment.visibility = 1.0F;
    if (lamp.shadow >= 0) job.find_visibility(lamp, {&fragment, 1});
    const Beam beam = beam_of(lamp, fragment.position);
    for (int lane = 0; lane < lanes; ++lane) {
      lights[lane * count + i] = {lane_of(beam.to_light, lane),
                                  lane_of(beam.distance, lane),
                                  lane_of(beam.reach, lane),
                                  lane_of(fragment.visibility, lane),
                                  lamp.ambient,
                                  lamp.diffuse,
                                  lamp.specular};
    }
  }
}

}  // namespace

void run_fragment_shader(const ShadingJob& job, std::span<Fragment> fragments) {
  const FramePlan& plan = job.plan;
  const Draw& draw = job.draw;
  std::vector<ShaderLight> lights;
  Fragment moved;
  for (Fragment& fragment : fragments) {
    gather_lights(job, fragment, lights);
    const Vec3 to_eye = to_eye_from(job, fragment.position);
    const Float depth = dot(fragment.point, plan.forward);
    moved.footprint = fragment.footprint;
    if (draw.maps.use_position()) moved.local = fragment.local;

    std::array<vec4, lanes> colors;
    for (int lane = 0; lane < lanes; ++lane) {
      const auto sample_map = [&](const Map& map, vec2 uv) {
        const Sampler& sampler = sampler_for(draw, map);
        moved.footprint.uv = uv;
        return sampler ? lane_of(read_map(sampler, moved), lane) : vec4(1);
      };
      const ShaderFragment input{
          .pixel = unpack_pixel(unpack(fragment.pixel)[lane]),
          .depth = lane_of(depth, lane),
          .position = dvec3(lane_of(fragment.position, lane)) + plan.eye,
          .normal = lane_of(fragment.normal, lane),
          .to_eye = lane_of(to_eye, lane),
          .uv = lane_of(fragment.footprint.uv, lane),
          .color = draw.mesh->colors.empty() ? vec4(1) : lane_of(fragment.vertex_color, lane),
          .texture = lane_of(fragment.texture, lane),
          .material = *draw.material,
          .ambient = plan.ambient,
          .lights = std::span(lights).subspan(lane * plan.lamps.size(), plan.lamps.size()),
          .sample = sample_map};
      colors[lane] = vec4(draw.material->shader->fragment(input), 1);
    }
    fragment.color = saturate(RowsOf(colors.data(), lane_numbers()).row().xyz());
    fragment.terms = {fragment.color, Vec3(0.0F), Vec3(0.0F), Vec3(0.0F)};
  }
}

SCANLIGHT_LANES_END
