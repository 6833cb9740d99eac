#pragma once

#include "rasterizer/transport/common/surface_point.h"

namespace scanlight::transport {

// Finds what rays meet. One passes a hole or a translucent surface by chance, as if nothing were there.
class Tracer {
 public:
  Tracer(RayDevice& device, const FramePlan& plan);

  // `cull` is for the camera's own rays.
  std::optional<Surface> first_surface(const Ray& ray, Dice& dice, std::optional<Cull> cull = {}) const;
  bool is_clear(const Ray& ray, Dice& dice) const;

 private:
  std::optional<Surface> first_in(const RayGroup& group, Ray ray, Dice& dice, std::optional<Cull> cull) const;

  Surfaces surfaces_;
  std::vector<RayGroup> layers_;  // by decal layer
  bool has_sheer_ = false;
};

// From the near plane to the far one. `place` is in pixels, from the picture's top left.
Ray camera_ray(const FramePlan& plan, const PixelRays& from_corners, vec2 place);

}  // namespace scanlight::transport
