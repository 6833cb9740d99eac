// The window is a program of its own, scanlight-view. Linking SDL into this one would add more than 10 ms to
// the start of every command.
#include <fmt/core.h>

#include <cerrno>
#include <system_error>

#include "rasterizer/io/output/child_process.h"
#include "rasterizer/io/scene/bundled.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/scene/keys/settings_table.h"
#include "tools/cli/commands/exercise_input.h"
#include "tools/cli/parsing/scene_input.h"

#ifdef _WIN32
#include <process.h>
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

// Windows passes one line, which the other program splits again.
std::string as_passed(const std::string& word) {
  std::string text = "\"";
  for (const char letter : word + '"') {
    if (letter == '"') text.append(text.size() - 1 - text.find_last_not_of('\\'), '\\') += '\\';
    text += letter;
  }
  return text.erase(text.size() - 2, 1);  // the closing quote is a real one
}

int become(const char* program, char* const* words) {
  return static_cast<int>(_spawnv(_P_WAIT, program, words));
}
#else
constexpr std::string_view viewer_name = "scanlight-view";
std::string as_passed(const std::string& word) { return word; }
int become(const char* program, char* const* words) { return execv(program, words); }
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
    if (name == "--set") split_assignment("--set KEY=VALUE", value);
    if (const Setting* setting = name.starts_with("--") ? find_setting(name.substr(2)) : nullptr) {
      Settings trial;
      setting->set(trial, value);
      name = "--set";
      value = fmt::format("{}={}", setting->name, value);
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
  const std::string program = path_to_utf8(own.empty() ? find_program(viewer_name).value_or(viewer_name)
                                                       : own.parent_path() / viewer_name);
  std::vector<std::string> words = viewer_words(arguments);
  words.insert(words.begin(), program);
  std::vector<char*> pointers(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = (words[i] = as_passed(words[i])).data();

  const int status = become(program.c_str(), pointers.data());
  if (status >= 0) return status == 0 ? exit_done : exit_error;
  throw Error(fmt::format("cannot start the window's program, {}: {}.\n{}", program,
                          std::generic_category().message(errno), render_instead));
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
