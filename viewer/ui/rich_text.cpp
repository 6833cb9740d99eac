// The little markup that lessons are written in.
#include <algorithm>

#include "rasterizer/scene/keys/words.h"
#include "viewer/ui/widgets.h"

namespace scanlight::viewer {
namespace {

// Sets words one after another, and breaks the line only at spaces.
class Typesetter {
 public:
  Typesetter(const Desk& desk, float indent)
      : desk_(desk),
        origin_(to_vec2(ImGui::GetCursorScreenPos()) + vec2(indent, 0)),
        width_(ImGui::GetContentRegionAvail().x - indent) {}

  void set(std::string_view words) {
    while (!words.empty()) {
      const std::string_view word = words.substr(0, words.find(' '));
      Typesetter trial = *this;
      trial.set_word(word, false);
      if (trial.pen_.x > width_ && pen_.x > 0) pen_ = {0, pen_.y + desk_.em(1.35F)};
      set_word(word, true);
      pen_.x += desk_.em(0.3F);
      words.remove_prefix(std::min(word.size() + 1, words.size()));
    }
    ImGui::Dummy({0, pen_.y + desk_.em(1.35F)});
  }

 private:
  void set_word(std::string_view word, bool draws) {
    while (!word.empty()) {
      if (word.starts_with("**") || word.starts_with('`')) {
        bool& style = word.front() == '`' ? code_ : bold_;
        style = !style;
        word.remove_prefix(word.front() == '`' ? 1 : 2);
        continue;
      }
      const std::string run(word.substr(0, std::min(word.find("**"), word.find('`'))));
      ImFont* font = bold_ ? desk_.theme.bold : desk_.theme.regular;
      if (draws)
        ImGui::GetWindowDrawList()->AddText(font, size_of(font), im(origin_ + pen_),
                                            code_ ? ink::accent : ink::text, run.c_str());
      pen_.x += font->CalcTextSizeA(size_of(font), FLT_MAX, 0, run.c_str()).x;
      word.remove_prefix(run.size());
    }
  }

  const Desk& desk_;
  vec2 origin_;
  float width_;
  vec2 pen_{0};
  bool bold_ = false;
  bool code_ = false;
};

void paragraph(const Desk& desk, std::string_view words) {
  const bool is_item = words.starts_with("- ");
  if (is_item) {
    const vec2 dot = to_vec2(ImGui::GetCursorScreenPos()) + vec2(desk.em(0.3F), desk.em(0.55F));
    ImGui::GetWindowDrawList()->AddCircleFilled(im(dot), 0.16F * desk.em(), ink::accent);
  }
  Typesetter(desk, is_item ? desk.em() : 0).set(words.substr(is_item ? 2 : 0));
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
  ImGui::Dummy({width, height + desk.em(0.35F)});
}

void rich_text(const Desk& desk, std::string_view source) {
  std::string words;
  std::vector<std::string> formula;
  const auto flush = [&] {
    if (!words.empty()) paragraph(desk, words);
    if (!formula.empty()) formula_box(desk, formula);
    words.clear();
    formula.clear();
  };
  while (!source.empty()) {
    const std::string_view line = source.substr(0, source.find('\n')), trimmed = without_spaces_around(line);
    source.remove_prefix(std::min(line.size() + 1, source.size()));
    const bool is_formula = line.starts_with("    ") && !trimmed.empty();
    if (trimmed.empty() || line.starts_with("- ") || is_formula == formula.empty()) flush();
    if (is_formula) {
      formula.emplace_back(line.substr(4));
    } else if (!trimmed.empty()) {
      words.append(words.empty() ? "" : " ").append(trimmed);
    }
  }
  flush();
}

}  // namespace scanlight::viewer
