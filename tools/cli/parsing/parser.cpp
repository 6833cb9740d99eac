// The only file that includes CLI11, which is slow to compile.
#include "tools/cli/parsing/parser.h"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <map>

#include "rasterizer/base/error.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight::cli {
namespace {

const Option* find_option(const Command& command, std::string_view flag) {
  for (const Option& option : command.options)
    if (!option.is_positional() && !flag.empty() && (option.name == flag || option.letter == flag))
      return &option;
  return nullptr;
}

[[noreturn]] void refuse_usage(const Command& command, const std::string& problem) {
  throw Error(fmt::format("{}\nSee '{} --help'.", problem, command.call()));
}

[[noreturn]] void refuse_unknown_flag(const Command& command, const std::string& word) {
  const std::string flag = word.substr(0, word.find('='));
  const std::string problem = fmt::format("{} has no option {}", command.name, flag);
  for (const Command& other : all_commands())
    if (find_option(other, flag))
      refuse_usage(command, fmt::format("{}, though {} has", problem, other.name));
  std::vector<std::string_view> flags;
  for (const Option& option : command.options)
    if (!option.is_positional()) flags.push_back(option.name);
  refuse_usage(command, problem + did_you_mean(flag, flags));
}

// "--floor bunny.obj" means "--floor=true bunny.obj", while "--floor false" keeps its value.
void spell_out_booleans(const Command& command, std::vector<std::string>& words) {
  const auto is_truth_value = [](const std::string& word) {
    constexpr std::string_view truth_values[]{"true", "false", "on", "off", "yes", "no", "1", "0"};
    return std::any_of(std::begin(truth_values), std::end(truth_values),
                       [&](std::string_view known) { return same_word(known, word); });
  };
  for (std::size_t i = 0; i < words.size(); ++i) {
    const Option* option = find_option(command, words[i]);
    if (!option) continue;
    const bool is_last = i + 1 == words.size();
    if (option->boolean && (is_last || !is_truth_value(words[i + 1]))) {
      words[i] += "=true";
    } else if (!option->value.empty() && (is_last || find_option(command, words[i + 1]))) {
      refuse_usage(command, fmt::format("{} needs a value: {} {}", words[i], words[i], option->value));
    }
  }
}

// Adds the options among `words` to `arguments`, and gives the words that are left.
std::vector<std::string> take_options(const Command& command, std::vector<std::string> words,
                                      Arguments& arguments) {
  CLI::App app;
  app.set_help_flag();
  app.allow_extras()->allow_windows_style_options(false);
  for (const Option& option : command.options) {
    if (option.is_positional()) continue;
    const std::string names = option.letter.empty() ? option.name : option.letter + "," + option.name;
    CLI::Option* added = option.value.empty() ? app.add_flag(names) : app.add_option(names);
    added->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)->disable_flag_override();
  }
  try {
    std::reverse(words.begin(), words.end());  // CLI11 reads from the back
    app.parse(words);
  } catch (const CLI::Error& error) {
    refuse_usage(command, error.what());
  }

  std::map<const CLI::Option*, std::size_t> taken;
  for (const CLI::Option* option : app.parse_order())
    arguments.given.push_back({option->get_name(), option->results().at(taken[option]++)});
  return app.remaining();
}

void take_positionals(const Command& command, const std::vector<std::string>& words, Arguments& arguments) {
  auto word = words.begin();
  for (const Option& option : command.options) {
    if (!option.is_positional() || word == words.end()) continue;
    const auto end = option.repeats ? words.end() : word + 1;
    for (; word != end; ++word) arguments.given.push_back({option.name, *word});
  }
  if (word != words.end()) refuse_usage(command, fmt::format("{} did not expect '{}'", command.name, *word));
}

bool looks_like_flag(const std::string& word) {
  return word.size() > 1 && word[0] == '-' && word.find_first_of("0123456789.") != 1;
}

}  // namespace

Arguments parse_arguments(const Command& command, std::vector<std::string> words) {
  // Whatever follows "--" is no option, though it may look like one.
  const auto dashes = std::find(words.begin(), words.end(), "--");
  const std::vector<std::string> literal(dashes == words.end() ? dashes : dashes + 1, words.end());
  words.erase(dashes, words.end());

  Arguments arguments;
  spell_out_booleans(command, words);
  std::vector<std::string> positionals = take_options(command, std::move(words), arguments);
  for (const std::string& word : positionals)
    if (looks_like_flag(word)) refuse_unknown_flag(command, word);
  positionals.insert(positionals.end(), literal.begin(), literal.end());
  take_positionals(command, positionals, arguments);

  for (const Option& option : command.options) {
    if (!option.required || arguments.has(option.name)) continue;
    const std::string& name = option.letter.empty() ? option.name : option.letter;
    refuse_usage(command, fmt::format("{} needs {}{}{}", command.name, name, option.value.empty() ? "" : " ",
                                      option.value));
  }
  return arguments;
}

}  // namespace scanlight::cli
