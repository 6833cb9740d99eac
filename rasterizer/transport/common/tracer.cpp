#include "rasterizer/transport/common/tracer.h"

#include "rasterizer/base/inline.h"

namespace scanlight::transport {

Tracer::Tracer(RayDevice& device, const FramePlan& plan) : surfaces_(plan) {
  device.forget_meshes();
  int top_layer = 0;
  for (const Draw& draw : plan.draws) {
    top_layer = std::max(top_layer, draw.decal_layer);
    has_sheer_ |= draw.alpha != AlphaMode::opaque && !draw.shows_through();
  }
  for (int layer = 0; layer <= top_layer; ++layer)
    layers_.emplace_back(
        device, plan, [&](const Draw& draw) { return draw.decal_layer == layer; }, RayUse::transport);
}

SCANLIGHT_APART SCANLIGHT_FLATTEN std::optional<Surface> Tracer::first_in(const RayGroup& group, Ray ray,
                                                                          Dice& dice,
                                                                          std::optional<Cull> cull) const {
  while (const std::optional<Hit> hit = group.first_hit(ray)) {
    if (!cull || !hit->draw->is_culled(*cull, hit->is_back)) {
      std::optional<Surface> surface = surfaces_.at(ray, *hit);
      if (surface->sheer == 0 || dice.number() >= surface->sheer) return surface;
    }
    ray.begin = std::max(hit->along, ray.begin) * 1.00001F + 1e-30F;
  }
  return {};
}

std::optional<Surface> Tracer::first_surface(const Ray& ray, Dice& dice, std::optional<Cull> cull) const {
  std::optional<Surface> nearest = first_in(layers_[0], ray, dice, cull);
  for (std::size_t layer = 1; layer < layers_.size(); ++layer) {
    Ray within = ray;
    if (nearest) within.end = nearest->distance / glm::length(ray.direction) * 1.0001F;
    std::optional<Surface> decal = first_in(layers_[layer], within, dice, cull);
    if (!decal) continue;
    decal->clearance += 2e-4F * decal->distance;  // it may lie a hair under what it is on
    nearest = decal;
  }
  return nearest;
}

bool Tracer::is_clear(const Ray& ray, Dice& dice) const {
  return !layers_[0].blocks(ray) || (has_sheer_ && !first_in(layers_[0], ray, dice, {}));
}

Ray camera_ray(const FramePlan& plan, const PixelRays& from_corners, vec2 place) {
  place -= vec2(from_corners.middle);
  const vec3 aside = from_corners.per_x * place.x + from_corners.per_y * place.y;
  const vec2 range(plan.lens.range.near_plane, plan.lens.range.far_plane);
  if (!from_corners.parallel) return {from_corners.origin, from_corners.direction + aside, range.x, range.y};
  // A parallel view may begin behind the camera, and a ray cannot.
  return {from_corners.origin + aside + from_corners.direction * range.x, from_corners.direction, 0,
          range.y - range.x};
}

}  // namespace scanlight::transport
