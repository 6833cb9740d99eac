#include "rasterizer/io/lesson/markup.h"

#include <algorithm>

#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

std::vector<TextRun> styled_runs(std::string_view words) {
  std::vector<TextRun> runs;
  bool bold = false, code = false;
  while (!words.empty()) {
    const std::size_t mark =
        std::min({words.find('`'), code ? words.size() : words.find("**"), words.size()});
    if (mark > 0) runs.push_back({std::string(words.substr(0, mark)), bold, code});
    words.remove_prefix(mark);
    if (words.empty()) break;
    bool& style = words.front() == '`' ? code : bold;
    style = !style;
    words.remove_prefix(words.front() == '`' ? 1 : 2);
  }
  return runs;
}

}  // namespace

std::vector<TextBlock> parse_markup(std::string_view source) {
  using Kind = TextBlock::Kind;
  std::vector<TextBlock> blocks;
  bool is_open = false;
  while (!source.empty()) {
    const std::string_view line = source.substr(0, source.find('\n')), words = without_spaces_around(line);
    source.remove_prefix(std::min(line.size() + 1, source.size()));
    const bool is_formula = line.starts_with("    "), is_item = line.starts_with("- ");
    const bool goes_on = is_open && !is_item && is_formula == (blocks.back().kind == Kind::formula);
    is_open = !words.empty();
    if (!is_open) continue;
    if (!goes_on) blocks.push_back({is_formula ? Kind::formula : is_item ? Kind::item : Kind::paragraph, {}});
    std::vector<TextRun>& runs = blocks.back().runs;
    if (is_formula || !goes_on) {
      runs.push_back({std::string(is_formula ? line.substr(4)
                                  : is_item  ? without_spaces_around(words.substr(1))
                                             : words)});
    } else {
      runs.back().text.append(" ").append(words);
    }
  }
  for (TextBlock& block : blocks)
    if (block.kind != Kind::formula) block.runs = styled_runs(block.runs.front().text);
  return blocks;
}

}  // namespace scanlight
