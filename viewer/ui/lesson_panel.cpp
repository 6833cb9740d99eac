#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "rasterizer/inspect/draw/pictures.h"
#include "viewer/session/grid.h"
#include "viewer/ui/commands.h"
#include "viewer/ui/parts.h"
#include "viewer/ui/widgets.h"
#include "viewer/window/paint.h"

namespace scanlight::viewer {
namespace {

void part_heading(const Desk& desk, std::string_view words) {
  const vec2 corner = to_vec2(ImGui::GetCursorScreenPos());
  ImGui::GetWindowDrawList()->AddRectFilled(
      im(corner), im(corner + vec2(ImGui::GetContentRegionAvail().x, 1)), ink::hovered);
  gap(desk, 0.05F);
  text(words, ink::accent, desk.theme.bold);
}

void page_picture(Desk& desk, const OpenLesson& open) {
  const Image& picture = *open.picture;
  const ivec2 room(ImGui::GetContentRegionAvail().x, 0.35F * ImGui::GetIO().DisplaySize.y);
  const Box box = fitted_within({{}, room}, static_cast<double>(picture.width) / picture.height);
  Image& fitted = desk.fitted_page_picture;
  if (std::exchange(desk.page_picture, open.picture) != open.picture ||
      box.size != ivec2(fitted.width, fitted.height))
    fitted = sampled(picture, box.size.x, box.size.y);
  ImGui::SetCursorPosX(ImGui::GetCursorPosX() + static_cast<float>(box.origin.x));
  // A drawing with a clear background is made for paper.
  const vec2 corner = to_vec2(ImGui::GetCursorScreenPos());
  ImGui::GetWindowDrawList()->AddRectFilled(im(corner), im(corner + vec2(box.size)), IM_COL32_WHITE);
  ImGui::Image(texture_id(fitted), im(box.size));
  describe(desk, "picture", open.page().caption);
  if (!open.page().caption.empty()) wrapped_text(open.page().caption, ink::muted, desk.theme.small);
}

// Gives its height.
float page_text(Desk& desk, const OpenLesson& open, const Theme& theme) {
  const Theme usual = std::exchange(desk.theme, theme);
  const LessonPage& page = open.page();
  ImGui::PushFont(theme.regular);
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {desk.em(0.45F), desk.em(0.35F)});
  ImGui::BeginGroup();
  if (!page.title.empty()) wrapped_text(page.title, ink::text, theme.heading);
  rich_text(desk, page.text);
  if (open.picture) page_picture(desk, open);
  if (!page.task.empty()) part_heading(desk, "Try it");
  rich_text(desk, page.task);
  if (page.question) {
    if (!page.text.empty() || !page.task.empty()) part_heading(desk, "Question");
    draw_question(desk, *page.question, open.attempt());
  }
  ImGui::EndGroup();
  ImGui::PopStyleVar();
  ImGui::PopFont();
  desk.theme = usual;
  return ImGui::GetItemRectSize().y;
}

// The largest in which the page needs no scrolling, or else the smallest. Each is tried out of sight.
const Theme& fitting_theme(Desk& desk, const OpenLesson& open, float height) {
  const ImVec2 cursor = ImGui::GetCursorPos();
  ImGui::PushClipRect({-2, -2}, {-1, -1}, false);
  const auto found = std::ranges::find_if(desk.themes, [&](const Theme& theme) {
    const float needed = page_text(desk, open, theme);
    ImGui::SetCursorPos(cursor);
    return needed <= height;
  });
  ImGui::PopClipRect();
  desk.text_fits = found != desk.themes.end();
  return desk.text_fits ? *found : desk.themes.back();
}

const std::optional<Lesson>& next_lesson(Desk& desk, const Lesson& lesson) {
  if (!desk.next_lesson || desk.next_lesson->first != lesson.file)
    desk.next_lesson = {lesson.file, lesson_after(lesson)};
  return desk.next_lesson->second;
}

void page_buttons(Desk& desk, const OpenLesson& open) {
  const float width = ImGui::GetContentRegionAvail().x, left = ImGui::GetCursorPosX();
  const std::size_t count = open.lesson.pages.size();
  ImGui::BeginDisabled(open.index == 0);
  if (ImGui::Button("Back", {desk.em(4), 0})) turn_page(desk, -1);
  ImGui::EndDisabled();
  describe(desk, "back", "The page before (Page Up)");

  const std::string place = fmt::format("{} of {}", open.index + 1, count);
  ImGui::SameLine(left + (width - ImGui::CalcTextSize(place.c_str()).x) / 2);
  text(place, ink::muted);

  const bool is_last = open.index + 1 == count;
  if (is_last && !next_lesson(desk, open.lesson)) return;
  const float next_width = desk.em(is_last ? 6 : 4);
  ImGui::SameLine(left + width - next_width);
  ImGui::PushStyleColor(ImGuiCol_Button, ink::chosen);
  if (ImGui::Button(is_last ? "Next lesson" : "Next", {next_width, 0})) {
    if (!is_last) {
      turn_page(desk, 1);
    } else if (const std::optional<Lesson>& next = next_lesson(desk, open.lesson)) {
      desk.session.open_lesson(*next);
    }
  }
  ImGui::PopStyleColor();
  if (is_last && desk.session.is_settled())
    if (const std::optional<Lesson>& next = next_lesson(desk, open.lesson)) desk.session.expect(*next);
  describe(desk, "next", is_last ? "Go on to the next lesson" : "The next page (Page Down)");
}

int control_columns(const Desk& desk, int width, int count) {
  const int roomy = static_cast<int>(width / desk.em(22)), cramped = static_cast<int>(width / desk.em(15));
  return std::clamp(count > 2 * roomy ? cramped : roomy, 1, std::max(count, 1));
}

}  // namespace

void draw_lesson(Desk& desk) {
  const std::optional<OpenLesson> open = desk.session.lesson();  // a copy, since the buttons may replace it
  if (!open) return;
  const float width = ImGui::GetContentRegionAvail().x;
  ImGui::AlignTextToFramePadding();
  shortened_text(open->lesson.title, width - ImGui::GetFrameHeightWithSpacing(), ink::muted);
  ImGui::SameLine(ImGui::GetStyle().WindowPadding.x + width - ImGui::GetFrameHeight());
  if (ImGui::Button("×", im(vec2(ImGui::GetFrameHeight())))) desk.session.close_lesson();
  describe(desk, "close", "Close the lesson, and keep its scene");

  const std::pair page(open->lesson.file, open->index);
  if (std::exchange(desk.answered_page, page) != page) desk.typed_answer = open->attempt().given;
  const float buttons = ImGui::GetFrameHeightWithSpacing();
  const Theme& theme = fitting_theme(desk, *open, ImGui::GetContentRegionAvail().y - buttons);
  ImGui::PushID(open->lesson.name.c_str());
  ImGui::PushID(static_cast<int>(open->index));  // a new page starts at its top
  begin_scrolling(-buttons);
  page_text(desk, *open, theme);
  end_scrolling();
  ImGui::PopID();
  ImGui::PopID();
  page_buttons(desk, *open);
}

int rows_of_page_controls(const Desk& desk, int width) {
  const int count = static_cast<int>(page_control_keys(desk.session).size()),
            columns = control_columns(desk, width, count);
  return (count + columns - 1) / columns;
}

void draw_page_controls(Desk& desk) {
  const std::vector<Control> controls = page_controls(desk.session);
  const int columns = control_columns(desk, desk.area.size.x, static_cast<int>(controls.size()));
  const float width = std::min(ImGui::GetContentRegionAvail().x / static_cast<float>(columns), desk.em(32));
  std::vector<float> labels(columns);
  for (std::size_t i = 0; i < controls.size(); ++i)
    labels[i % columns] =
        std::max(labels[i % columns], ImGui::CalcTextSize(controls[i].label.c_str()).x + desk.em(0.6F));
  ImGui::PushStyleVar(ImGuiStyleVar_CellPadding, {desk.em(0.5F), desk.em(0.12F)});
  if (ImGui::BeginTable("controls", columns, ImGuiTableFlags_SizingStretchSame,
                        {width * static_cast<float>(columns), 0})) {
    for (std::size_t i = 0; i < controls.size(); ++i) {
      ImGui::TableNextColumn();
      draw_control(desk, controls[i], std::min(labels[i % columns] / ImGui::GetContentRegionAvail().x, 0.8F));
    }
    ImGui::EndTable();
  }
  ImGui::PopStyleVar();
}

}  // namespace scanlight::viewer
