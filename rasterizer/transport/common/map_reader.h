// What light transport borrows from the rasterizer's shading, which it runs one lane wide.
#pragma once

#include "rasterizer/plan/frame_plan.h"

namespace scanlight::transport {

// A material's maps at one point. An absent map is white.
struct Texels {
  vec4 texture{1};  // with the vertex colour and the opacity map
  vec3 specular{1}, emission{1}, metal_rough{1};
  std::optional<vec3> bumped_normal{};  // of the front
};

inline bool has_maps(const Draw& draw) {
  return draw.maps.use_uv() || draw.maps.use_position() || !draw.mesh->colors.empty();
}

// `weights` are those of the triangle's second and third corners.
Texels read_texels(const FramePlan& plan, const Draw& draw, int triangle, vec2 weights);

// The plan must have an environment.
vec3 environment_along(const FramePlan& plan, vec3 direction);

// f, for a point seen by the camera.
float unfogged_share(const FramePlan& plan, vec3 position);

}  // namespace scanlight::transport
