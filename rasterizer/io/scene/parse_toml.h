#pragma once

#include <toml++/toml.h>

#include <string>

namespace scanlight {

// toml::parse, which throws toml::parse_error, and here does so for keys nested past the limit too.
toml::table parse_toml(std::string_view text);

// A string, number, truth value, date or time, as --set would take it.
std::string scalar_text(const toml::node& node);

}  // namespace scanlight
