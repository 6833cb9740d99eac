// The window from top to bottom: menus; a lesson, the pictures and the side panel; a line of status.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "viewer/ui/parts.h"
#include "viewer/ui/widgets.h"

namespace scanlight::viewer {
namespace {

constexpr double most_for_text = 0.35;  // of the window's width

struct Bands {
  int top, bottom, strip, panel;

  Bands(const Desk& desk, ViewMode mode) {
    const auto row = static_cast<int>(desk.em() + 2 * desk.em(0.25F));
    top = row + 2 * static_cast<int>(desk.em(0.2F));
    bottom = static_cast<int>(desk.em(1.7F));
    strip = mode == ViewMode::picture ? 0
            : mode == ViewMode::steps ? row + static_cast<int>(desk.em(0.6F))
                                      : 2 * row + static_cast<int>(desk.em(0.95F));
    panel = static_cast<int>(desk.em(23));
  }

  static int controls(const Desk& desk, int width) {
    const int rows = rows_of_page_controls(desk, width);
    return rows == 0 ? 0
                     : static_cast<int>(rows * (desk.em() + 2 * desk.em(0.25F) + 2 * desk.em(0.12F)) +
                                        2 * desk.em(0.3F));
  }
};

void draw_error(Desk& desk, const std::string& error) {
  const float padding = desk.em(0.7F), margin = desk.em(0.6F),
              width = desk.area.size.x - 2 * (margin + padding);
  const Drawing* drawing = desk.session.drawing().get();
  const std::string advice = drawing && drawing->fault != error
                                 ? "The last good picture stays. Esc hides this message."
                                 : "Esc hides this message.";
  ImFont* font = error.ends_with('^') ? desk.theme.mono : ImGui::GetFont();  // a caret must line up
  const float size = size_of(font);
  const float height = font->CalcTextSizeA(size, FLT_MAX, width, error.c_str()).y + desk.em(0.3F);
  const float all = height + ImGui::CalcTextSize(advice.c_str(), nullptr, false, width).y + 2 * padding;
  const vec2 corner(desk.area.origin.x + margin, desk.area.end().y - margin - all);
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.AddRectFilled(im(corner), im(corner + vec2(width + 2 * padding, all)), ink::error, desk.em(0.4F));
  list.AddText(font, size, im(corner + padding), ink::text, error.c_str(), nullptr, width);
  list.AddText(nullptr, 0, im(corner + padding + vec2(0, height)), IM_COL32(240, 190, 190, 255),
               advice.c_str(), nullptr, width);
}

// Whether one opaque picture hides all of the backdrop, which then need not be painted.
bool is_covered(const Desk& desk) {
  const Drawing* drawing = desk.session.drawing().get();
  if (drawing == nullptr || drawing->panes.size() > 1 || drawing->steps) return false;
  const BuiltPane& pane = drawing->snapshot->lead();
  const Settings& settings = pane.scene.settings;
  return pane.shows_scene() && pane.cell.size == desk.area.size &&
         drawing->snapshot->setup.area == desk.area.size && settings.background.a == 1 &&
         settings.buffer == Buffer::color;
}

void draw_area(Desk& desk) {
  ImGui::PushStyleColor(ImGuiCol_WindowBg, ink::backdrop);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
  begin_panel("pictures", desk.area, is_covered(desk) ? ImGuiWindowFlags_NoBackground : 0);
  ImGui::PopStyleVar();
  ImGui::PopStyleColor();
  if (const std::shared_ptr<const Drawing> drawing = desk.session.drawing()) {
    draw_pictures(desk, *drawing);
    if (drawing->fill) {
      badge(desk, vec2(box_of_pane(desk, *drawing, 0).origin) + desk.em(0.6F), {0, 0}, "Colour");
      badge(desk, vec2(on_screen(desk, *drawing, drawing->snapshot->z_buffer_cell()).origin) + desk.em(0.6F),
            {0, 0}, "Z-buffer");
    }
    if (drawing->steps) draw_step_legend(desk, drawing->steps->step());
    follow_mouse(desk, *drawing);
  }
  if (!desk.session.drawing()) desk.hand.release();
  if (!desk.session.error().empty()) draw_error(desk, desk.session.error());
  ImGui::End();
}

std::string figures(const Desk& desk) {
  const Session& session = desk.session;
  const Drawing* drawing = session.drawing().get();
  const bool is_slow = Clock::now() - desk.last_news > std::chrono::milliseconds(300);
  if (is_slow && session.is_loading()) return "Loading…";
  if (drawing == nullptr && session.is_settled()) return "";
  if (drawing == nullptr || drawing->coarse || (is_slow && session.is_drawing())) return "Drawing…";
  if (drawing->steps || drawing->fill || !drawing->snapshot->panes.front().shows_scene() ||
      (session.lesson() && !session.shows_times))
    return "";
  double ms = 0;
  for (const PanePicture& pane : drawing->panes) ms += pane.stats.total_ms;
  const std::uint64_t triangles = drawing->panes.front().stats.triangles;
  const std::string work =
      drawing->panes.size() == 1 && desk.window.size().x > desk.em(60) ? drawing->panes.front().work : "";
  return fmt::format("{}{}{}{}", counted_text(triangles, "triangle"), work.empty() ? "" : "    ", work,
                     session.shows_times || drawing->panes.size() == 1 ? "    " + time_text(ms) : "");
}

std::string_view advice_for(const Desk& desk) {
  const Drawing* drawing = desk.session.drawing().get();
  if (drawing != nullptr && drawing->fill)
    return "Space plays.   → fills a pixel, ↓ a scanline, Shift+→ a triangle.   Esc goes back.";
  if (drawing != nullptr && drawing->steps)
    return "← → change the stage.   Drag to look around.   Esc goes back.";
  if (desk.session.moves_things) return "Drag a handle to move it.   Ctrl+Z undoes.   M hides the handles.";
  if (const Figure* figure = drawing != nullptr ? drawing->first_figure() : nullptr;
      figure != nullptr && !desk.session.focus().pick) {
    const bool has_picture = std::ranges::any_of(drawing->snapshot->panes, &BuiltPane::shows_scene);
    if (figure->pixel && has_picture)
      return "Right-click the picture for the figure of another pixel.   Drag to orbit.";
    if (figure->camera) return "Drag the figure to look around it.   Enter frames it again.";
    if (!has_picture) return "Drag to orbit the scene that the figure tells of.   H lists the keys.";
  }
  if (desk.session.focus().pick) return "The arrow keys move to the next pixel.   Esc lets it go.";
  if (desk.session.snapshot().shared.loop_seconds > 0)
    return "Space plays the animation.   Drag to orbit.   H lists the keys.";
  return "Drag to orbit.   Right-click a pixel to explain it.   H lists the keys.";
}

void draw_status(Desk& desk, Box box) {
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {desk.em(0.8F), std::floor((box.size.y - desk.em()) / 2)});
  begin_panel("status", box);
  ImGui::PopStyleVar();
  const Drawing* drawing = desk.session.drawing().get();
  const std::string right = desk.hint.empty() ? figures(desk) : "";
  const float right_at = box.size.x - ImGui::CalcTextSize(right.c_str()).x - desk.em(0.8F);

  const float room = right_at - desk.em(1.2F);
  if (!desk.hint.empty()) {
    shortened_text(desk.hint, room, ink::text);
  } else if (!desk.notice.empty()) {
    shortened_text(desk.notice, room, ink::accent);
  } else if (drawing != nullptr && !drawing->warnings.empty()) {
    const std::size_t more = drawing->warnings.size() - 1;
    const std::string& first = drawing->warnings.front();
    shortened_text(
        first.substr(0, first.find('\n')) + (more > 0 ? fmt::format("  ({} more under Timing)", more) : ""),
        room, ink::mark);
  } else {
    shortened_text(advice_for(desk), room, ink::muted);
  }
  ImGui::SameLine(right_at);
  text(right, ink::muted);
  ImGui::End();
}

}  // namespace

ivec2 margins(const Desk& desk, const Setup& setup) {
  const Bands bands(desk, setup.mode);
  const int lesson =
      desk.session.lesson()
          ? std::min(bands.panel, static_cast<int>(setup.area.x * most_for_text / (1 - most_for_text)))
          : 0;
  return {desk.shows_sidebar ? bands.panel : lesson,
          bands.top + bands.bottom + bands.strip + Bands::controls(desk, setup.area.x)};
}

void draw_interface(Desk& desk) {
  Session& session = desk.session;
  const bool has_lesson = session.lesson().has_value();
  if (std::exchange(desk.had_lesson, has_lesson) != has_lesson) desk.shows_sidebar = !has_lesson;
  desk.hint.clear();
  if (desk.places) desk.places->clear();

  const ivec2 screen = desk.window.size();
  const ViewMode mode =
      has_lesson && session.is_turning() ? session.lesson()->page().mode : session.setup().mode;
  const Bands bands(desk, mode);
  const int panel = std::min(bands.panel, screen.x / (has_lesson && desk.shows_sidebar ? 3 : 2));
  const int left = has_lesson ? std::min(panel, static_cast<int>(screen.x * most_for_text)) : 0,
            right = desk.shows_sidebar ? panel : 0;
  const int height = screen.y - bands.top - bands.bottom;
  const int width = screen.x - left - right, controls = Bands::controls(desk, width);
  desk.area = {{left, bands.top}, glm::max(ivec2(width, height - bands.strip - controls), 16)};
  session.set_area(desk.area.size);
  session.set_figure_style({desk.em() / Desk::usual_em});
  session.set_moving(ImGui::IsAnyMouseDown() || ImGui::GetIO().MouseWheel != 0);
  session.set_inset_width(right > 0 && desk.tab == Tab::inspect ? panel - 2 * static_cast<int>(desk.em(0.8F))
                                                                : 0);

  const auto fill_panel = [&](const char* name, Box box, void (*draw)(Desk&)) {
    if (box.size.x <= 0 || box.size.y <= 0) return;
    begin_panel(name, box);
    draw(desk);
    ImGui::End();
  };
  draw_menu_bar(desk);
  draw_area(desk);
  fill_panel("lesson", {{0, bands.top}, {left, height}}, draw_lesson);
  fill_panel("sidebar", {{screen.x - right, bands.top}, {right, height}}, draw_sidebar);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {desk.em(0.8F), desk.em(0.3F)});
  fill_panel("strip", {{left, desk.area.end().y}, {desk.area.size.x, bands.strip}},
             mode == ViewMode::fill ? draw_fill_strip : draw_step_strip);
  fill_panel("controls", {{left, desk.area.end().y + bands.strip}, {width, controls}}, draw_page_controls);
  ImGui::PopStyleVar();
  draw_status(desk, {{0, screen.y - bands.bottom}, {screen.x, bands.bottom}});
  if (desk.shows_keys) draw_key_list(desk);
  if (desk.dialog) draw_file_dialog(desk, *desk.dialog);
}

}  // namespace scanlight::viewer
