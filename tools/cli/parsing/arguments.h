#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace scanlight::cli {

// What was typed, under the names of the command's options: "--output", "INPUT".
struct Arguments {
  struct Given {
    std::string name;
    std::string value;
  };
  std::vector<Given> given;  // options in the order typed, then the positional words

  bool has(std::string_view name) const;
  std::string text(std::string_view name, std::string_view otherwise = "") const;  // the last one given
  std::vector<std::string> all(std::string_view name) const;

  // Empty if not given. They throw Error for anything but a number from `low` to `high`.
  std::optional<int> integer(std::string_view name, int low, int high) const;
  std::optional<double> number(std::string_view name, double low, double high) const;
};

// `what` begins the Error's message: "--frames must be a whole number from 1 to 100, not 'x'".
int read_integer(std::string_view what, std::string_view text, int low, int high);

struct KeyAndValue {
  std::string key;
  std::string value;
};

// Splits KEY=VALUE, or throws Error. `usage` shows what is wanted: "--set KEY=VALUE".
KeyAndValue split_assignment(std::string_view usage, std::string_view text);

}  // namespace scanlight::cli
