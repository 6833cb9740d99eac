#include "tools/cli/help/help.h"

#include <fmt/core.h>

#include <algorithm>

namespace scanlight::cli {
namespace {

constexpr std::size_t page_width = 100;
constexpr std::size_t option_column = 30;

// Takes it that the first line is indented already.
std::string wrapped(std::string_view text, std::size_t indent) {
  const std::size_t room = page_width - indent;
  std::string lines;
  while (text.size() > room) {
    const std::size_t space = text.rfind(' ', room);
    if (space == std::string_view::npos) break;
    lines.append(text.substr(0, space)).append("\n").append(indent, ' ');
    text.remove_prefix(space + 1);
  }
  return lines.append(text).append("\n");
}

std::string heading_of(const Option& option) { return option.is_positional() ? "Arguments" : option.group; }

std::string example_text(const Command& command, const Example& example) {
  return fmt::format("  # {}\n  {}{}{}\n", example.purpose, command.call(),
                     example.arguments.empty() ? "" : " ", example.arguments);
}

}  // namespace

std::string term_of(const Option& option) {
  std::string term = option.letter.empty() ? option.name : option.letter + ", " + option.name;
  if (option.value.empty()) return term;
  return option.boolean ? term + " [" + option.value + "]" : term + " " + option.value;
}

std::vector<Option> program_options() {
  return {
      {.name = "--help",
       .help = "Show the commands; after a command, its options and every setting",
       .letter = "-h"},
      {.name = "--version", .help = "Show the version"},
      {.name = "--man-page", .help = "Print the man page, for 'man -l -'"},
      {.name = "--completion", .value = "SHELL", .help = "Print a completion script for bash, zsh or fish"}};
}

std::string definition(std::string_view term, std::string_view text, std::size_t column) {
  const std::string start = "  " + std::string(term);
  const std::string gap =
      start.size() + 2 <= column ? std::string(column - start.size(), ' ') : "\n" + std::string(column, ' ');
  return start + gap + wrapped(text, column);
}

std::string usage_of(const Command& command) {
  std::string usage = command.call();
  for (const Option& option : command.options) {
    if (option.is_positional()) {
      const std::string word = option.name + (option.repeats ? "..." : "");
      usage += option.required ? " " + word : " [" + word + "]";
    } else if (option.required) {
      usage += " " + (option.letter.empty() ? option.name : option.letter) + " " + option.value;
    }
  }
  return usage + " [OPTIONS]";
}

std::string program_help() {
  std::string help =
      "scanlight draws 3D scenes on the CPU, and shows how.\n\n"
      "Usage: scanlight [COMMAND] [INPUT] [OPTIONS]\n\n"
      "INPUT is a scene file (.toml), a model file, or the name of a bundled scene.\n\nCommands:\n";
  for (const Command& command : all_commands()) help += definition(command.name, command.summary, 14);
  help += "\nOptions:\n";
  for (const Option& option : program_options()) help += definition(term_of(option), option.help, 22);
  help += "\nExamples:\n";
  for (const Command& command : all_commands())
    if (!command.examples.empty()) help += example_text(command, command.examples.front());
  return help + "\nExit status: 0 done, 1 pictures differ, 2 error.\n";
}

std::string command_help(const Command& command) {
  std::string help = fmt::format("{}.\n\nUsage: {}\n", command.summary, usage_of(command));
  if (!command.details.empty()) help += "\n" + wrapped(command.details, 0);

  std::string heading;
  for (const Option& option : command.options) {
    if (heading != heading_of(option)) help += "\n" + heading_of(option) + ":\n";
    heading = heading_of(option);
    help += definition(term_of(option), option.help, option_column);
  }
  if (!command.examples.empty()) help += "\nExamples:\n";
  for (const Example& example : command.examples) help += example_text(command, example);
  return help;
}

}  // namespace scanlight::cli
