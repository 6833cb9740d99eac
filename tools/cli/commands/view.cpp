// The window is a program of its own, scanlight-view. Linking SDL into this one would add more than 10 ms to
// the start of every command.
#include <fmt/core.h>

#include <cerrno>
#include <system_error>

#include "rasterizer/io/output/child_process.h"
#include "rasterizer/io/scene/bundled.h"
#include "rasterizer/io/text/text_file.h"
#include "tools/cli/commands/exercise_input.h"
#include "tools/cli/parsing/scene_input.h"

#ifdef _WIN32
#include "rasterizer/io/windows/system.h"
#else
#include <unistd.h>
#endif

namespace scanlight::cli {
namespace {

#ifdef SCANLIGHT_VIEWER
constexpr bool has_viewer = true;
#else
constexpr bool has_viewer = false;
#endif

constexpr std::string_view render_instead =
    "To draw a scene into a file: scanlight render [INPUT] -o picture.png";

#ifdef _WIN32
constexpr std::string_view viewer_name = "scanlight-view.exe";

ExitStatus become(const std::filesystem::path& program, std::vector<std::string> words) {
  if (!windows::leave_own_console())
    return windows::run_in_foreground(program, words) == 0 ? exit_done : exit_error;
  // After a double click there is nowhere else to show an error.
  try {
    const ChildProcess::Outcome outcome = ChildProcess(program, std::move(words)).wait();
    if (outcome.succeeded) return exit_done;
    windows::show_error_box(outcome.output.empty() ? "The window's program has crashed." : outcome.output);
  } catch (const Error& error) {
    windows::show_error_box(fmt::format("{}.\nUnpack the whole zip file first.", error.what()));
  }
  return exit_error;
}
#else
constexpr std::string_view viewer_name = "scanlight-view";

ExitStatus become(const std::filesystem::path& program, std::vector<std::string> words) {
  words.insert(words.begin(), program);
  std::vector<char*> pointers(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();
  execv(program.c_str(), pointers.data());
  throw Error(fmt::format("cannot start the window's program, {}: {}.\n{}", words[0],
                          std::generic_category().message(errno), render_instead));
}
#endif

// What was typed, checked, as the pairs of name and value that viewer/main.cpp reads.
std::vector<std::string> viewer_words(const Arguments& arguments) {
  if (arguments.has("--lesson") && arguments.has("INPUT"))
    throw Error("a lesson brings its own scenes: give --lesson or INPUT, not both");
  if (arguments.has("--lesson") && arguments.has("--exercise"))
    throw Error("a lesson brings its own panes: give --lesson or --exercise, not both");
  check_exercise_option(arguments);
  std::vector<std::string> words;
  for (auto [name, value] : arguments.given) {
    if (name == "--page") value = to_text(read_integer(name, value, 1, 9999));
    if (name == "--text-size") value = to_text(read_integer(name, value, 50, 300));
    if (const std::optional<KeyAndValue> change = change_in({name, value})) {
      name = "--set";
      value = change->key + "=" + change->value;
    }
    words.insert(words.end(), {name, value});
  }
  return words;
}

ExitStatus run_view(const Arguments& arguments) {
  if (!has_viewer)
    throw Error(
        fmt::format("this scanlight was built without its window (the CMake option SCANLIGHT_VIEWER).\n{}",
                    render_instead));

  const std::filesystem::path own = running_program();
  return become(
      own.empty() ? find_program(viewer_name).value_or(viewer_name) : own.parent_path() / viewer_name,
      viewer_words(arguments));
}

}  // namespace

Command view_command() {
  return {.name = "view",
          .summary = "Open a scene or a lesson in a window (the default command)",
          .details = "In the window, H lists the keys. Files are read again whenever they are saved.",
          .options = with_scene_options({
              {.name = "--lesson",
               .value = "NAME",
               .help = "A lesson's name, number or file; 'scanlight list' names them",
               .completion = Completion::file},
              {.name = "--page", .value = "N", .help = "The lesson's page to begin on"},
              exercise_option(),
              {.name = "--text-size", .value = "PERCENT", .help = "From 50 to 300; 150 suits a projector"},
              {.name = "--full-screen", .help = "Fill the screen, as F11 does"},
              {.name = "--report",
               .help = "For scripts: print a line of JSON each time the window comes to rest"},
          }),
          .examples = {{"model.obj", "Look at a model, framed and lit"},
                       {"--shading gouraud --shadows pcf", "Start the default scene with other settings"},
                       {"--lesson z-buffer --full-screen --text-size 150", "Give a lesson on a projector"},
                       {"--exercise pipeline", "Show a kit's picture beside ours, anew at each save"}},
          .run = run_view};
}

}  // namespace scanlight::cli
