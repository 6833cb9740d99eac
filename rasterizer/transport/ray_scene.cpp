#include "rasterizer/transport/ray_scene.h"

#include "rasterizer/simd/functions.h"
#include "rasterizer/simd/memory.h"

SCANLIGHT_LANES_BEGIN
namespace {

template <class Accepts>
std::optional<Hit> first_accepted(const RayGroup& group, Ray ray, Accepts accepts) {
  while (const std::optional<Hit> hit = group.first_hit(ray)) {
    if (accepts(*hit)) return hit;
    ray.begin = std::max(hit->along, ray.begin) * 1.000001F + 1e-30F;
  }
  return {};
}

bool is_dropped(const Hit& hit, std::optional<Cull> cull) {
  return cull && hit.draw->is_culled(*cull, hit.is_back);
}

}  // namespace

RayScene::RayScene(RayDevice& device, const FramePlan& plan)
    : plan_(plan),
      solid_casters_(device, plan,
                     [&](const Draw& draw) {
                       return plan.shadow_count > 0 && draw.casts_shadow && draw.hole_below == 0;
                     }),
      holed_casters_(device, plan, [&](const Draw& draw) {
        return plan.shadow_count > 0 && draw.casts_shadow && draw.hole_below > 0;
      }) {
  int top_layer = 0;
  for (const Draw& draw : plan.draws) top_layer = std::max(top_layer, draw.decal_layer);
  for (int layer = 0; layer <= top_layer; ++layer)
    layers_.emplace_back(device, plan, [&](const Draw& draw) { return draw.decal_layer == layer; });
}

std::optional<Hit> RayScene::find_surface(const Ray& ray, std::optional<Cull> cull) const {
  std::optional<Hit> nearest;
  for (int layer = 0; layer < std::ssize(layers_); ++layer) {
    Ray within = ray;
    if (nearest) within.end = nearest->along * 1.0001F;
    // A ray that passes through a decal goes on to what it lies on, and no more.
    if (ray.leaves && ray.leaves->decal_layer > 0 && layer >= ray.leaves->decal_layer && ray.begin > 0)
      within.begin *= 1.0003F;
    const auto hit = first_accepted(layers_[layer], within, [&](const Hit& found) {
      return !is_dropped(found, cull) &&
             !(found.draw->alpha == AlphaMode::cutout && is_in_hole(plan_, found));
    });
    if (hit) nearest = hit;
  }
  return nearest;
}

std::vector<Hit> RayScene::all_hits(const Ray& ray, std::optional<Cull> cull) const {
  std::vector<Hit> hits;
  for (const RayGroup& layer : layers_) {
    first_accepted(layer, ray, [&](const Hit& hit) {
      if (!is_dropped(hit, cull)) hits.push_back(hit);
      return false;
    });
  }
  std::stable_sort(hits.begin(), hits.end(), [](const Hit& a, const Hit& b) { return a.along < b.along; });
  return hits;
}

float RayScene::visibility(const Lamp& lamp, const Hit& hit, const SurfacePoint& surface, int samples,
                           std::uint32_t seed) const {
  const vec3 to_light = lamp.is_directional() ? -lamp.axis : lamp.position - surface.point;
  if (to_light == vec3(0)) return 1;
  if (lamp.radius == 0) samples = 1;
  const glm::mat2x3 disc = plane_across(glm::normalize(to_light)) * lamp.radius;
  // A decal may lie a hair under what it is on.
  const float clear =
      hit.draw->decal_layer > 0 ? 1e-4F * glm::length(surface.point) / glm::length(to_light) : 0;

  int seen = 0;
  for (int i = 0; i < samples; ++i) {
    const vec3 direction = lamp.radius == 0 ? to_light : to_light + disc * point_in_disc(i, samples, seed);
    const Ray ray{start_of_ray(hit, surface, direction), direction, clear,
                  lamp.is_directional() ? infinity : 0.99999F, hit.draw};
    if (solid_casters_.blocks(ray)) continue;
    seen += !first_accepted(holed_casters_, ray, [&](const Hit& found) { return !is_in_hole(plan_, found); });
  }
  return static_cast<float>(seen) / static_cast<float>(samples);
}

vec2 point_in_disc(int index, int count, std::uint32_t seed) {
  const float turn = static_cast<float>(seed & 0xffffU) / 0x10000,
              jitter = static_cast<float>(seed >> 16U) / 0x10000;
  const double turns = turn + index * (2 - std::numbers::phi);
  const float within_turn = static_cast<float>(turns - std::floor(turns));
  return vec2(std::cos(2 * pi * within_turn), std::sin(2 * pi * within_turn)) *
         std::sqrt((static_cast<float>(index) + jitter) / static_cast<float>(count));
}

glm::mat2x3 plane_across(vec3 direction) {
  const vec3 first =
      glm::normalize(glm::cross(direction, std::abs(direction.y) < 0.9F ? vec3(0, 1, 0) : vec3(1, 0, 0)));
  return {first, glm::cross(direction, first)};
}

std::uint32_t next_seed(std::uint32_t seed, int choice) {
  return static_cast<std::uint32_t>(first_of(
      scramble(Int(static_cast<std::int32_t>(seed * 0x9e3779b1U + static_cast<std::uint32_t>(choice) + 1)))));
}

SCANLIGHT_LANES_END
