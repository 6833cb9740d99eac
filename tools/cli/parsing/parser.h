#pragma once

#include "tools/cli/command.h"

namespace scanlight::cli {

// Reads the words that follow a command's name. Throws Error for those that do not fit its options.
Arguments parse_arguments(const Command& command, std::vector<std::string> words);

}  // namespace scanlight::cli
