// Sends light out through hemicubes. Each function gives the mean radiance that reaches each side of each
// patch.
#pragma once

#include "rasterizer/base/workers.h"
#include "rasterizer/transport/common/sources.h"
#include "rasterizer/transport/radiosity/hemicube.h"

namespace scanlight::transport {

class Shooter {
 public:
  Shooter(const FramePlan& plan, const Patches& patches, Workers& workers)
      : plan_(plan), patches_(patches), workers_(workers), seed_(plan.settings.seed) {}

  // Finds how much of each side's light would leave the scene, so that few shots are spent on that.
  void survey(double budget);
  double useful_flux(const BySide& radiance) const { return lottery_for(radiance).total(); }

  // `budget` is how many cells may be drawn in all.
  // Light that has bounced casts no sharp shadows, and is best spread by many coarse shots.
  BySide from_patches(const BySide& radiance, double budget, bool has_bounced = false);
  BySide from_lamps(std::span<const Lamp> lamps, double budget);
  BySide from_sky(const Sky& sky, double budget);

  int shots() const { return shots_; }

 private:
  struct Volley {
    int shots, cells;  // along the top of a hemicube
  };
  struct Shot {
    int number;
    Dice dice;
    ItemBuffer& items;
    BySide& flux;
  };

  int side_for(int entry) const;
  Lottery lottery_for(const BySide& radiance) const;
  Volley volley_for(double budget, int least_cells = 20) const;
  BySide fire(int shots, FunctionRef<void(Shot&)> shoot);
  template <class Flux>
  void through(const Window& window, Shot& shot, Flux flux_of_cell) const;
  void from_afar(vec3 direction, vec3 light, int cells, Shot& shot) const;

  const FramePlan& plan_;
  const Patches& patches_;
  Workers& workers_;
  std::uint32_t seed_;
  int shots_ = 0;
  std::vector<float> kept_ = std::vector<float>(2 * patches_.all.size(), 1);  // in the scene, by side
};

// On a patch's side and just off it, turned about its normal.
std::array<Window, 5> hemicube_on(const Patches& patches, int side, vec2 weights, float turns, int cells,
                                  vec2 sample);

}  // namespace scanlight::transport
