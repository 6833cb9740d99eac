#include "rasterizer/transport/common/world.h"

#include "rasterizer/base/inline.h"

namespace scanlight::transport {
namespace {

// The power heuristic, for a direction that was chosen with one density and might have been with another.
float weight_against(float chosen, float other) {
  const float ratio = other / chosen;
  return core::saturate(1 / (1 + ratio * ratio));
}

// From a density over a surface's area to one over the directions that meet it.
float per_solid_angle(float density, float distance, vec3 normal, vec3 direction) {
  return density * distance * distance / std::max(std::abs(glm::dot(normal, direction)), 1e-9F);
}

bool faces(const Surface& surface, vec3 l) {
  return glm::dot(surface.plane_normal, l) > 0 && glm::dot(surface.normal, l) > 0;
}

vec3 returned(const Surface& surface, vec3 l, vec3 radiance, float density) {
  const core::Scattered shares = respond(surface.scatterer, surface.normal, l, surface.to_eye);
  const float weight =
      weight_against(density, density_of(surface.scatterer, surface.normal, l, surface.to_eye));
  return (shares.matte + shares.gloss) * radiance * (weight / (pi * density));
}

// No scattered ray can meet a lamp, so there is nothing to weigh.
vec3 from_lamp(const Tracer& tracer, const Lamp& lamp, const Surface& surface, Dice& dice) {
  const auto [l, distance, k] = core::beam_of(lamp, surface.point);
  vec3 aim = lamp.is_directional() ? l : lamp.position - surface.point;
  if (lamp.radius > 0) aim += in_disc_across(l, dice.pair()) * lamp.radius;
  if (!(k > 0) || !(glm::dot(surface.normal, l) > 0) || !(glm::dot(surface.plane_normal, aim) > 0))
    return vec3(0);
  if (!tracer.is_clear(surface.ray_toward(aim, lamp.is_directional() ? infinity : 0.9999F), dice))
    return vec3(0);
  const core::Scattered shares = respond(surface.scatterer, surface.normal, l, surface.to_eye);
  return (shares.matte * lamp.diffuse + shares.gloss * lamp.specular) * k;
}

vec3 from_glows(const World& world, const Surface& surface, Dice& dice) {
  const Surface source = world.glows.choose(dice.pair());
  const float distance = glm::distance(source.point, surface.point);
  const vec3 l = (source.point - surface.point) / distance;
  if (!faces(surface, l)) return vec3(0);
  Ray ray = surface.ray_toward(l, 0.9999F);
  ray.direction = source.ray_toward(-l).origin - ray.origin;
  const float density =
      per_solid_angle(world.glows.density_on(*source.draw), distance, source.plane_normal, l);
  return density > 0 && world.tracer.is_clear(ray, dice) ? returned(surface, l, source.emission, density)
                                                         : vec3(0);
}

vec3 from_sky(const World& world, const Surface& surface, Dice& dice) {
  const vec3 l = world.sky.choose(dice.pair());
  if (!faces(surface, l) || !world.tracer.is_clear(surface.ray_toward(l), dice)) return vec3(0);
  const float density = world.sky.density_of(l);
  return density > 0 ? returned(surface, l, world.sky.radiance(l), density) : vec3(0);
}

}  // namespace

SCANLIGHT_FLATTEN void World::aim_at_sources(const Surface& surface, Path& path) const {
  const Scatterer& s = surface.scatterer;
  if (s.rough() == 0 || (s.highlight == Specular::none && s.surface.base_color == vec3(0))) return;
  for (const Lamp& lamp : lamps) path.gain("lamps", from_lamp(tracer, lamp, surface, path.dice));
  if (glows) path.gain("glowing surfaces", from_glows(*this, surface, path.dice));
  if (sky) path.gain("environment", from_sky(*this, surface, path.dice));
}

SCANLIGHT_FLATTEN std::optional<Surface> World::follow(const Surface& from, const Bounce& bounce, Path& path,
                                                       bool sees_glows) const {
  const Ray ray = from.ray_toward(bounce.direction);
  std::optional<Surface> found = tracer.first_surface(ray, path.dice);
  path.note(plan, bounce.kind, ray, found);
  const auto weight = [&](float aimed) {
    return bounce.is_sharp() ? 1 : weight_against(bounce.density, aimed);
  };
  if (!found && sky) {
    path.gain("environment", sky.radiance(ray.direction) * weight(sky.density_of(ray.direction)));
  } else if (found && sees_glows && found->emission != vec3(0)) {
    const float aimed =
        per_solid_angle(glows.density_on(*found->draw), found->distance, found->plane_normal, ray.direction);
    path.gain("glowing surfaces", found->emission * weight(aimed));
  }
  return found;
}

}  // namespace scanlight::transport
