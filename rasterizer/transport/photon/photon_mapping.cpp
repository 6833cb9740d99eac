#include "rasterizer/transport/photon/photon_mapping.h"

#include "rasterizer/transport/photon/emission.h"

namespace scanlight::transport {
namespace {

// A photon does not keep its direction, so a highlight returns its light as if it were matte.
vec3 rough_color(const Surface& surface) {
  const core::Scattered albedo = albedo_of(surface.scatterer);
  return albedo.matte + albedo.gloss;
}

// An estimate is slow. Where it is seen it is much the same all over a pixel, so only some samples make one.
// Where it is gathered, a rough one will do.
vec3 caustic_at(const PhotonMap& map, const Surface& surface, bool is_seen, int sample, int samples) {
  const int period = is_seen ? std::max(8, samples / 16) : 1, estimates = (samples + period - 1) / period;
  if (sample % period != 0 || map.photons().empty() || rough_color(surface) == vec3(0)) return vec3(0);
  const vec3 light = map.estimate(surface.point, surface.plane_normal, is_seen ? 60 : 8).light;
  return rough_color(surface) * light * (static_cast<float>(samples) / static_cast<float>(estimates));
}

// The global map is blotchy. That does not show in the mean of rays that have spread over many blotches.
const Photon* estimate_for(const PhotonMap& estimates, const Surface& surface) {
  const Photon* nearest = estimates.nearest(surface.point, surface.plane_normal);
  const bool serves = nearest && surface.distance > 4 * nearest->reach &&
                      glm::distance(nearest->position, surface.point) < nearest->reach;
  return serves ? nearest : nullptr;
}

}  // namespace

void trace_photon(const World& world, int source, const Bounds& target, float share, PhotonKind kind,
                  Dice& dice, std::vector<Photon>& landed) {
  const std::optional<Landing> first = emit(world, source, target, dice);
  if (!first) return;
  std::optional<Surface> surface = first->surface;
  vec3 flux = first->flux * share;
  // The ray that gathers from the global map is a bounce too.
  const int last = world.plan.settings.bounces - (kind == PhotonKind::any ? 1 : 0);
  for (int bounces = 0; surface && bounces <= last && core::largest(flux) > 0; ++bounces) {
    if ((kind == PhotonKind::any || bounces > 0) && rough_color(*surface) != vec3(0))
      landed.push_back({surface->point, surface->plane_normal, flux});

    const Bounce bounce = surface->bounce(dice);
    if (kind == PhotonKind::caustic && !bounce.is_sharp()) return;
    // A dark surface absorbs photons whole, so that those that go on stay about equally bright.
    const float chance = std::min(core::largest(flux * bounce.weight) / core::largest(flux), 1.0F);
    if (!(dice.number() < chance)) return;
    flux *= bounce.weight / chance;
    surface = world.tracer.first_surface(surface->ray_toward(bounce.direction), dice);
  }
}

void gather_light(const World& world, const PhotonMaps& maps, Surface surface, Path& path) {
  const Settings& settings = world.plan.settings;
  bool is_gathering = false, has_scattered = false;
  for (int bounces = 0; bounces <= settings.bounces; ++bounces) {
    const Photon* known = is_gathering ? estimate_for(maps.estimates, surface) : nullptr;
    if (known) {
      path.gain("global map", rough_color(surface) * known->flux);
      if (surface.scatterer.rough() == 1) return;
    } else {
      world.aim_at_sources(surface, path);
      path.gain("caustic map",
                caustic_at(maps.caustic, surface, !has_scattered, path.sample, settings.samples));
    }

    // Final gathering: the ray that leaves a matte surface reads the global map where it lands.
    const Bounce bounce = surface.bounce(path.dice);
    path.carried *= bounce.weight;
    if ((known && !bounce.is_sharp()) || !path.survives()) return;
    is_gathering |= bounce.kind == RayKind::matte;
    has_scattered |= !bounce.is_sharp();

    const bool is_in_caustic_map = has_scattered && bounce.is_sharp();
    const std::optional<Surface> next = world.follow(surface, bounce, path, !is_in_caustic_map);
    if (!next) return;
    surface = *next;
  }
}

}  // namespace scanlight::transport
