// The little markup that lessons are written in, for whatever sets it: the window, the browser or a handout.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace scanlight {

struct TextRun {
  std::string text;
  bool bold = false;
  bool code = false;

  bool operator==(const TextRun&) const = default;
};

struct TextBlock {
  enum class Kind { paragraph, item, formula };

  Kind kind;
  std::vector<TextRun> runs;  // a formula has one for each line

  bool operator==(const TextBlock&) const = default;
};

// A blank line starts a paragraph, "- " an item, and four spaces a formula. **Bold** and `code` end with
// their block.
std::vector<TextBlock> parse_markup(std::string_view source);

}  // namespace scanlight
