#include "rasterizer/inspect/common/text_section.h"

#include <algorithm>

namespace scanlight {
namespace {

using Line = std::vector<std::string>;

constexpr std::size_t terminal_width = 100;

std::size_t characters_in(std::string_view utf8) {
  return std::ranges::count_if(utf8, [](unsigned char byte) { return (byte & 0xC0) != 0x80; });
}

// A name from a file must not break the table, or send the terminal commands.
std::string printable(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }, ' ');
  return text;
}

std::string wrapped_note(std::string_view note) {
  std::string text, line;
  while (!note.empty()) {
    const std::string_view word = note.substr(0, note.find(' '));
    note.remove_prefix(std::min(note.size(), word.size() + 1));
    if (!line.empty() && characters_in(line) + characters_in(word) >= terminal_width) {
      text += line + "\n";
      line.clear();
    }
    line += line.empty() ? "  " : " ";
    line += word;
  }
  return line.empty() ? text : text + line + "\n";
}

std::string lined_up(const std::vector<Line>& lines) {
  // A line's last cell may run on, so that one long remark does not widen its column.
  std::vector<std::size_t> widths;
  for (const Line& line : lines) {
    widths.resize(std::max(widths.size(), line.size()));
    for (std::size_t i = 0; i + 1 < line.size(); ++i) widths[i] = std::max(widths[i], characters_in(line[i]));
  }
  std::string text;
  for (const Line& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      text += "  " + printable(line[i]);
      if (i + 1 < line.size()) text.append(widths[i] - characters_in(line[i]), ' ');
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

}  // namespace

std::string to_plain_text(std::span<const TextSection> sections) {
  std::string text;
  for (const TextSection& section : sections) {
    std::vector<Line> lines;
    const auto add = [&](const std::string& label, Line cells) {
      cells.insert(cells.begin(), label);
      lines.push_back(std::move(cells));
    };
    if (!section.columns.empty()) add("", section.columns);
    for (const TextRow& row : section.rows) add(row.label, row.cells);
    if (!text.empty()) text += '\n';
    text += printable(section.title) + "\n" + wrapped_note(printable(section.note)) + lined_up(lines);
  }
  return text;
}

}  // namespace scanlight
