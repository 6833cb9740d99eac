#include "rasterizer/transport/radiosity/shooter.h"

namespace scanlight::transport {
namespace {

// Turning each hemicube at random keeps the grids of many from lining up.
mat3 turned_axes(vec3 normal, float turns) {
  const vec3 right = axes_around(normal) * vec3(on_circle(turns), 0);
  return {right, glm::cross(normal, right), normal};
}

}  // namespace

std::array<Window, 5> hemicube_on(const Patches& patches, int side, vec2 weights, float turns, int cells,
                                  vec2 sample) {
  const Patch& patch = patches.all[side / 2];
  const Face& face = patches.faces[patch.face];
  const vec3 a = patches.corner(patch, 0), normal = side % 2 == 1 ? -face.normal : face.normal;
  const vec3 point =
      a + (patches.corner(patch, 1) - a) * weights.x + (patches.corner(patch, 2) - a) * weights.y;
  float magnitude = 0;
  for (const vec3 corner : face.corners) magnitude = std::max(magnitude, core::largest(glm::abs(corner)));
  return hemicube_on(point + normal * (4e-6F * magnitude), turned_axes(normal, turns), cells, sample);
}

// Many coarse shots are better than a few fine ones, until drawing the faces costs more than the cells do.
Shooter::Volley Shooter::volley_for(double budget, int least_cells) const {
  const auto faces = static_cast<double>(patches_.faces.size());
  const int cells = 2 * std::clamp(static_cast<int>(std::sqrt(faces / 6)), least_cells / 2, 256);
  return {static_cast<int>(std::max(budget / (3 * cells * cells + 2 * faces + 100), 8.0)), cells};
}

// Sums of floats depend on their order, so the shots are dealt into piles that no count of threads changes.
BySide Shooter::fire(int shots, FunctionRef<void(Shot&)> shoot) {
  const int piles =
      std::min(std::clamp(static_cast<int>((1U << 21U) / (patches_.all.size() + 1)), 2, 16), shots);
  std::vector<BySide> flux(piles, BySide(2 * patches_.all.size(), vec3(0)));
  seed_ = hashed(seed_, 0);
  workers_.for_each(piles, [&](int pile, int) {
    ItemBuffer items;
    for (int number = pile; number < shots && !workers_.cancelled(); number += piles) {
      Shot shot{number, Dice(seed_, number), items, flux[pile]};
      shoot(shot);
    }
  });
  shots_ += shots;
  BySide light(2 * patches_.all.size(), vec3(0));
  for (std::size_t side = 0; side < light.size(); ++side) {
    const Patch& patch = patches_.all[side / 2];
    for (const BySide& pile : flux) light[side] += pile[side];
    light[side] /= patch.area * std::max(1 - patches_.faces[patch.face].sheer, 0.01F);
  }
  return light;
}

template <class Flux>
void Shooter::through(const Window& window, Shot& shot, Flux flux_of_cell) const {
  shot.items.draw(patches_.faces, window, 1e-7F * plan_.bounds.radius(), hashed(seed_, shot.number));
  shot.items.read(patches_, window,
                  [&](vec3 ray, vec3 point, int side) { shot.flux[side] += flux_of_cell(ray, point); });
}

// All the fronts, and then all the backs.
int Shooter::side_for(int entry) const {
  const auto count = static_cast<int>(patches_.all.size());
  return side_of(entry % count, entry >= count);
}

Lottery Shooter::lottery_for(const BySide& radiance) const {
  Lottery lottery;
  for (int entry = 0; entry < std::ssize(radiance); ++entry) {
    const int side = side_for(entry);
    const Patch& patch = patches_.all[side / 2];
    lottery.add(core::largest(radiance[side]) * kept_[side] * patch.area *
                (1 - patches_.faces[patch.face].sheer));
  }
  return lottery;
}

// Were every surface to glow with 1, each would receive the share of its view that surfaces fill.
void Shooter::survey(double budget) {
  const BySide filled = patches_.at_vertices(from_patches(BySide(kept_.size(), vec3(1)), budget), 2);
  for (int side = 0; side < std::ssize(kept_); ++side)
    kept_[side] =
        std::clamp(4 * filled[side_of(patches_.all[side / 2].vertices[0], side % 2 == 1)].r, 0.02F, 1.0F);
}

// The light is cut into equal shares. A bright patch shoots many, and a run of dim ones shoots one together.
BySide Shooter::from_patches(const BySide& radiance, double budget, bool has_bounced) {
  const Lottery lottery = lottery_for(radiance);
  const Volley volley = has_bounced ? volley_for(budget, 10) : volley_for(budget);
  return fire(lottery.total() > 0 ? volley.shots : 0, [&](Shot& shot) {
    const auto [entry, fresh] = lottery.draw((shot.number + double{shot.dice.number()}) / volley.shots);
    const vec2 place = in_triangle({fresh, glm::fract(shot.number * (std::numbers::phi - 1))});
    const vec3 color = radiance[side_for(entry)];
    const vec3 flux = color / (core::largest(color) * kept_[side_for(entry)]) *
                      static_cast<float>(lottery.total() / volley.shots);
    const float turns = shot.dice.number();
    const auto windows = hemicube_on(patches_, side_for(entry), place, turns, volley.cells, shot.dice.pair());
    for (const Window& window : windows)
      through(window, shot,
              [&](vec3 ray, vec3) { return flux * form_factor_of_cell(window, ray, windows[0].axes[2]); });
  });
}

// Parallel light needs one window, as wide as the scene.
void Shooter::from_afar(vec3 direction, vec3 light, int cells, Shot& shot) const {
  const mat3 axes = turned_axes(direction, shot.dice.number());
  const vec3 eye = plan_.bounds.center() - direction * (1.01F * plan_.bounds.radius());
  Bounds seen;
  for (int corner = 0; corner < 8; ++corner) seen.add((plan_.bounds.corner(corner) - eye) * axes);
  const float cell = std::max(seen.size().x, seen.size().y) / static_cast<float>(2 * cells);
  const Window window{eye, axes, seen.low, cell, ivec2(vec2(seen.size()) / cell) + 1, shot.dice.pair(), true};
  through(window, shot, [&](vec3, vec3) { return light * (cell * cell); });
}

BySide Shooter::from_lamps(std::span<const Lamp> lamps, double budget) {
  const int count = static_cast<int>(lamps.size());
  const Volley volley = volley_for(budget / std::max(2 * count, 1));
  return fire(count * volley.shots, [&](Shot& shot) {
    const Lamp& lamp = lamps[shot.number / volley.shots];
    const vec3 light = lamp.diffuse / static_cast<float>(volley.shots);
    if (lamp.is_directional()) {
      const vec3 direction = lamp.axis + in_disc_across(lamp.axis, shot.dice.pair()) * lamp.radius;
      return from_afar(glm::normalize(direction), light, volley.cells, shot);
    }
    // Two hemicubes, back to back. The cells thin out as 1 / d², and the lamp may fade by another law.
    const vec3 axis = in_cone(lamp.axis, 2, shot.dice.pair());
    const vec3 aside = in_cone(lamp.axis, 2, shot.dice.pair()) * lamp.radius;
    for (const vec3 normal : {axis, -axis}) {
      const mat3 axes = turned_axes(normal, shot.dice.number());
      for (const Window& window : hemicube_on(lamp.position + aside, axes, volley.cells, shot.dice.pair())) {
        through(window, shot, [&](vec3 ray, vec3 point) {
          const core::Beam beam = core::beam_of(lamp, point - aside);
          return light * (beam.reach * beam.distance * beam.distance * solid_angle_of_cell(window, ray));
        });
      }
    }
  });
}

BySide Shooter::from_sky(const Sky& sky, double budget) {
  const Volley volley = volley_for(budget);
  return fire(sky ? volley.shots : 0, [&](Shot& shot) {
    const vec3 l = sky.choose(shot.dice.pair());
    const float density = sky.density_of(l) * static_cast<float>(volley.shots);
    if (density > 0) from_afar(-l, sky.radiance(l) / (pi * density), volley.cells, shot);
  });
}

}  // namespace scanlight::transport
