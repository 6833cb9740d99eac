#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "rasterizer/base/error.h"
#include "rasterizer/io/scene/bundled.h"
#include "tools/cli/help/help.h"
#include "tools/cli/help/manual.h"

namespace scanlight::cli {
namespace {

// What a shell may put in one place.
struct Offer {
  std::vector<std::string> words;
  bool files = false;
  bool folders = false;

  std::string word_list() const { return fmt::format("{}", fmt::join(words, " ")); }
};

// Names go into the scripts unquoted, so one that a shell would read as more than a word is left out.
bool is_plain_word(std::string_view word) {
  return std::ranges::all_of(word, [](unsigned char letter) {
    return std::isalnum(letter) || letter == '-' || letter == '_' || letter == '.';
  });
}

void add_offer(Offer& offer, const Option& option) {
  const std::vector<std::string> words =
      option.completion == Completion::scene ? bundled_scene_names() : option.choices;
  std::ranges::copy_if(words, std::back_inserter(offer.words), is_plain_word);
  offer.files |= option.completion == Completion::file || option.completion == Completion::scene;
  offer.folders |= option.completion == Completion::folder;
}

Offer value_offer(const Option& option) {
  Offer offer;
  add_offer(offer, option);
  return offer;
}

Offer positional_offer(const Command& command) {
  Offer offer;
  for (const Option& option : command.options)
    if (option.is_positional()) add_offer(offer, option);
  return offer;
}

bool needs_value(const Option& option) { return !option.value.empty() && !option.boolean; }

std::vector<Option> flags_of(const Command& command) {
  std::vector<Option> flags = command.options;
  std::erase_if(flags, [](const Option& option) { return option.is_positional(); });
  flags.push_back({.name = "--help", .help = "Show the options", .letter = "-h"});
  return flags;
}

// The first clause of a help text, less the signs that mean something inside a shell's quotes.
std::string short_help(std::string_view help) {
  std::string text(help.substr(0, std::min({help.find(". "), help.find(": "), help.find(" (default")})));
  std::erase_if(
      text, [](char letter) { return std::string_view("'\"\\[]`$:\n").find(letter) != std::string::npos; });
  return text;
}

std::string bash_offer(const Offer& offer) {
  return fmt::format("words='{}' paths={}", offer.word_list(),
                     offer.files     ? "-f"
                     : offer.folders ? "-d"
                                     : "");
}

std::string bash_script() {
  std::string names, cases, values;
  for (const Command& command : all_commands()) {
    names += " " + command.name;
    std::string flags;
    for (const Option& flag : flags_of(command)) {
      flags += " " + flag.name;
      if (!needs_value(flag)) continue;
      const std::string letter = flag.letter.empty() ? "" : "|" + command.name + ":" + flag.letter;
      values +=
          fmt::format("    {}:{}{}) {} ;;\n", command.name, flag.name, letter, bash_offer(value_offer(flag)));
    }
    cases +=
        fmt::format("    {}) {} flags='{}' ;;\n", command.name, bash_offer(positional_offer(command)), flags);
  }
  return fmt::format(R"(_scanlight() {{
  local command=${{COMP_WORDS[1]}} typed=$2 before=$3 commands='{0}' words paths flags
  [[ $COMP_CWORD -gt 1 && "$commands " == *" $command "* ]] || command={1}
  [[ $before != = ]] || before=${{COMP_WORDS[COMP_CWORD - 2]}}
  case $command in
{2}  esac
  [[ $COMP_CWORD -gt 1 ]] || words="$commands $words" flags="$flags --version"
  [[ $typed != -* ]] || words=$flags paths=
  case $command:$before in
{3}  esac
  COMPREPLY=($(compgen -W "$words" -- "$typed"))
  local IFS=$'\n'
  [[ -z $paths ]] || COMPREPLY+=($(compgen $paths -- "$typed"))
}}
complete -o filenames -F _scanlight scanlight
)",
                     names, all_commands().front().name, cases, values);
}

std::string zsh_action(const Offer& offer) {
  const std::string paths = offer.files ? "_files" : offer.folders ? "_files -/" : "";
  if (offer.words.empty()) return paths.empty() ? " " : paths;
  if (paths.empty()) return "(" + offer.word_list() + ")";
  return fmt::format("{{compadd {}; {}}}", offer.word_list(), paths);
}

std::string zsh_script() {
  std::string summaries, cases;
  for (const Command& command : all_commands()) {
    summaries += fmt::format("  '{}:{}'\n", command.name, short_help(command.summary));
    cases += fmt::format("  {}) _arguments", command.name);
    for (const Option& flag : flags_of(command)) {
      const std::string value =
          needs_value(flag) ? ":" + short_help(flag.value) + ":" + zsh_action(value_offer(flag)) : "";
      for (const std::string& name : {flag.name, flag.letter})
        if (!name.empty()) cases += fmt::format(" \\\n    '*{}[{}]{}'", name, short_help(flag.help), value);
    }
    cases += fmt::format(" \\\n    '*:argument:{}' ;;\n", zsh_action(positional_offer(command)));
  }
  return fmt::format(R"(#compdef scanlight
local command={}
local -a summaries=(
{})
if (( CURRENT == 2 )); then
  _describe command summaries
elif (( ${{summaries[(I)${{(b)words[2]}}:*]}} )); then
  command=$words[2]
  shift words
  (( CURRENT-- ))
fi
case $command in
{}esac
)",
                     all_commands().front().name, summaries, cases);
}

std::string fish_offer(const Offer& offer) {
  const std::string words = offer.folders ? "(__fish_complete_directories)" : offer.word_list();
  return (offer.files ? " -F" : " -f") + (words.empty() ? "" : " -a '" + words + "'");
}

std::string fish_script() {
  std::string names, lines;
  for (const Command& command : all_commands()) {
    names += " " + command.name;
    lines += fmt::format("complete -c scanlight -n 'test (count (commandline -opc)) = 1' -a {} -d '{}'\n",
                         command.name, short_help(command.summary));
    const std::string start = fmt::format("complete -c scanlight -n '__scanlight_runs {}'", command.name);
    lines += start + fish_offer(positional_offer(command)) + "\n";
    for (const Option& flag : flags_of(command)) {
      lines +=
          fmt::format("{} -l {}{}{} -d '{}'\n", start, flag.name.substr(2),
                      flag.letter.empty() ? "" : " -s " + flag.letter.substr(1),
                      needs_value(flag) ? " -r" + fish_offer(value_offer(flag)) : "", short_help(flag.help));
    }
  }
  return fmt::format(R"(function __scanlight_runs
  set -l word (commandline -opc)[2]
  contains -- "$word"{}; or set word {}
  test $word = $argv[1]
end
{})",
                     names, all_commands().front().name, lines);
}

}  // namespace

std::string completion_script(std::string_view shell) {
  if (shell == "bash") return bash_script();
  if (shell == "zsh") return zsh_script();
  if (shell == "fish") return fish_script();
  throw Error("--completion takes bash, zsh or fish");
}

}  // namespace scanlight::cli
