#pragma once

#include "rasterizer/transport/surface.h"

SCANLIGHT_LANES_BEGIN

// A plan, and the questions that rays ask of it.
class RayScene {
 public:
  RayScene(RayDevice& device, const FramePlan& plan);

  // The nearest surface that is neither culled nor cut out. A decal wins over what it lies on.
  // `cull` is for the camera's own rays.
  std::optional<Hit> find_surface(const Ray& ray, std::optional<Cull> cull) const;

  // All that the ray meets but for culled faces, nearest first.
  std::vector<Hit> all_hits(const Ray& ray, std::optional<Cull> cull) const;

  // The share of the lamp's disc that a point sees, by `samples` rays if the lamp has a radius.
  float visibility(const Lamp& lamp, const Hit& hit, const SurfacePoint& surface, int samples,
                   std::uint32_t seed) const;

 private:
  const FramePlan& plan_;
  std::vector<RayGroup> layers_;  // by decal layer
  RayGroup solid_casters_;
  RayGroup holed_casters_;
};

// Point `index` of `count` that fill the unit disc evenly. The seed turns and jitters them.
vec2 point_in_disc(int index, int count, std::uint32_t seed);

// Two unit vectors at right angles to a unit vector and to each other.
glm::mat2x3 plane_across(vec3 direction);

std::uint32_t next_seed(std::uint32_t seed, int choice);

SCANLIGHT_LANES_END
