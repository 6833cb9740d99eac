#include "rasterizer/fast/shade/own_shader.h"

#include "rasterizer/base/error.h"
#include "rasterizer/core/lighting.h"
#include "rasterizer/fast/scan/fragment_list.h"
#include "rasterizer/fast/shade/filter.h"
#include "rasterizer/fast/shade/maps.h"
#include "rasterizer/fast/shade/solid.h"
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
  if (&map == &material.metal_rough_map) return draw.maps.metal_rough;
  if (&map == &material.occlusion_map) return draw.maps.occlusion;
  throw Error(
      "a fragment shader can sample only the maps of fragment.material, and not its displacement_map");
}

// Each pixel's lights, one pixel after the other.
std::vector<ShaderLight> lights_of(const Job& job, const Batch& batch) {
  const std::size_t count = job.plan.lamps.size();
  std::vector<ShaderLight> lights(batch.count * lanes * count);
  Each<Float> visible;
  for (std::size_t k = 0; k < count; ++k) {
    const Lamp& lamp = job.plan.lamps[k];
    job.find_visibility_of(lamp, batch, visible);
    for (int i = 0; i < batch.count; ++i) {
      const Beam beam = beam_of(lamp, batch.sites.position[i]);
      for (int lane = 0; lane < lanes; ++lane) {
        lights[(i * lanes + lane) * count + k] = {lane_of(beam.to_light, lane),
                                                  lane_of(beam.distance, lane),
                                                  lane_of(beam.reach, lane),
                                                  lane_of(visible[i], lane),
                                                  lamp.ambient,
                                                  lamp.diffuse,
                                                  lamp.specular};
      }
    }
  }
  return lights;
}

Vec4 sample_at(const Sampler& map, const Batch& batch, int i, vec2 uv) {
  if (!map.texture) return {map.solid ? solid_color(*map.solid, batch.place.local[i]) : Vec3(1.0F), 1.0F};
  Footprint moved = footprint_on(map, batch, i);
  moved.uv = map.uv_transform.value_or(glm::mat3x2(1)) * vec3(uv, 1);
  Vec4 color;
  sample(map, &moved, 1, &color);
  return color;
}

}  // namespace

void run_fragment_shader(const Job& job, Batch& batch) {
  const FramePlan& plan = job.plan;
  const Draw& draw = job.draw;
  const std::vector<ShaderLight> lights = lights_of(job, batch);
  for (int i = 0; i < batch.count; ++i) {
    const Vec3 to_eye = job.to_eye_from(batch.sites.position[i]);
    const Float depth = dot(batch.place.point[i], plan.forward);
    std::array<vec4, lanes> colors;
    for (int lane = 0; lane < lanes; ++lane) {
      const auto sample_map = [&](const Map& map, vec2 uv) {
        return lane_of(sample_at(sampler_for(draw, map), batch, i, uv), lane);
      };
      const ShaderFragment input{
          .pixel = unpack_pixel(batch.pixels[i * lanes + lane]),
          .depth = lane_of(depth, lane),
          .position = dvec3(lane_of(batch.sites.position[i], lane)) + plan.eye,
          .normal = lane_of(batch.sites.normal[i], lane),
          .to_eye = lane_of(to_eye, lane),
          .uv = lane_of(batch.maps.footprints[0][i].uv, lane),
          .color = draw.mesh->colors.empty() ? vec4(1) : lane_of(batch.maps.vertex_color[i], lane),
          .texture = lane_of(batch.maps.texture[i], lane),
          .material = *draw.material,
          .ambient = plan.lighting.ambient,
          .lights = std::span(lights).subspan((i * lanes + lane) * plan.lamps.size(), plan.lamps.size()),
          .sample = sample_map};
      colors[lane] = vec4(draw.material->shader->fragment(input), 1);
    }
    batch.result.color[i] = saturate(Vec3(RowsOf(colors.data(), lane_numbers()).row()));
    batch.sites.gloss[i] = Vec3(0.0F);
  }
}

SCANLIGHT_LANES_END
