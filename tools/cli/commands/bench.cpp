#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "rasterizer/renderer.h"
#include "rasterizer/scene/keys/settings_table.h"
#include "tools/cli/parsing/scene_input.h"
#include "tools/cli/terminal/console.h"
#include "tools/cli/terminal/json.h"

namespace scanlight::cli {
namespace {

constexpr int usual_bench_frames = 30;
constexpr double usual_bench_ms = 5000;

struct FrameTimes {
  double first_ms = 0;  // also makes normals and mip levels, starts threads and takes memory
  std::vector<FrameStats> frames;

  // Fraction 0 is the quickest frame, 0.5 the median and 1 the slowest. With no stage, it is their total.
  double quantile(double fraction, std::optional<std::size_t> stage = {}) const {
    std::vector<double> times;
    times.reserve(frames.size());
    for (const FrameStats& frame : frames) times.push_back(stage ? frame.stage_ms[*stage] : frame.total_ms);
    std::sort(times.begin(), times.end());
    const double place = fraction * static_cast<double>(times.size() - 1);
    return (times[static_cast<std::size_t>(place)] + times[static_cast<std::size_t>(std::ceil(place))]) / 2;
  }
};

FrameTimes time_frames(const Scene& scene, std::optional<int> wanted) {
  Renderer renderer;
  Frame frame = renderer.render(scene);
  warn(frame.warnings);
  FrameTimes times{.first_ms = frame.stats.total_ms, .frames = {}};

  const int count = wanted.value_or(usual_bench_frames);
  ProgressBar progress(count);
  for (double spent = 0; std::ssize(times.frames) < count && (wanted || spent < usual_bench_ms);) {
    renderer.render(scene, frame);
    times.frames.push_back(frame.stats);
    spent += frame.stats.total_ms;
    progress.advance();
  }
  return times;
}

Json bench_json(const FrameTimes& times, ivec2 size) {
  const FrameStats& last = times.frames.back();
  Json stages = Json::object();
  for (std::size_t stage = 0; stage < stage_names.size(); ++stage)
    stages.set(stage_names[stage], times.quantile(0.5, stage));
  return Json::object({{"median_ms", times.quantile(0.5)},
                       {"min_ms", times.quantile(0)},
                       {"max_ms", times.quantile(1)},
                       {"first_ms", times.first_ms},
                       {"stages", stages},
                       {"frames", times.frames.size()},
                       {"threads", last.threads},
                       {"simd", name_of(last.simd)},
                       {"size", size},
                       {"triangles", last.triangles},
                       {"triangles_drawn", last.triangles_drawn},
                       {"fragments", last.fragments},
                       {"fragments_shaded", last.fragments_shaded},
                       {"warnings", warnings_so_far()}});
}

std::string bench_text(const FrameTimes& times, ivec2 size) {
  const FrameStats& last = times.frames.back();
  const double median = times.quantile(0.5);
  std::string text = fmt::format("median     {:8.2f} ms   {:.1f} frames a second\n", median, 1000 / median);
  for (std::size_t stage = 0; stage < stage_names.size(); ++stage)
    text += fmt::format("  {:9}{:8.2f} ms\n", stage_names[stage], times.quantile(0.5, stage));
  text +=
      fmt::format("frames     {} at {}x{}, from {:.2f} to {:.2f} ms, after a first of {:.2f} ms\n",
                  times.frames.size(), size.x, size.y, times.quantile(0), times.quantile(1), times.first_ms);
  text += fmt::format("triangles  {} drawn of {}\n", last.triangles_drawn, last.triangles);
  text += fmt::format("fragments  {} shaded of {}\n", last.fragments_shaded, last.fragments);
  return text + fmt::format("threads    {}\nsimd       {}\n", last.threads, name_of(last.simd));
}

ExitStatus run_bench(const Arguments& arguments) {
  const std::optional<int> frames = arguments.integer("--frames", 1, 1'000'000);
  const Scene scene = build_scene(open_document(arguments)).scene;
  const FrameTimes times = time_frames(scene, frames);
  if (arguments.has("--json")) {
    print_json(bench_json(times, scene.settings.size));
  } else {
    print(bench_text(times, scene.settings.size));
  }
  return exit_done;
}

}  // namespace

Command bench_command() {
  return {
      .name = "bench",
      .summary = "Time a scene's frames, stage by stage",
      .details =
          "Every frame is drawn afresh: none reuses anything that depends on where the camera, the lights "
          "or the objects are. A first frame warms up and is left out.",
      .options =
          with_scene_options({{.name = "--frames",
                               .value = "N",
                               .help = "How many frames to time (default 30, or as many as take 5 seconds)"},
                              json_option()}),
      .examples = {{"--size 1920x1080 --shadows pcf", "Find where a frame's time goes"},
                   {"model.obj --threads 1 --simd off",
                    "See what threads and vector instructions are worth"}},
      .run = run_bench};
}

}  // namespace scanlight::cli
