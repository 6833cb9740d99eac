#include "tools/bench/race.h"

#include <cmath>

#include "rasterizer/inspect/diff/difference.h"
#include "tools/bench/opengl/drawing.h"
#include "tools/bench/shadow_rays.h"
#include "tools/bench/timing.h"
#include "tools/cli/terminal/console.h"

namespace scanlight::bench {
namespace {

// OpenGL knows nothing of `floor`, so it gets one as an object.
Scene with_floor_built(const Scene& scene) {
  if (!scene.settings.floor) return scene;
  Scene built = Renderer().as_drawn(scene);
  built.settings.floor = false;
  return built;
}

std::function<void()> embree_job([[maybe_unused]] const Scene& scene) {
#ifdef SCANLIGHT_BENCH_EMBREE
  return shadow_ray_job(scene);
#else
  throw Error("--embree: this build was made without Embree");
#endif
}

}  // namespace

Race run_race(const Case& scenes, int rounds, bool with_embree) {
  if (scenes.ours.settings.size != scenes.shared.settings.size)
    throw Error("both pictures must have one size: use --size, not --ours");
  RepeatedFrame ours(scenes.ours);
  cli::warn(ours.frame().warnings);
  opengl::use_threads(ours.frame().stats.threads);
  opengl::Drawing theirs(with_floor_built(scenes.shared));

  const bool with_prepass = scenes.shared.settings.depth_test;
  std::vector<std::function<void()>> jobs{[&] { ours.draw(); }, [&] { theirs.draw(); }};
  if (with_prepass) jobs.emplace_back([&] { theirs.draw(true); });
  if (with_embree) jobs.push_back(embree_job(scenes.ours));
  const std::vector<double> times = time_in_turns(jobs, rounds);

  Race race{scenes.name, theirs.driver(), ours.typical_stats(), times[0], times[1]};
  if (with_prepass) race.prepass_ms = times[2];
  if (with_embree) race.embree_ms = times.back();
  theirs.draw(race.llvmpipe_ms() < race.direct_ms);  // the picture to check is the one whose time counts
  race.ours = ours.frame().picture;
  race.theirs = theirs.picture();
  race.percent_differing = measure_difference(race.ours, race.theirs, tolerated_levels).wrong_percent();
  return race;
}

double geometric_mean_ratio(std::span<const Race> races) {
  double sum = 0;
  for (const Race& race : races) sum += std::log(race.ratio());
  return std::exp(sum / static_cast<double>(races.size()));
}

}  // namespace scanlight::bench
