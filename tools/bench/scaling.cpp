#include "tools/bench/scaling.h"

#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmath>
#include <cstdlib>
#include <deque>

#include "tools/bench/subdivide.h"
#include "tools/bench/timing.h"
#include "tools/cli/terminal/console.h"

namespace scanlight::bench {
namespace {

Scene on_threads(Scene scene, int threads) {
  scene.settings.threads = threads;
  return scene;
}

Scene with_tenfold_pixels(Scene scene) {
  scene.settings.size = glm::round(dvec2(scene.settings.size) * std::sqrt(10.0));
  return scene;
}

struct Change {
  std::string_view name;
  Scene (*apply)(const Scene&);
};

constexpr std::array<Change, 5> changes{{
    {"as given", [](const Scene& scene) { return scene; }},
    {"1 thread", [](const Scene& scene) { return on_threads(scene, 1); }},
    {"2 threads", [](const Scene& scene) { return on_threads(scene, 2); }},
    {"10x triangles", [](const Scene& scene) { return with_tenfold_triangles(scene); }},
    {"10x pixels", [](const Scene& scene) { return with_tenfold_pixels(scene); }},
}};

// A process's peak never falls, so each measurement takes a new one. Zero if the work failed.
double peak_megabytes(const std::function<void()>& work) {
  const pid_t child = fork();
  if (child == 0) {
    try {
      work();
    } catch (const std::exception&) {
      std::_Exit(EXIT_FAILURE);  // the parent does the same work next, and reports the error
    }
    std::_Exit(EXIT_SUCCESS);
  }
  int status = 0;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) != child || status != 0) return 0;
#ifdef __APPLE__
  constexpr double bytes_in_a_unit = 1;
#else
  constexpr double bytes_in_a_unit = 1024;
#endif
  return static_cast<double>(usage.ru_maxrss) * bytes_in_a_unit / 1e6;
}

Scaling measure_memory(const std::string& input, const cli::Arguments& arguments) {
  Scaling scaling;
  for (const Change& change : changes) {
    const auto load_and_draw = [&] { RepeatedFrame(change.apply(load_case(input, arguments).ours)).draw(); };
    scaling.variants.push_back({.name = change.name, .peak_mb = peak_megabytes(load_and_draw)});
  }
  return scaling;
}

void add_times(Scaling& scaling, const Case& scenes, int rounds) {
  scaling.name = scenes.name;
  cli::warn(scenes.warnings);
  std::deque<RepeatedFrame> frames;
  std::vector<std::function<void()>> jobs;
  jobs.reserve(changes.size());
  for (const Change& change : changes) {
    jobs.emplace_back([frame = &frames.emplace_back(change.apply(scenes.ours))] { frame->draw(); });
  }
  const std::vector<double> times = time_in_turns(jobs, rounds);
  scaling.two_thread_speedup = times[1] / times[2];
  for (std::size_t i = 0; i < changes.size(); ++i) {
    Scaling::Variant& variant = scaling.variants[i];
    if (variant.peak_mb == 0)
      throw Error(fmt::format("{}, {}: its memory could not be measured", scenes.name, variant.name));
    variant.size = {frames[i].frame().picture.width, frames[i].frame().picture.height};
    variant.stats = frames[i].typical_stats();
    variant.ms = times[i];
  }
}

}  // namespace

std::vector<Scaling> measure_scaling(const cli::Arguments& arguments, int rounds) {
  const std::vector<std::string> inputs = list_inputs(arguments);
  std::vector<Scaling> all(inputs.size());
  for (std::size_t i = 0; i < inputs.size(); ++i) all[i] = measure_memory(inputs[i], arguments);
  for (std::size_t i = 0; i < inputs.size(); ++i) add_times(all[i], load_case(inputs[i], arguments), rounds);
  return all;
}

}  // namespace scanlight::bench
