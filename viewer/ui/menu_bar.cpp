#include <fmt/core.h>

#include <algorithm>

#include "viewer/ui/commands.h"
#include "viewer/ui/parts.h"
#include "viewer/ui/widgets.h"

namespace scanlight::viewer {
namespace {

bool begin_menu(Desk& desk, const char* name) {
  const vec2 corner = to_vec2(ImGui::GetCursorScreenPos());
  if (desk.places) (*desk.places)[name] = {corner, vec2(desk.em(1.5F))};
  // A long menu scrolls, and does not climb over the bar.
  ImGui::SetNextWindowSizeConstraints({0, 0}, {FLT_MAX, ImGui::GetIO().DisplaySize.y - desk.em(4)});
  if (!ImGui::BeginMenu(name)) return false;
  if (desk.closes_menu) ImGui::CloseCurrentPopup();
  desk.has_open_menu = true;
  return true;
}

void command_menu(Desk& desk, const char* name) {
  if (!begin_menu(desk, name)) return;
  for (const Command& command : all_commands()) {
    if (command.menu != name) continue;
    if (ImGui::MenuItem(std::string(command.label).c_str(), shortcut_name(command.shortcut).c_str()))
      command.run(desk);
    describe(desk, command.label, "");
  }
  ImGui::EndMenu();
}

void scene_menu(Desk& desk) {
  if (!begin_menu(desk, "Scenes")) return desk.scenes.reset();
  if (!desk.scenes) desk.scenes = bundled_topics();
  for (const SceneTopic& topic : *desk.scenes) {
    if (!begin_menu(desk, topic.title.c_str())) continue;
    for (const BundledScene& scene : topic.scenes) {
      if (ImGui::MenuItem(fmt::format("{}##{}", scene.title, scene.name).c_str()))
        desk.session.open({scene.name});
      describe(desk, "scene=" + scene.name, fmt::format("{}:  {}", scene.name, scene.description));
    }
    ImGui::EndMenu();
  }
  ImGui::EndMenu();
}

void lesson_menu(Desk& desk) {
  if (!begin_menu(desk, "Lessons")) return desk.lessons.reset();
  if (!desk.lessons) desk.lessons = bundled_lessons();
  int number = 0;
  for (const Lesson& lesson : *desk.lessons) {
    const bool is_open = desk.session.lesson() && desk.session.lesson()->lesson.file == lesson.file;
    ++number;
    if (ImGui::MenuItem(fmt::format("{}{}   {}", number < 10 ? "  " : "", number, lesson.title).c_str(),
                        nullptr, is_open)) {
      lesson.pages.empty() ? desk.session.show_error(lesson.summary) : desk.session.open_lesson(lesson);
    }
    if (ImGui::IsItemHovered()) desk.session.expect(lesson);
    describe(desk, "lesson=" + lesson.name, lesson.summary);
  }
  ImGui::EndMenu();
}

void figure_items(Desk& desk, bool as_overlay) {
  for (const FigureKind& kind : figure_kinds()) {
    if (as_overlay && !kind.overlays) continue;
    ImGui::TableNextColumn();
    const std::string name = fmt::format("{}={}", as_overlay ? "overlay" : "figure", kind.name);
    if (ImGui::Selectable(fmt::format("{}   ##{}", kind.title, name).c_str())) {
      desk.session.show_figure(std::string(kind.name), as_overlay);
      if (!as_overlay) desk.shows_sidebar = false;  // it needs the room
    }
    describe(desk, name, fmt::format("{}:  {} Try the scene '{}'.", kind.name, kind.summary, kind.example));
  }
}

void figure_menu(Desk& desk) {
  if (!begin_menu(desk, "Figures")) return;
  const Drawing* drawing = desk.session.drawing().get();
  if (ImGui::MenuItem("Save the figure as SVG or PNG…", nullptr, false,
                      drawing != nullptr && drawing->first_figure() != nullptr))
    ask_for_file(desk, FileDialog::Purpose::save_figure);
  describe(desk, "save figure", "At the size of a slide");
  const bool has_figure = std::ranges::any_of(desk.session.setup().panes,
                                              [](const Pane& pane) { return pane.figure || pane.overlay; });
  if (ImGui::MenuItem("Close the figure", nullptr, false, has_figure)) desk.session.close_figures();
  describe(desk, "close figure", "");
  const int columns = ImGui::GetIO().DisplaySize.x > desk.em(44) ? 2 : 1;
  for (const bool as_overlay : {false, true}) {
    ImGui::Separator();
    text(as_overlay ? "Over the picture" : "Beside the picture", ink::muted);
    ImGui::PushFont(desk.theme.small);
    if (ImGui::BeginTable(as_overlay ? "overlays" : "figures", columns, ImGuiTableFlags_SizingFixedFit)) {
      figure_items(desk, as_overlay);
      ImGui::EndTable();
    }
    ImGui::PopFont();
  }
  ImGui::EndMenu();
}

void mode_switch(Desk& desk) {
  constexpr std::string_view modes[]{"Picture", "Steps", "Fill"};
  const float width = desk.em(14), left = ImGui::GetWindowWidth() - width - desk.em(0.8F);
  if (left < ImGui::GetCursorPosX()) return;
  ImGui::SetCursorPosX(left);
  ImGui::SetCursorPosY(desk.em(0.2F));
  ImGui::BeginChild("modes", {width, ImGui::GetFrameHeight()});
  const auto pressed =
      segments(desk, "mode", modes, static_cast<int>(desk.session.setup().mode), width,
               "The finished picture, its stages one by one (T), or its triangles being filled (F)");
  if (pressed) switch_mode(desk, static_cast<ViewMode>(*pressed));
  ImGui::EndChild();
}

using KeyRows = std::vector<std::pair<std::string, std::string_view>>;

void key_group(const Desk& desk, std::string_view title, const KeyRows& rows) {
  heading(desk, title);
  const float left = ImGui::GetCursorPosX();
  for (const auto& [keys, meaning] : rows) {
    text(keys, ink::accent);
    ImGui::SameLine();
    ImGui::SetCursorPosX(left + desk.em(6));
    text(meaning);
  }
}

void key_group(const Desk& desk, std::string_view menu) {
  KeyRows rows;
  for (const Command& command : all_commands())
    if (command.menu == menu) rows.emplace_back(shortcut_name(command.shortcut), command.label);
  key_group(desk, menu, rows);
}

}  // namespace

void draw_menu_bar(Desk& desk) {
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {desk.em(0.45F), desk.em(0.25F) + desk.em(0.2F)});
  const bool is_shown = ImGui::BeginMainMenuBar();
  ImGui::PopStyleVar();
  if (!is_shown) return;
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {desk.em(0.7F), desk.em(0.45F)});
  desk.has_open_menu = false;
  command_menu(desk, "File");
  scene_menu(desk);
  lesson_menu(desk);
  figure_menu(desk);
  for (const char* name : {"Draw", "Compare", "View"}) command_menu(desk, name);
  ImGui::PopStyleVar();
  desk.closes_menu = false;
  mode_switch(desk);
  ImGui::EndMainMenuBar();
}

void draw_key_list(Desk& desk) {
  const vec2 screen = to_vec2(ImGui::GetIO().DisplaySize);
  ImGui::SetNextWindowPos(im(screen / 2.0F), ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSize(im(glm::min(screen, vec2(desk.em(70), desk.em(34)))));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, desk.em(0.5F));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 1);
  ImGui::PushStyleColor(ImGuiCol_WindowBg, ink::card);
  ImGui::Begin("keys", nullptr,
               ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove);
  if (ImGui::BeginTable("groups", std::clamp(static_cast<int>(screen.x / desk.em(23)), 1, 3))) {
    ImGui::TableNextColumn();
    key_group(desk, "Mouse",
              {{"Drag", "Orbit, or move a handle"},
               {"Shift+drag", "Pan; so does the middle button"},
               {"Wheel", "Zoom"},
               {"Right-click", "Explain a pixel"},
               {"Drop a file", "Open it"}});
    key_group(desk, "Moving on",
              {{"PgDn, PgUp", "Turn a lesson's page"},
               {"← →", "Next stage, or in the fill a pixel"},
               {"↑ ↓", "Fill a scanline"},
               {"Shift+← →", "Fill a triangle"},
               {"Home, End", "Go to the start or the end"},
               {"Esc", "Leave the steps or the fill"}});
    ImGui::TableNextColumn();
    key_group(desk, "View");
    key_group(desk, "File");
    ImGui::TableNextColumn();
    key_group(desk, "Draw");
    key_group(desk, "Compare");
    ImGui::EndTable();
  }
  if (ImGui::IsMouseClicked(ImGuiMouseButton_Left) &&
      !ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem))
    desk.shows_keys = false;
  ImGui::End();
  ImGui::PopStyleColor();
  ImGui::PopStyleVar(2);
}

}  // namespace scanlight::viewer
