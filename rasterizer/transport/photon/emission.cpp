#include "rasterizer/transport/photon/emission.h"

namespace scanlight::transport {
namespace {

struct Cone {
  vec3 axis{0, 1, 0};
  float depth = 2;  // see in_cone(); this is the whole sphere

  float solid_angle() const { return 2 * pi * depth; }
};

Cone cone_toward(const Bounds& target, vec3 from, float margin) {
  const float distance = glm::distance(target.center(), from), sine = (target.radius() + margin) / distance;
  if (!(sine < 1)) return {};
  return {(target.center() - from) / distance, sine * sine / (1 + std::sqrt(1 - sine * sine))};
}

std::optional<Landing> land(const World& world, const Ray& ray, vec3 flux, Dice& dice) {
  const std::optional<Surface> surface = world.tracer.first_surface(ray, dice);
  return surface ? std::optional(Landing{*surface, flux}) : std::nullopt;
}

// From a disc that is as wide as the target, and lies outside the scene.
std::optional<Landing> from_afar(const World& world, vec3 direction, vec3 light, const Bounds& target,
                                 Dice& dice) {
  const float radius = target.radius();
  const vec3 start = target.center() + in_disc_across(direction, dice.pair()) * radius -
                     direction * (2 * world.plan.bounds.radius());
  return land(world, {start, direction}, light * (pi * radius * radius), dice);
}

std::optional<Landing> from_bulb(const World& world, const Lamp& lamp, const Bounds& target, Dice& dice) {
  Cone cone = cone_toward(target, lamp.position, lamp.radius);
  if (1 - lamp.cos_cutoff < cone.depth) cone = {lamp.axis, 1 - lamp.cos_cutoff};
  const vec3 direction = in_cone(cone.axis, cone.depth, dice.pair());
  const vec3 start = lamp.position + in_disc_across(direction, dice.pair()) * lamp.radius;
  std::optional<Landing> landing = land(world, {start, direction}, lamp.diffuse * cone.solid_angle(), dice);
  if (!landing) return {};
  // Photons thin out as 1 / d² by themselves, and the lamp may fade by another law.
  const float d = landing->surface.distance;
  landing->flux *= core::beam_of(lamp, lamp.position + direction * d).reach * d * d;
  return landing;
}

std::optional<Landing> from_glow(const World& world, const Bounds& target, Dice& dice) {
  const Surface source = world.glows.choose(dice.pair());
  const vec3 flux = source.emission / world.glows.density_on(*source.draw), normal = source.plane_normal;
  const vec2 throws = dice.pair();
  if (const Cone cone = cone_toward(target, source.point, 0); cone.depth < 1) {
    const vec3 direction = in_cone(cone.axis, cone.depth, throws);
    return land(world, source.ray_toward(direction),
                flux * (std::abs(glm::dot(direction, normal)) * cone.solid_angle() / pi), dice);
  }
  const vec3 direction = by_cosine(throws.x < 0.5F ? normal : -normal, {glm::fract(2 * throws.x), throws.y});
  return land(world, source.ray_toward(direction), 2.0F * flux, dice);
}

}  // namespace

int source_count(const World& world, bool with_sky) {
  return static_cast<int>(world.lamps.size()) + (world.glows ? 1 : 0) + (with_sky && world.sky ? 1 : 0);
}

std::optional<Landing> emit(const World& world, int source, const Bounds& target, Dice& dice) {
  if (source < std::ssize(world.lamps)) {
    const Lamp& lamp = world.lamps[source];
    if (!lamp.is_directional()) return from_bulb(world, lamp, target, dice);
    const vec3 direction = glm::normalize(lamp.axis + in_disc_across(lamp.axis, dice.pair()) * lamp.radius);
    return from_afar(world, direction, lamp.diffuse, target, dice);
  }
  if (source < source_count(world, false)) return from_glow(world, target, dice);
  const vec3 l = world.sky.choose(dice.pair());
  return from_afar(world, -l, world.sky.radiance(l) / (pi * std::max(world.sky.density_of(l), 1e-20F)),
                   target, dice);
}

}  // namespace scanlight::transport
