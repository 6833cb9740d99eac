// The small change of reading what people type: words in any case, numbers, lists, near misses.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace scanlight {

std::string_view without_spaces_around(std::string_view text);

// Equal but for letter case, and for - against _ or a space.
bool same_word(std::string_view a, std::string_view b);

// The one spelling of all the words that are the same in that way.
std::string folded_word(std::string_view word);

// The candidate that the fewest typing slips turn into `word`; empty only when there is none.
std::string_view nearest_word(std::string_view word, std::span<const std::string_view> candidates);

// Whether `word` may be `candidate` mistyped, cut short or run on.
bool is_near(std::string_view word, std::string_view candidate);

// "; did you mean 'shading'?", to end a message with. If none is near, it lists them and does not guess.
// Empty when there is no candidate.
std::string did_you_mean(std::string_view word, std::span<const std::string_view> candidates);

// "a, b or c"
std::string one_of(std::span<const std::string_view> words);

// A finite number and nothing else, under any locale. A plus sign and a decimal comma are fine.
std::optional<double> number_in(std::string_view text);

// The items of "[a, b, c]", "a,b,c" or "a b c". Inner brackets stay whole, and quotes come off.
std::vector<std::string_view> list_items(std::string_view text);

// The numbers of such a list; none if any item is something else.
std::vector<double> numbers_in(std::string_view text);

}  // namespace scanlight
