#include "rasterizer/scene/keys/words.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <iterator>
#ifndef __cpp_lib_to_chars
#include <sstream>
#endif
#include <numeric>

namespace scanlight {
namespace {

char folded(char c) {
  if (c == '-' || c == ' ') return '_';
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

// Insertions, deletions, substitutions and swaps of neighbours (Damerau and Levenshtein).
std::size_t typing_slips(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1), above(b.size() + 1), row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t differs = folded(a[i - 1]) == folded(b[j - 1]) ? 0 : 1;
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + differs});
      if (i > 1 && j > 1 && folded(a[i - 1]) == folded(b[j - 2]) && folded(a[i - 2]) == folded(b[j - 1])) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

// Where the item that starts at `begin` ends: at the next separator outside brackets and quotes.
std::size_t end_of_item(std::string_view text, std::size_t begin, std::string_view separators) {
  int depth = 0;
  bool quoted = false;
  for (std::size_t i = begin; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '"') quoted = !quoted;
    if (quoted) continue;
    if (depth == 0 && separators.find(c) != std::string_view::npos) return i;
    if (c == '[' || c == '(') ++depth;
    if (c == ']' || c == ')') --depth;
  }
  return text.size();
}

}  // namespace

std::string_view without_spaces_around(std::string_view text) {
  constexpr std::string_view spaces = " \t\r\n";
  const std::size_t first = text.find_first_not_of(spaces);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(spaces) - first + 1);
}

bool same_word(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, [](char x, char y) { return folded(x) == folded(y); });
}

std::string folded_word(std::string_view word) {
  std::string text(word);
  std::ranges::transform(text, text.begin(), folded);
  return text;
}

std::string_view nearest_word(std::string_view word, std::span<const std::string_view> candidates) {
  word = word.substr(0, 64);
  std::string_view nearest;
  std::size_t fewest = std::string_view::npos;
  for (const std::string_view candidate : candidates) {
    // A word cut short ("ortho") or run on ("raytracer") is nearer than its count of letters says.
    const std::size_t shared = std::min(word.size(), candidate.size());
    const bool same_start = shared >= 3 && same_word(word.substr(0, shared), candidate.substr(0, shared));
    const std::size_t slips = typing_slips(word, candidate) * (same_start ? 1 : 4);
    if (slips < fewest) {
      fewest = slips;
      nearest = candidate;
    }
  }
  return nearest;
}

bool is_near(std::string_view word, std::string_view candidate) {
  const std::string a = folded_word(word.substr(0, 64)), b = folded_word(candidate);
  const bool shares_a_part =
      std::min(a.size(), b.size()) >= 3 &&
      (a.starts_with(b.substr(0, 3)) || a.find(b) != std::string::npos || b.find(a) != std::string::npos);
  return shares_a_part || 3 * typing_slips(a, b) <= std::max(a.size(), b.size()) + 1;
}

std::string did_you_mean(std::string_view word, std::span<const std::string_view> candidates) {
  constexpr std::size_t most_listed = 16;
  if (candidates.empty()) return "";
  std::vector<std::string_view> alike;
  std::ranges::copy_if(candidates, std::back_inserter(alike),
                       [&](std::string_view one) { return is_near(word, one); });
  if (!alike.empty()) return "; did you mean '" + std::string(nearest_word(word, alike)) + "'?";
  if (candidates.size() <= most_listed)
    return (candidates.size() == 1 ? "; there is only " : "; choose ") + one_of(candidates);
  return "; nothing is spelt like it, and the nearest is '" + std::string(nearest_word(word, candidates)) +
         "'";
}

std::string one_of(std::span<const std::string_view> words) {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i > 0) text += i + 1 == words.size() ? " or " : ", ";
    text += words[i];
  }
  return text;
}

std::optional<double> number_in(std::string_view text) {
  text = without_spaces_around(text);
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  std::string digits(text);
  std::ranges::replace(digits, ',', '.');
  double value = 0;
#ifdef __cpp_lib_to_chars
  const char* last = digits.data() + digits.size();
  const auto [end, error] = std::from_chars(digits.data(), last, value);
  const bool is_number = error == std::errc{} && end == last;
#else  // libc++'s from_chars reads no fractions
  std::istringstream stream(digits);
  stream.imbue(std::locale::classic());
  const bool is_number = !digits.starts_with('+') && digits.find_first_of("xX") == std::string::npos &&
                         stream >> std::noskipws >> value && stream.eof();
#endif
  return is_number && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::vector<std::string_view> list_items(std::string_view text) {
  text = without_spaces_around(text);
  const bool bracketed = (text.starts_with('[') && text.ends_with(']')) ||  //
                         (text.starts_with('(') && text.ends_with(')'));
  if (bracketed && end_of_item(text, 0, ", ") == text.size()) text = text.substr(1, text.size() - 2);

  const bool has_commas = end_of_item(text, 0, ",") < text.size();
  std::vector<std::string_view> items;
  for (std::size_t begin = 0; begin < text.size();) {
    const std::size_t end = end_of_item(text, begin, has_commas ? "," : " \t");
    std::string_view item = without_spaces_around(text.substr(begin, end - begin));
    if (item.size() >= 2 && item.front() == '"' && item.back() == '"') item = item.substr(1, item.size() - 2);
    if (has_commas || !item.empty()) items.push_back(item);
    begin = end + 1;
  }
  return items;
}

std::vector<double> numbers_in(std::string_view text) {
  std::vector<double> numbers;
  for (const std::string_view item : list_items(text)) {
    const std::optional<double> number = number_in(item);
    if (!number) return {};
    numbers.push_back(*number);
  }
  return numbers;
}

}  // namespace scanlight
