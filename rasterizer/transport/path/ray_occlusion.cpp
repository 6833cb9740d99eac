// Occlusion as it is defined: scatter rays as a matte surface would, and count those that go free.
#include "rasterizer/occlusion/occlusion.h"
#include "rasterizer/transport/common/tracer.h"

namespace scanlight::transport {
namespace {

std::optional<Surface> first_opaque(const Tracer& tracer, Ray ray, Cull cull) {
  Dice dice(0, 0);
  std::optional<Surface> surface;
  while ((surface = tracer.first_surface(ray, dice, cull)) && surface->draw->is_blended())
    ray.begin = std::max(surface->distance / glm::length(ray.direction), ray.begin) * 1.0002F + 1e-30F;
  return surface;
}

float free_share(const Tracer& tracer, const Surface& surface, float radius, int samples,
                 std::uint32_t seed) {
  int free = 0;
  for (int sample = 0; sample < samples; ++sample) {
    Dice dice(seed, sample);
    vec3 direction = by_cosine(surface.normal, dice.pair());
    if (glm::dot(direction, surface.plane_normal) < 0)
      direction = glm::reflect(direction, surface.plane_normal);
    free += tracer.is_clear(surface.ray_toward(direction, radius), dice) ? 1 : 0;
  }
  return static_cast<float>(free) / static_cast<float>(samples);
}

class RayOcclusion : public OcclusionMethod {
  void find(const FramePlan& plan, float radius, Workers& workers, float* unoccluded) override {
    const Settings& settings = plan.settings;
    const Tracer tracer(device_, plan);
    const PixelRays rays = rays_of(plan.lens, settings.size, settings.pixel_center);
    workers.for_each(settings.size.y, [&](int y, int) {
      float* row = unoccluded + static_cast<std::ptrdiff_t>(y) * occlusion_stride(settings.size.x);
      for (int x = 0; x < settings.size.x && !workers.cancelled(); ++x) {
        const std::optional<Surface> surface =
            first_opaque(tracer, camera_ray(plan, rays, vec2(x, y)), settings.cull);
        row[x] = surface ? free_share(tracer, *surface, radius, settings.samples,
                                      hashed(hashed(settings.seed, x), y))
                         : 1;
      }
    });
  }

  RayDevice device_;
};

}  // namespace
}  // namespace scanlight::transport

std::unique_ptr<scanlight::OcclusionMethod> scanlight::make_ray_occlusion() {
  return std::make_unique<transport::RayOcclusion>();
}
