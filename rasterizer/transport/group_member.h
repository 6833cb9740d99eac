// What a RayGroup knows of its draws, whichever tree of boxes holds them.
#pragma once

#include "rasterizer/transport/ray_group.h"

namespace scanlight {

struct LocalRay {
  dvec3 origin, direction;
};

struct GroupMember {
  const Draw* draw;
  unsigned index;  // in the plan
  dmat4 to_world, to_local;
  bool is_sphere;          // an exact one
  bool is_copied = false;  // into the world's space

  LocalRay in_own_space(const Ray& ray) const {
    return {to_local * dvec4(ray.origin, 1), to_local * dvec4(ray.direction, 0)};
  }

  std::optional<double> meet_sphere(const Ray& ray) const;
  Hit hit_on_sphere(const Ray& ray, float along) const;
  // `triangle` counts from the start of the draw's part, and `outward` is in its own space.
  Hit hit_on_triangle(const Ray& ray, float along, std::uint32_t triangle, vec2 weights, dvec3 outward) const;
};

// Throws Error for a scene that is too large for floats.
std::vector<GroupMember> members_of(const FramePlan& plan, FunctionRef<bool(const Draw&)> includes,
                                    RayUse use);

// A triangle with no area has no normal, and so no ray can leave it.
bool can_be_shot(const Ray& ray);

}  // namespace scanlight
