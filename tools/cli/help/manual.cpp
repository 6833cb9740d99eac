#include "tools/cli/help/manual.h"

#include <fmt/core.h>

#include <algorithm>

#include "tools/cli/help/help.h"
#include "tools/cli/parsing/scene_input.h"

namespace scanlight::cli {
namespace {

// One line of text that roff prints as it stands, with hyphens and quotes that can be pasted into a shell.
std::string roff(std::string_view text) {
  std::string line = text.starts_with('.') ? "\\&" : "";
  for (const char letter : text) {
    switch (letter) {
      case '\\': line += "\\e"; break;
      case '-': line += "\\-"; break;
      case '\'': line += "\\(aq"; break;
      case '"': line += "\\(dq"; break;
      case '\n': line += ' '; break;
      default: line += letter;
    }
  }
  return line;
}

std::string roff_entry(std::string_view term, std::string_view text) {
  return fmt::format(".TP\n.B {}\n{}\n", roff(term), roff(text));
}

std::string roff_command(const Command& command, const std::vector<Option>& scene_options) {
  std::string text = fmt::format(".SS {}\n{}.\n", roff(usage_of(command)), roff(command.summary));
  if (!command.details.empty()) text += roff(command.details) + "\n";

  std::string entries;
  bool takes_scene = false;
  for (const Option& option : command.options) {
    const bool shared = std::ranges::any_of(scene_options, [&](const Option& other) {
      return other.name == option.name && other.help == option.help;
    });
    if (!shared) entries += roff_entry(term_of(option), option.help);
    takes_scene |= shared;
  }
  text += (takes_scene ? "It takes the SCENE OPTIONS below.\n" : "") + entries;
  for (const Example& example : command.examples) {
    text += fmt::format(".PP\n{}:\n.RS\n.EX\n{} {}\n.EE\n.RE\n", roff(example.purpose), command.call(),
                        roff(example.arguments));
  }
  return text;
}

}  // namespace

std::string man_page() {
  std::string page =
      ".\\\" -*- coding: UTF-8 -*-\n"
      ".TH SCANLIGHT 1 \"\" \"scanlight " SCANLIGHT_VERSION
      "\"\n.nh\n.ad l\n"
      ".SH NAME\nscanlight \\- draw 3D scenes on the CPU, and show how\n"
      ".SH SYNOPSIS\n.B scanlight\n[COMMAND] [INPUT] [OPTIONS]\n"
      ".SH DESCRIPTION\nscanlight is a software rasterizer for teaching the graphics pipeline.\n"
      "Results go to standard output; warnings, errors and progress go to standard error.\n";
  for (const Option& option : program_options()) page += roff_entry(term_of(option), option.help);

  const std::vector<Option> scene_options = with_scene_options({});
  page += ".SH COMMANDS\n";
  for (const Command& command : all_commands()) page += roff_command(command, scene_options);

  page += ".SH SCENE OPTIONS\n";
  std::string group = Option{}.group;
  for (const Option& option : scene_options) {
    if (option.group != group) page += ".SS " + roff(option.group) + "\n";
    group = option.group;
    page += roff_entry(term_of(option), option.help);
  }

  return page + ".SH EXIT STATUS\n" + roff_entry("0", "Done.") + roff_entry("1", "diff found a difference.") +
         roff_entry("2", "An error.") + ".SH ENVIRONMENT\n" +
         roff_entry("SCANLIGHT_FONT", "A TrueType file for labels and the window.") + ".SH FILES\n" +
         roff_entry("PREFIX/share/scanlight", "The bundled scenes and lessons.") +
         roff_entry("PREFIX/share/doc/scanlight", "The full manual, which begins at README.md.");
}

}  // namespace scanlight::cli
