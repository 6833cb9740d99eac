// scanlight-bench: scanlight against Mesa's llvmpipe, in one run.
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "rasterizer/io/image/write_image.h"
#include "rasterizer/io/output/atomic_file.h"
#include "rasterizer/io/text/text_file.h"
#include "tools/bench/chart.h"
#include "tools/bench/report.h"
#include "tools/cli/help/help.h"
#include "tools/cli/parsing/parser.h"
#include "tools/cli/parsing/scene_input.h"
#include "tools/cli/terminal/console.h"

namespace scanlight::bench {
namespace {

constexpr int usual_rounds = 7;

std::vector<Race> run_races(const cli::Arguments& arguments, int rounds) {
  std::vector<Race> races;
  const std::vector<std::string> inputs = list_inputs(arguments);
  cli::ProgressBar progress(static_cast<int>(inputs.size()));
  for (const std::string& input : inputs) {
    const Case scenes = load_case(input, arguments);
    cli::warn(scenes.warnings);
    try {
      races.push_back(run_race(scenes, rounds, arguments.has("--embree")));
    } catch (const Error& error) {
      throw Error(fmt::format("{}: {}", input, error.what()));
    }
    if (races.back().stats.threads != races.front().stats.threads)
      throw Error(input + ": every scene of a run must use as many threads as the first; give --threads");
    progress.advance();
  }
  return races;
}

void write_pictures(std::span<const Race> races, const std::filesystem::path& folder) {
  std::filesystem::create_directories(folder);
  for (const Race& race : races) {
    write_image(folder / path_from_utf8(race.name + "-scanlight.png"), race.ours);
    write_image(folder / path_from_utf8(race.name + "-llvmpipe.png"), race.theirs);
  }
}

cli::ExitStatus compare_with_llvmpipe(const cli::Arguments& arguments, int rounds) {
  if (arguments.has("--chart")) check_writable(path_from_utf8(arguments.text("--chart")));
  const std::vector<Race> races = run_races(arguments, rounds);
  for (const Race& race : races) {
    if (!race.pictures_agree())
      cli::warn(
          fmt::format("{}: the two pictures differ in {:.1f}% of their pixels; --pictures DIR saves them",
                      race.name, race.percent_differing));
  }
  if (arguments.has("--json")) {
    cli::print_json(race_json(races));
  } else {
    cli::print(race_table(races, arguments.has("--stages")));
  }
  if (arguments.has("--chart")) write_file(path_from_utf8(arguments.text("--chart")), race_chart(races));
  if (arguments.has("--pictures")) write_pictures(races, path_from_utf8(arguments.text("--pictures")));
  return std::ranges::all_of(races, &Race::pictures_agree) ? cli::exit_done : cli::exit_difference;
}

cli::ExitStatus show_scaling(const cli::Arguments& arguments, int rounds) {
  for (const char* flag : {"--chart", "--pictures", "--embree"}) {
    if (arguments.has(flag)) throw Error(fmt::format("{} does not go with --scaling", flag));
  }
  const std::vector<Scaling> scalings = measure_scaling(arguments, rounds);
  if (arguments.has("--json")) {
    cli::print_json(scaling_json(scalings));
  } else {
    cli::print(scaling_table(scalings, arguments.has("--stages")));
  }
  return cli::exit_done;
}

cli::ExitStatus run_benchmark(const cli::Arguments& arguments) {
  const int rounds = arguments.integer("--rounds", 1, 10'000).value_or(usual_rounds);
  return arguments.has("--scaling") ? show_scaling(arguments, rounds)
                                    : compare_with_llvmpipe(arguments, rounds);
}

std::vector<cli::Option> benchmark_options() {
  std::vector<cli::Option> options = cli::with_scene_options({
      {.name = "--rounds",
       .value = "N",
       .help = fmt::format("How many turns each renderer gets (default {})", usual_rounds)},
      {.name = "--ours",
       .value = "KEY=VALUE",
       .help = "As --set, but for scanlight's side alone. May be repeated",
       .repeats = true},
      {.name = "--shader",
       .value = "FILE",
       .help = "Gives every material this GLSL shader, on both sides. Once for a .vert, and once for a .frag",
       .repeats = true},
      {.name = "--stages", .help = "Also show scanlight's time for each stage"},
      {.name = "--embree", .help = "Also time Embree finding the same points' shadows"},
      {.name = "--scaling",
       .help = "Time scanlight alone: on 1 and 2 threads, and with ten times the triangles or pixels"},
      {.name = "--chart", .value = "FILE", .help = "Write the results as an SVG chart"},
      {.name = "--pictures", .value = "DIR", .help = "Write both renderers' pictures there"},
      cli::json_option(),
  });
  options.front().help =
      "Scenes or models, each timed by itself; a folder of scenes; or the name of a benchmark scene: balls, "
      "bunny-gouraud, bunny-phong, floor, herd, shadow. Without one, those six";
  return options;
}

cli::Command benchmark_command() {
  return {
      .name = "scanlight-bench",
      .summary = "Time scanlight against Mesa's llvmpipe",
      .details = fmt::format(
          "The two take turns on the same number of threads, and llvmpipe's time is the better of with and "
          "without a depth pre-pass. The exit status is 1 if more than {}% of the pixels differ by more than "
          "{} of 255.",
          tolerated_percent, tolerated_levels),
      .options = benchmark_options(),
      .examples = {{"--chart speed.svg", "The six benchmark scenes"},
                   {"herd model.obj --simd avx2 --threads 1 --stages", "Where the time goes"},
                   {"shadow --ours shadows=irregular --embree",
                    "Exact shadows against a shadow map, and against rays"},
                   {"balls --scaling", "How time and memory grow"}},
      .run = run_benchmark,
      .program = "scanlight-bench"};
}

}  // namespace
}  // namespace scanlight::bench

const std::vector<scanlight::cli::Command>& scanlight::cli::all_commands() {
  static const std::vector<Command> commands{bench::benchmark_command()};
  return commands;
}

int main(int argc, char** argv) {
  using namespace scanlight::cli;
  try {
    const Command& command = all_commands().front();
    const std::vector<std::string> words(argv + std::min(argc, 1), argv + argc);
    if (std::ranges::count(words, "--help") + std::ranges::count(words, "-h") == 0)
      return command.run(parse_arguments(command, words));
    print(command_help(command));
    return exit_done;
  } catch (const std::exception& error) {
    print_error(error.what());
    return exit_error;
  }
}
