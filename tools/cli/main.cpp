#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <new>

#include "rasterizer/io/output/atomic_file.h"
#include "rasterizer/io/scene/bundled.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/scene/keys/words.h"
#include "tools/cli/help/help.h"
#include "tools/cli/help/manual.h"
#include "tools/cli/parsing/parser.h"
#include "tools/cli/terminal/console.h"
#include "tools/cli/terminal/interrupt.h"

namespace scanlight::cli {
namespace {

const Command* find_command(std::string_view name) {
  for (const Command& command : all_commands())
    if (command.name == name) return &command;
  return nullptr;
}

// A first word that is no command is the default command's INPUT, unless it is plainly neither.
void refuse_mistyped_command(const std::string& word) {
  std::error_code ignored;
  if (word.starts_with('-') || word.find_first_of("./\\") != std::string::npos ||
      std::filesystem::exists(path_from_utf8(word), ignored) || find_bundled_scene(word))
    return;
  const std::vector<std::string> scenes = bundled_scene_names();
  std::vector<std::string_view> names(scenes.begin(), scenes.end());
  for (const Command& command : all_commands()) names.push_back(command.name);
  throw Error(fmt::format("'{}' is not a command, a file or a bundled scene{}\nSee 'scanlight --help'.", word,
                          did_you_mean(word, names)));
}

bool has_flag(const std::vector<std::string>& words, std::string_view flag) {
  const auto end = std::find(words.begin(), words.end(), "--");
  return std::find(words.begin(), end, flag) != end;
}

ExitStatus run_program(std::vector<std::string> words) {
  if (!words.empty() && words.front() == "help") std::swap(words.front() = "--help", words.back());
  const Command* command = words.empty() ? nullptr : find_command(words.front());

  if (has_flag(words, "--help") || has_flag(words, "-h")) {
    print(command ? command_help(*command) : program_help());
    return exit_done;
  }
  if (has_flag(words, "--version")) {
    print("scanlight " SCANLIGHT_VERSION "\n");
    return exit_done;
  }
  if (!command && has_flag(words, "--man-page")) {
    print(man_page());
    return exit_done;
  }
  if (!command && has_flag(words, "--completion")) {
    print(completion_script(words.back()));
    return exit_done;
  }

  if (command) {
    words.erase(words.begin());
  } else {
    if (!words.empty()) refuse_mistyped_command(words.front());
    command = &all_commands().front();
  }
  return command->run(parse_arguments(*command, std::move(words)));
}

}  // namespace
}  // namespace scanlight::cli

#ifdef __MINGW32__
int _dowildcard = -1;  // Windows's shells leave *.png for the program to expand
#endif

int main(int argc, char** argv) {
  using namespace scanlight::cli;
  survive_failed_writes();
  try {
    return run_program({argv + std::min(argc, 1), argv + argc});
  } catch (const scanlight::ClosedPipe&) {
    return exit_done;  // the reader has all it wants
  } catch (const std::bad_alloc&) {
    print_error("out of memory; try a smaller --size, less anti-aliasing or a simpler model");
  } catch (const std::exception& error) {
    print_error(error.what());
  }
  return exit_error;
}
