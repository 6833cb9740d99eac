#include "rasterizer/transport/common/map_reader.h"

#include "rasterizer/fast/shade/bump.h"
#include "rasterizer/fast/shade/finish.h"
#include "rasterizer/fast/shade/maps.h"
#include "rasterizer/fast/shade/runner.h"

namespace scanlight::transport {

using namespace off;

Texels read_texels(const FramePlan& plan, const Draw& draw, int triangle, vec2 weights) {
  const Job job{plan, draw, {}};
  const bool bumps = draw.maps.bend_light() && !draw.embosses;
  Program program = alpha_program(draw, false);
  if (bumps) {
    const Steps color = program.color;
    program = shading_program(job, Detail::none, false);
    program.color = color;
    program.color.push_back(apply_bump);
  }
  LoneRunner runner(job, program);
  const Batch& batch = runner.at_weights(face_of(triangle, false), weights);
  const auto read = [&](const Sampler& map) {
    if (!map) return vec3(1);
    Each<Vec4> colors;
    read_map(map, batch, colors);
    return lane_of(colors[0].xyz(), 0);
  };
  return {lane_of(batch.maps.texture[0], 0), read(draw.maps.specular), read(draw.maps.emission),
          read(draw.maps.metal_rough),
          bumps ? std::optional(lane_of(batch.sites.normal[0], 0)) : std::nullopt};
}

vec3 environment_along(const FramePlan& plan, vec3 direction) {
  return lane_of(environment_toward(plan, direction), 0);
}

float unfogged_share(const FramePlan& plan, vec3 position) {
  return plan.scene->fog.mode == FogMode::none ? 1 : first_of(fog_at(plan, position));
}

}  // namespace scanlight::transport
