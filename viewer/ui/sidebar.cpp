// The panel of controls: every setting, and the scene's camera, lights, materials, objects and fog.
#include <fmt/core.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <utility>

#include "rasterizer/scene/keys/settings_table.h"
#include "viewer/session/names.h"
#include "viewer/ui/parts.h"
#include "viewer/ui/widgets.h"

namespace scanlight::viewer {
namespace {

float room() { return ImGui::GetContentRegionAvail().x; }

void tab_bar(Desk& desk) {
  constexpr std::string_view names[]{"Settings", "Camera",   "Lights",  "Materials",
                                     "Objects",  "Fog, sky", "Inspect", "Timing"};
  const float width = std::floor((room() - 3 * 2) / 4);
  ImGui::PushFont(width < desk.em(4.8F) ? desk.theme.small : desk.theme.regular);
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {2, 2});
  for (int i = 0; i < 8; ++i) {
    if (i % 4 != 0) ImGui::SameLine();
    if (segments(desk, "tab", {names + i, 1}, desk.tab == static_cast<Tab>(i) ? 0 : -1, width, ""))
      desk.tab = static_cast<Tab>(i);
  }
  ImGui::PopStyleVar();
  ImGui::PopFont();
  gap(desk, 0.2F);
}

void pane_chooser(Desk& desk) {
  const Setup& setup = desk.session.setup();
  if (setup.panes.size() == 1) return;
  constexpr std::string_view names[]{"all", "1", "2", "3", "4"},
      help = "The pane that the controls and keys change. A click on a pane's label also chooses it";
  const float width = row_label(desk, "change pane", help);
  if (const auto pressed =
          segments(desk, "pane", {names, setup.panes.size() + 1}, setup.chosen_pane + 1, width, help))
    desk.session.choose_pane(*pressed - 1);
  ImGui::Separator();
}

void pane_controls(Desk& desk) {
  const Setup& setup = desk.session.setup();
  constexpr std::string_view counts[]{"1", "2", "3", "4"},
      count_help = "Pictures side by side on one camera, each with settings of its own";
  const auto count = static_cast<int>(setup.panes.size());
  if (const auto pressed =
          segments(desk, "panes", counts, count - 1, row_label(desk, "panes", count_help), count_help))
    desk.session.edit({[wanted = *pressed + 1](Setup& changed) { changed.resize_panes(wanted); }});
  if (count == 1) return;

  constexpr std::string_view help =
      "Beside each other, cut from one picture, or where each differs from the first (V)";
  if (const auto pressed = segments(desk, "layout", layout_names, static_cast<int>(setup.layout),
                                    row_label(desk, "layout", help), help))
    desk.session.edit(
        {[layout = static_cast<PaneLayout>(*pressed)](Setup& changed) { changed.layout = layout; }});
  if (setup.chosen_pane == every_pane) return;

  std::string label = setup.panes[setup.chosen_pane].label;
  ImGui::SetNextItemWidth(row_label(desk, "label", "What the pane is called"));
  if (ImGui::InputTextWithHint("##label", "from its settings", &label)) {
    desk.session.edit({[label](Setup& changed) { changed.set_label(label); }, "label"});
  }
  describe(desk, "label", "What the pane is called");
}

// The picture fills the window, so its size is the window's to change.
void size_controls(Desk& desk) {
  const Setup& setup = desk.session.setup();
  constexpr std::string_view help =
      "size:  Width and height of the picture, in pixels. It follows the window, and the window follows it";
  std::string typed = to_text(setup.area / setup.pixel_size);
  ImGui::SetNextItemWidth(row_label(desk, "size", help));
  const bool entered = ImGui::InputText(
      "##size", &typed, ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
  describe(desk, "size", help);
  try {
    Settings wanted;
    if (entered) setting_named("size").set(wanted, typed);
    if (entered) desk.window.resize(desk.window.size() - desk.area.size + wanted.size * setup.pixel_size);
  } catch (const Error& error) {
    desk.session.show_error(error.what());
  }

  constexpr std::string_view pixel_help = "Draw fewer, larger pixels, so that the back row can see each one";
  int pixel_size = setup.pixel_size;
  ImGui::SetNextItemWidth(row_label(desk, "pixel size", pixel_help));
  if (ImGui::SliderInt("##pixel_size", &pixel_size, 1, largest_pixel_size, "%d",
                       ImGuiSliderFlags_AlwaysClamp))
    desk.session.edit({[pixel_size](Setup& changed) { changed.pixel_size = pixel_size; }, "pixel_size"});
  describe(desk, "pixel_size", pixel_help);
}

void settings_tab(Desk& desk) {
  pane_controls(desk);
  std::string_view group;
  for (const Setting* setting : settings_by_group()) {
    if (std::exchange(group, setting->group) != setting->group) heading(desk, group);
    setting->type == KeyType::size ? size_controls(desk)
                                   : draw_control(desk, control_for(desk.session, *setting));
  }
}

void section_controls(Desk& desk, const SectionKeys& section) {
  for (const auto& [key, info] : section.items) {
    // A map's own keys stand indented under it.
    const bool is_inner = key.find('.', section.name.size() + 1) != std::string::npos;
    draw_control(
        desk, control_for(desk.session, key, *info, fmt::format("{}{}", is_inner ? "   " : "", info->name)));
  }
}

void single_section(Desk& desk, std::string_view name, std::string_view title) {
  heading(desk, title);
  for (const SectionKeys& section : desk.session.sections())
    if (section.name == name) section_controls(desk, section);
}

// A list of the sections of one kind, over the controls of the one that is chosen.
const SectionKeys* section_list(Desk& desk, std::string_view prefix) {
  std::vector<const SectionKeys*> listed;
  for (const SectionKeys& section : desk.session.sections())
    if (section.name.starts_with(prefix)) listed.push_back(&section);
  if (listed.empty()) return nullptr;
  std::string& chosen = desk.chosen_section[desk.tab];
  const auto found = std::ranges::find(listed, chosen, &SectionKeys::name);
  const SectionKeys* shown = found == listed.end() ? listed.front() : *found;

  const float rows = std::min(static_cast<float>(listed.size()), 6.5F);
  if (ImGui::BeginListBox(
          "##sections", {room(), std::ceil(rows * ImGui::GetTextLineHeightWithSpacing() + desk.em(0.25F))})) {
    for (const SectionKeys* section : listed) {
      const std::string id = section->name.substr(prefix.size());
      const std::string label = id == section->label ? id : fmt::format("{}   {}", id, section->label);
      if (ImGui::Selectable(fmt::format("{}##{}", label, section->name).c_str(), section == shown))
        chosen = section->name;
      describe(desk, section->name, "");
    }
    ImGui::EndListBox();
  }
  return shown;
}

void list_tab(Desk& desk, std::string_view prefix, std::string_view when_empty) {
  const SectionKeys* section = section_list(desk, prefix);
  if (section == nullptr) return wrapped_text(when_empty, ink::muted);
  gap(desk, 0.1F);
  section_controls(desk, *section);
}

void lights_tab(Desk& desk) {
  Session& session = desk.session;
  const int count = session.setup().document.light_count();
  constexpr std::string_view help = "Add a light. Drag its handle in the picture to move it";
  if (const auto pressed =
          segments(desk, "add", light_names, -1, row_label(desk, "add a light", help), help)) {
    session.edit(
        {[type = static_cast<LightType>(*pressed)](Setup& setup) { setup.document.add_light(type); }});
    desk.chosen_section[Tab::lights] = fmt::format("light.{}", count);
  }

  const SectionKeys* light = section_list(desk, "light.");
  if (light == nullptr) {
    wrapped_text("This scene has no lights of its own, so three follow the camera. Add one to replace them.",
                 ink::muted);
    if (ImGui::Button("Keep these three, to change them", {room(), 0}))
      session.edit({&Setup::adopt_default_lights});
    return describe(desk, "adopt", "They then stay where they are as the camera moves");
  }
  gap(desk, 0.1F);
  section_controls(desk, *light);
  if (ImGui::Button("Remove this light", {room(), 0}))
    session.edit({[index = std::stoi(light->name.substr(6))](Setup& setup) { setup.remove_light(index); }});
  describe(desk, "remove", "To switch it off for a while, use 'enabled'");
}

void camera_tab(Desk& desk) {
  single_section(desk, "camera", "Camera");
  if (ImGui::Button("Frame the scene", {room(), 0})) desk.session.reframe();
  describe(desk, "reframe", "Move the camera so that everything shows (Enter)");
}

}  // namespace

void draw_sidebar(Desk& desk) {
  tab_bar(desk);
  pane_chooser(desk);
  ImGui::PushID(static_cast<int>(desk.tab));  // each tab keeps its own scroll position

  begin_scrolling();
  switch (desk.tab) {
    case Tab::settings: settings_tab(desk); break;
    case Tab::camera: camera_tab(desk); break;
    case Tab::lights: lights_tab(desk); break;
    case Tab::materials: list_tab(desk, "material.", "This scene has no materials."); break;
    case Tab::objects: list_tab(desk, "object.", "This scene has no objects."); break;
    case Tab::fog:
      single_section(desk, "fog", "Fog");
      single_section(desk, "environment", "Environment");
      break;
    case Tab::inspect: draw_inspect_tab(desk); break;
    case Tab::frame: draw_frame_tab(desk); break;
  }
  end_scrolling();
  ImGui::PopID();
}

}  // namespace scanlight::viewer
