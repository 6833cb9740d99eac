// The man page and the shells' completion scripts, written from the same Commands as --help.
#pragma once

#include <string>
#include <string_view>

namespace scanlight::cli {

std::string man_page();

// For "bash", "zsh" or "fish". Throws Error for any other.
std::string completion_script(std::string_view shell);

}  // namespace scanlight::cli
