// A command is plain data and one function. The parser and --help both read this description.
#pragma once

#include <string>
#include <vector>

#include "tools/cli/parsing/arguments.h"

namespace scanlight::cli {

enum ExitStatus { exit_done = 0, exit_difference = 1, exit_error = 2 };

// What a shell should offer for a value that has no `choices`.
enum class Completion { nothing, file, folder, scene };

struct Option {
  std::string name{};   // "--output", or "INPUT" for a word that stands by itself
  std::string value{};  // "FILE"; empty for a switch
  std::string help{};
  std::string letter{};  // "-o"
  bool required = false;
  bool repeats = false;                // every value counts; otherwise the last one given wins
  bool boolean = false;                // takes true or false, and by itself means true
  std::vector<std::string> choices{};  // to show and complete; the command checks the value itself
  Completion completion = Completion::nothing;
  std::string group = "Options";  // its heading in --help

  bool is_positional() const { return !name.starts_with('-'); }
};

inline Option output_option(const std::string& help) {
  return {.name = "--output", .value = "FILE", .help = help, .letter = "-o", .completion = Completion::file};
}

struct Example {
  std::string arguments;  // what follows the command's name
  std::string purpose;
};

struct Command {
  std::string name{};
  std::string summary{};
  std::string details{};
  std::vector<Option> options{};
  std::vector<Example> examples{};
  ExitStatus (*run)(const Arguments&) = nullptr;  // throws Error for what the user can mend
  std::string program{};                          // for a command that is a program by itself

  std::string call() const { return program.empty() ? "scanlight " + name : program; }
};

// In the order of --help. The first is the default.
const std::vector<Command>& all_commands();

}  // namespace scanlight::cli
