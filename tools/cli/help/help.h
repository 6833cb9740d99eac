#pragma once

#include <string>
#include <string_view>

#include "tools/cli/command.h"

namespace scanlight::cli {

std::string program_help();
std::string command_help(const Command& command);

// Those that need no command.
std::vector<Option> program_options();

// "-o, --output FILE"
std::string term_of(const Option& option);

// "scanlight render [INPUT...] -o FILE [OPTIONS]"
std::string usage_of(const Command& command);

// An indented term, then its text from `column` on, wrapped to fit a terminal. It ends with a newline.
std::string definition(std::string_view term, std::string_view text, std::size_t column);

}  // namespace scanlight::cli
