#pragma once

#include <string>
#include <string_view>

namespace scanlight {

// Quoted if need be, so that a shell takes it as one argument and runs none of it.
inline std::string shell_word(const std::string& word) {
  constexpr std::string_view plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.:/";
  if (!word.empty() && word.find_first_not_of(plain) == std::string::npos) return word;
#ifdef _WIN32
  constexpr std::string_view quote = "\"", inner_quote = "\"\"";
#else
  constexpr std::string_view quote = "'", inner_quote = "'\\''";
#endif
  std::string text(quote);
  for (const char letter : word) text += letter == quote[0] ? inner_quote : std::string_view(&letter, 1);
  return text.append(quote);
}

}  // namespace scanlight
