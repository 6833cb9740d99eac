// Sets a lesson's markup.
#include <algorithm>

#include "rasterizer/io/lesson/markup.h"
#include "viewer/ui/widgets.h"

namespace scanlight::viewer {
namespace {

// Each is what lies between two spaces, in one or more styles.
std::vector<std::vector<TextRun>> words_of(const std::vector<TextRun>& runs) {
  std::vector<std::vector<TextRun>> words(1);
  for (const TextRun& run : runs) {
    for (std::size_t from = 0; from <= run.text.size();) {
      const std::size_t to = std::min(run.text.find(' ', from), run.text.size());
      words.back().push_back({run.text.substr(from, to - from), run.bold, run.code});
      if (to < run.text.size()) words.emplace_back();
      from = to + 1;
    }
  }
  return words;
}

void paragraph(const Desk& desk, const TextBlock& block, float right_margin) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const vec2 origin = to_vec2(ImGui::GetCursorScreenPos());
  const float left = block.kind == TextBlock::Kind::item ? desk.em() : 0, line = desk.em(1.25F);
  const float right = ImGui::GetContentRegionAvail().x - right_margin;
  if (left > 0)
    list.AddCircleFilled(im(origin + vec2(desk.em(0.3F), desk.em(0.55F))), 0.16F * desk.em(), ink::accent);
  const auto font_of = [&](const TextRun& run) { return run.bold ? desk.theme.bold : desk.theme.regular; };
  const auto width_of = [&](const TextRun& run) {
    return font_of(run)->CalcTextSizeA(desk.em(), FLT_MAX, 0, run.text.c_str()).x;
  };
  vec2 pen(left, 0);
  for (const std::vector<TextRun>& word : words_of(block.runs)) {
    float end = pen.x;
    for (const TextRun& run : word) end += width_of(run);
    if (end > right && pen.x > left) pen = {left, pen.y + line};
    for (const TextRun& run : word) {
      list.AddText(font_of(run), desk.em(), im(origin + pen), run.code ? ink::accent : ink::text,
                   run.text.c_str());
      pen.x += width_of(run);
    }
    pen.x += desk.em(0.3F);
  }
  ImGui::Dummy({0, pen.y + line});
}

}  // namespace

void formula_box(const Desk& desk, std::span<const std::string> lines) {
  const vec2 corner = to_vec2(ImGui::GetCursorScreenPos()), padding(desk.em(0.6F), desk.em(0.45F));
  const float width = ImGui::GetContentRegionAvail().x, room = width - 2 * padding.x;
  ImFont* font = desk.theme.mono;
  const auto height_of = [&](const std::string& line) {
    return font->CalcTextSizeA(size_of(font), FLT_MAX, room, line.c_str()).y + desk.em(0.3F);
  };
  float height = 2 * padding.y - desk.em(0.3F);
  for (const std::string& line : lines) height += height_of(line);

  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.AddRectFilled(im(corner), im(corner + vec2(width, height)), ink::backdrop, desk.em(0.3F));
  vec2 pen = corner + padding;
  for (const std::string& line : lines) {
    list.AddText(font, size_of(font), im(pen), ink::mark, line.c_str(), nullptr, room);
    pen.y += height_of(line);
  }
  ImGui::Dummy({width, height + desk.em(0.2F)});
}

void rich_text(const Desk& desk, std::string_view source, float right_margin) {
  for (const TextBlock& block : parse_markup(source)) {
    if (block.kind != TextBlock::Kind::formula) {
      paragraph(desk, block, right_margin);
      continue;
    }
    std::vector<std::string> lines;
    lines.reserve(block.runs.size());
    for (const TextRun& run : block.runs) lines.push_back(run.text);
    formula_box(desk, lines);
  }
}

}  // namespace scanlight::viewer
