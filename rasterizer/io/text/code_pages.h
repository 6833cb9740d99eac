// Names that were saved in one of the code pages that came before Unicode.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace scanlight {

// All that these bytes may spell, as UTF-8: under Windows-1252 or UTF-8 first, then under GBK, Shift-JIS and
// the rest. A name is too short to tell its code page by, but only one reading will name a file that exists.
std::vector<std::string> readings_of(std::string_view name);

// The likeliest code page of some names, judged together, or "" for Windows-1252.
std::string guess_code_page(std::string_view names);

// As legacy_to_utf8(), but what is not UTF-8 is first tried under `code_page`.
std::string code_page_to_utf8(std::string_view bytes, const std::string& code_page);

}  // namespace scanlight
