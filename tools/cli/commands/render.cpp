#include <fmt/core.h>

#include <chrono>

#include "rasterizer/io/text/text_file.h"
#include "rasterizer/renderer.h"
#include "tools/cli/commands/animation.h"
#include "tools/cli/commands/exercise_input.h"
#include "tools/cli/commands/recorder.h"
#include "tools/cli/parsing/scene_input.h"
#include "tools/cli/terminal/console.h"
#include "tools/cli/terminal/interrupt.h"
#include "tools/cli/terminal/json.h"

namespace scanlight::cli {
namespace {

// This run's share of a sequence, with both ends included.
struct FrameRange {
  int first = 0;
  int last = 0;

  int count() const { return last - first + 1; }
};

FrameRange read_frame_range(const Arguments& arguments, int frames) {
  const std::string text = arguments.text("--frame-range", ":");
  const std::size_t colon = text.find(':');
  const auto read_end = [&](const std::string& end, int least, int otherwise) {
    if (end.empty() && !text.empty()) return otherwise;
    return read_integer(fmt::format("with --frames {}, this end of --frame-range {}", frames, text), end,
                        least, frames - 1);
  };
  const int first = read_end(text.substr(0, colon), 0, 0);
  return {first, colon == std::string::npos ? first : read_end(text.substr(colon + 1), first, frames - 1)};
}

int read_frame_count(const Arguments& arguments) {
  for (const char* flag : {"--animate", "--orbit", "--frame-range"})
    if (arguments.has(flag) && !arguments.has("--frames"))
      throw Error(fmt::format("{} needs --frames N, the length of the whole sequence", flag));
  return arguments.integer("--frames", 1, 10'000'000).value_or(1);
}

// Gives the number of frames drawn. After an interrupt, those not yet recorded are dropped.
int draw_frames(const Animation& animation, FrameRange range, std::optional<exercises::Pipeline>& exercise,
                Recorder& recorder) {
  const std::atomic<bool>& interrupted = DeferredInterrupt::requested();
  ProgressBar progress(range.count());
  Renderer renderer;
  auto frame = std::make_unique<Frame>();
  int drawn = 0;
  for (int number = range.first; number <= range.last && !interrupted; ++number) {
    if (!recorder.prepare(number)) {
      progress.skip();
      continue;
    }
    refuse_to_replace_inputs(recorder.paths(number), animation.start());
    const BuiltScene built = animation.scene_at(number);
    const Scene& scene = built.scene;
    FrameRequest request{.buffers = recorder.buffers_needed(scene.settings),
                         .cancel = &interrupted,
                         .reuse = Reuse::same_effort};
    if (is_terminal(stderr)) request.progress = [&](float share, const Image*) { progress.show_part(share); };
    if (exercise) {
      exercise->draw(scene, {.buffers = request.buffers, .cancel = &interrupted}, *frame);
      warn(exercise->faults());
    } else {
      renderer.render(scene, *frame, request);
    }
    if (interrupted) break;
    warn(frame->warnings);
    frame = recorder.record(number, std::move(frame), scene.settings, built.origin);
    progress.advance();
    ++drawn;
  }
  if (!interrupted) recorder.finish();
  return drawn;
}

ExitStatus run_render(const Arguments& arguments) {
  const auto started = std::chrono::steady_clock::now();
  const int frames = read_frame_count(arguments);
  const FrameRange range = read_frame_range(arguments, frames);

  // Declared before the recorder, so that an interrupt takes effect only once the recorder has cleared up.
  std::optional<DeferredInterrupt> deferred;
  Recorder recorder(arguments, frames);
  if (recorder.is_stream() && arguments.has("--json") && recorder.paths(0).front() != "/dev/null")
    throw Error("--json needs standard output for itself, so -o must be a file");
  recorder.prepare(range.first);

  const Animation animation(open_document(arguments), arguments, frames);
  recorder.warn_of_losses(animation.start().scene.settings);
  std::optional<exercises::Pipeline> exercise = open_exercise(arguments);
  if (!recorder.is_stream()) deferred.emplace();  // a pipe has no draft, and a write to it may block for ever
  const int drawn = draw_frames(animation, range, exercise, recorder);

  if (arguments.has("--json") && !DeferredInterrupt::requested()) {
    const std::chrono::duration<double, std::milli> elapsed = std::chrono::steady_clock::now() - started;
    print_json(Json::object({{"files", json_list(recorder.paths(range.first), path_to_utf8)},
                             {"size", animation.start().scene.settings.size},
                             {"frames", drawn},
                             {"skipped", range.count() - drawn},
                             {"ms", elapsed.count()},
                             {"warnings", warnings_so_far()}}));
  }
  return exit_done;
}

std::vector<Option> render_options() {
  return {
      {.name = "--output",
       .value = "FILE",
       .help = "A picture (.png, .jpg, .ppm, .tga, .bmp), float values (.npy, .pfm), numbered files "
               "(frame-%04d.png), a movie (.gif, .mp4, .webm), or - for PPM on standard output",
       .letter = "-o",
       .required = true,
       .completion = Completion::file},
      {.name = "--format",
       .value = "NAME",
       .help = "The format, where the output's name does not give it: -o - --format png",
       .choices = {"png", "jpg", "ppm", "tga", "bmp", "npy", "pfm", "gif", "mp4", "webm"}},
      {.name = "--dump",
       .value = "BUFFER,...",
       .help = "Write more buffers of the same frame: with -o a.png, depth.npy,normal gives a-depth.npy and "
               "a-normal.png. See --buffer for the names",
       .repeats = true},
      {.name = "--frames",
       .value = "N",
       .help = "Draw a sequence: what --animate says, or else one loop of the models' animation, or else one "
               "orbit of the camera"},
      {.name = "--animate",
       .value = "KEY=FROM..TO",
       .help = "Move a number, point or colour evenly from the first frame to the last. May be repeated",
       .repeats = true},
      {.name = "--orbit",
       .value = "DEGREES",
       .help = "How far the camera goes round its target (default 360, or 0 if anything else moves)"},
      {.name = "--fps",
       .value = "NUMBER",
       .help = "A movie's frames a second (default 30). Given, it also sets the pace of a model's animation"},
      {.name = "--frame-range",
       .value = "FIRST:LAST",
       .help = "Draw only these frames of the sequence, counting from 0, with both ends included"},
      {.name = "--skip-existing",
       .help = "Keep the files that are there already, to resume an interrupted run"},
      exercise_option(),
      json_option(),
  };
}

}  // namespace

Command render_command() {
  return {.name = "render",
          .summary = "Draw a frame or a sequence into files",
          .details = "A file appears whole or not at all, and an old one stays until the new one is ready.",
          .options = with_scene_options(render_options()),
          .examples = {{"model.obj --shading flat -o model.png", "Draw a model"},
                       {"--buffer depth -o depth.npy", "Save the z-buffer for NumPy"},
                       {"--frames 60 --size 480x270 -o orbit.gif", "Go once round the default scene"},
                       {"--frames 90 --animate camera.fov=60..20 -o zoom.mp4", "Zoom in"},
                       {"--frames 600 --frame-range 0:99 --skip-existing -o frame-%04d.png",
                        "Draw one share of a long sequence"}},
          .run = run_render};
}

}  // namespace scanlight::cli
