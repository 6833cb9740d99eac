#include "rasterizer/transport/radiosity/radiosity.h"

#include "rasterizer/transport/radiosity/shooter.h"

namespace scanlight::transport {
namespace {

constexpr double cells_for_one_sample = 400'000;  // in the first round of shots
constexpr int refinements = 2;

void add_to(BySide& sum, const BySide& more) {
  for (std::size_t side = 0; side < sum.size(); ++side) sum[side] += more[side];
}

double flux_of(const Patches& patches, const BySide& radiance) {
  double flux = 0;
  for (std::size_t side = 0; side < radiance.size(); ++side)
    flux += core::largest(radiance[side]) * patches.all[side / 2].area;
  return flux;
}

void shoot(const FramePlan& plan, const Sky& sky, int bounces, double budget, Workers& workers,
           Solution& solution, FunctionRef<void(float)> report) {
  const Patches& patches = solution.patches;
  Shooter shooter(plan, patches, workers);
  if (bounces > 0) shooter.survey(budget / 6);
  BySide unshot(2 * patches.all.size());
  for (std::size_t side = 0; side < unshot.size(); ++side) unshot[side] = patches.all[side / 2].emission;
  BySide arrived = shooter.from_patches(unshot, budget);
  add_to(arrived, shooter.from_sky(sky, budget));
  solution.by_bounce = {arrived};
  solution.from_lamps = shooter.from_lamps(shining_lamps(plan), budget / 2);
  add_to(arrived, solution.from_lamps);

  double first_flux = 0;
  for (int bounce = 1; bounce <= bounces && !workers.cancelled(); ++bounce) {
    report(1 - std::pow(0.6F, static_cast<float>(bounce)));
    for (std::size_t side = 0; side < unshot.size(); ++side)
      unshot[side] = arrived[side] * patches.all[side / 2].reflectance;

    // As the light fades, fewer shots will do.
    const double flux = shooter.useful_flux(unshot);
    first_flux = std::max(first_flux, flux);
    if (!(flux > first_flux / 2000)) break;
    arrived = shooter.from_patches(unshot, budget * flux / first_flux * std::pow(0.9, bounce), true);
    solution.by_bounce.push_back(arrived);
  }
  solution.shots = shooter.shots();
}

// Those whose corners differ most, as the eye would judge it. At most an eighth of `count` are chosen.
std::vector<int> uneven_patches(const Solution& solution, int count) {
  const Patches& patches = solution.patches;
  const BySide total = solution.total(true), light = patches.at_vertices(total);
  const auto mean =
      static_cast<float>(flux_of(patches, total) / flux_of(patches, BySide(total.size(), vec3(1))));
  std::vector<std::pair<float, int>> uneven;
  for (int index = 0; index < std::ssize(patches.all); ++index) {
    const Patch& patch = patches.all[index];
    float contrast = 0;
    for (const bool is_back : {false, true}) {
      const auto at = [&](int c) { return core::largest(light[side_of(patch.vertices[c], is_back)]); };
      const auto [low, high] = std::minmax({at(0), at(1), at(2)});
      contrast = std::max(contrast, (high - low) / (high + mean));
    }
    if (contrast > 0.15F && patch.reflectance != vec3(0))
      uneven.emplace_back(-contrast * std::pow(patch.area, 0.125F), index);
  }
  std::ranges::sort(uneven);
  std::vector<int> chosen;
  for (int i = 0; i < std::min<int>(count / 8, std::ssize(uneven)); ++i) chosen.push_back(uneven[i].second);
  return chosen;
}

}  // namespace

BySide Solution::total(bool with_lamps) const {
  BySide sum = with_lamps ? from_lamps : BySide(from_lamps.size(), vec3(0));
  for (const BySide& light : by_bounce) add_to(sum, light);
  return sum;
}

// Bounced light changes slowly, so blurring it costs little, and hides the spot that a shot leaves beside it.
BySide Solution::total_at_vertices(bool with_lamps) const {
  if (patches.all.empty()) return {};
  BySide direct = by_bounce.front(), bounced(direct.size(), vec3(0));
  if (with_lamps) add_to(direct, from_lamps);
  for (const BySide& light : std::span(by_bounce).subspan(1)) add_to(bounced, light);
  // So does the direct light, if much of the scene glows.
  double glowing = 0, area = 0;
  for (const Patch& patch : patches.all) {
    glowing += patch.emission == vec3(0) ? 0 : patch.area;
    area += patch.area;
  }
  BySide sum = patches.at_vertices(direct, static_cast<int>(std::min(10 * glowing / area, 4.0)));
  add_to(sum, patches.at_vertices(bounced, 4));
  return sum;
}

Solution solve_radiosity(const FramePlan& plan, Workers& workers,
                         FunctionRef<void(float, const Solution&)> report) {
  const Settings& settings = plan.settings;
  const int count = static_cast<int>(1200 * std::sqrt(settings.samples));
  const double budget = cells_for_one_sample * std::pow(settings.samples, 0.75);
  const Sky sky(plan);
  Solution solution{Patches(plan, count)};
  if (solution.patches.all.empty()) return solution;

  // Rough trials of the direct light tell where it changes quickly.
  for (int trial = 0; trial < refinements && !workers.cancelled(); ++trial) {
    shoot(plan, sky, 0, budget / 4, workers, solution, [](float) {});
    solution.patches.refine(plan, uneven_patches(solution, count));
  }
  shoot(plan, sky, settings.bounces, budget, workers, solution,
        [&](float share) { report(share, solution); });
  return solution;
}

}  // namespace scanlight::transport
