#pragma once

#include "rasterizer/transport/common/surface_point.h"

namespace scanlight::transport {

// One sample's way from the eye into the scene, and the light that it has gathered.
struct Path {
  Dice dice;
  int sample;
  std::vector<PathStep>* steps;  // for `explain`; otherwise null
  vec3 light{0};
  vec3 carried{1};  // the share of the light at its end that reaches the pixel

  void gain(std::string_view source, vec3 radiance) {
    light += carried * radiance;
    if (steps && radiance != vec3(0)) steps->back().gains.push_back({source, carried * radiance});
  }

  // Russian roulette: most paths that carry little are ended, and the others count for those too.
  bool survives() {
    const float chance = 2 * core::largest(carried);
    if (chance >= 1) return true;
    if (!(dice.number() < chance)) return false;
    carried /= chance;
    return true;
  }

  void note(const FramePlan& plan, RayKind kind, const Ray& ray, const std::optional<Surface>& found) const {
    if (!steps) return;
    const float far = plan.draws.empty() ? 1 : plan.bounds.radius() / 2;
    const vec3 end = found ? found->point : ray.origin + glm::normalize(ray.direction) * far;
    steps->push_back({kind, found ? found->triangle : -1, dvec3(end) + plan.eye, carried});
  }
};

}  // namespace scanlight::transport
