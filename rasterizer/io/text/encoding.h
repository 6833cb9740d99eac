// Telling text encodings apart, and turning them into UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace scanlight {

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

bool is_utf8(std::string_view bytes);

// Whether a file that starts so is UTF-16 or UTF-32, with or without a byte-order mark.
bool is_wide_text(std::string_view start);
std::string wide_to_utf8(std::string_view bytes);

// Keeps what is UTF-8 already, and reads every other byte as Windows-1252.
std::string legacy_to_utf8(std::string_view bytes);

// Stops at the first byte that is no digit of Base64.
std::string decode_base64(std::string_view text);

// Only A to Z change, so the locale has no say.
constexpr char lower_case(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
std::string lower_case(std::string_view text);

}  // namespace scanlight
