// Asking for a file to open, or a name to save the scene or a figure under. SDL2 has no dialog of its own.
#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <utility>

#include "rasterizer/io/image/write_image.h"
#include "rasterizer/io/output/atomic_file.h"
#include "rasterizer/io/text/text_file.h"
#include "viewer/ui/commands.h"
#include "viewer/ui/parts.h"
#include "viewer/ui/widgets.h"

namespace scanlight::viewer {
namespace {

namespace fs = std::filesystem;

void enter_folder(FileDialog& dialog, const fs::path& folder) {
  std::error_code unreadable;
  dialog.folder = fs::weakly_canonical(folder, unreadable);
  dialog.entries.clear();
  for (const auto& entry : fs::directory_iterator(folder, unreadable)) {
    const std::string name = path_to_utf8(entry.path().filename());
    if (!name.starts_with('.')) dialog.entries.push_back(entry.is_directory(unreadable) ? name + "/" : name);
  }
  std::ranges::sort(dialog.entries, {},
                    [](const std::string& name) { return std::pair(!name.ends_with('/'), name); });
  dialog.entries.insert(dialog.entries.begin(), "../");
}

// True once the dialog has done its work.
bool accept(Desk& desk, FileDialog& dialog) {
  fs::path file = dialog.folder / path_from_utf8(dialog.name);
  std::error_code missing;
  dialog.problem.clear();
  if (fs::is_directory(file, missing)) {
    enter_folder(dialog, file);
    dialog.name.clear();
    return false;
  }
  if (dialog.purpose == FileDialog::Purpose::open) {
    size_of_file(file);  // says so here if there is none
    desk.session.open({path_to_utf8(file)});
    return true;
  }
  const bool is_scene = dialog.purpose == FileDialog::Purpose::save;
  if (is_scene && file.extension() != ".toml") file += ".toml";
  if (!is_scene && extension_of(file) != "png" && extension_of(file) != "svg") file += ".svg";
  if (fs::exists(file, missing) && std::exchange(dialog.agreed, file) != file) {
    dialog.problem = "That file exists. Save again to replace it.";
    return false;
  }
  if (is_scene) {
    write_file(file, desk.session.scene_text(file.parent_path()));
  } else if (extension_of(file) == "svg") {
    write_file(file, to_svg(desk.session.figure_for_slide().drawing));
  } else {
    write_image(file, to_image(desk.session.figure_for_slide().drawing));
  }
  desk.tell("Saved " + path_to_utf8(file));
  return true;
}

// True if an entry was chosen for good: a folder by a click, a file by two.
bool entry_list(Desk& desk, FileDialog& dialog) {
  bool chosen = false;
  if (!ImGui::BeginListBox("##entries", {ImGui::GetContentRegionAvail().x,
                                         std::min(desk.em(14), ImGui::GetIO().DisplaySize.y - desk.em(12))}))
    return false;
  std::optional<fs::path> folder;
  for (const std::string& entry : dialog.entries) {
    if (!ImGui::Selectable(entry.c_str(), entry == dialog.name,
                           ImGuiSelectableFlags_AllowDoubleClick | ImGuiSelectableFlags_DontClosePopups))
      continue;
    if (entry.ends_with('/')) {
      folder = dialog.folder / path_from_utf8(entry);
    } else {
      dialog.name = entry;
      chosen = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
    }
  }
  ImGui::EndListBox();
  if (folder) enter_folder(dialog, *folder);
  return chosen;
}

}  // namespace

void ask_for_file(Desk& desk, FileDialog::Purpose purpose) {
  FileDialog& dialog = desk.dialog.emplace(FileDialog{purpose});
  enter_folder(dialog, ".");
  if (purpose == FileDialog::Purpose::save)
    dialog.name = path_to_utf8(unused_name(dialog.folder, "scene", ".toml"));
  if (purpose == FileDialog::Purpose::save_figure)
    dialog.name = path_to_utf8(unused_name(dialog.folder, "figure", ".svg"));
}

void draw_file_dialog(Desk& desk, FileDialog& dialog) {
  const bool saves = dialog.purpose != FileDialog::Purpose::open;
  const vec2 screen = to_vec2(ImGui::GetIO().DisplaySize);
  if (!ImGui::IsPopupOpen("file")) ImGui::OpenPopup("file");
  ImGui::SetNextWindowPos(im(screen / 2.0F), ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSize({std::min(screen.x, desk.em(32)), 0});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 1);
  const bool is_shown =
      ImGui::BeginPopupModal("file", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove);
  ImGui::PopStyleVar();
  if (!is_shown) return;

  constexpr std::array titles{"Open a scene, a model or a lesson", "Save the scene",
                              "Save the figure, as .svg or .png"};
  text(titles[static_cast<int>(dialog.purpose)], ink::text, desk.theme.bold);
  wrapped_text(path_to_utf8(dialog.folder), ink::muted);
  bool accepted = entry_list(desk, dialog);
  if (std::exchange(dialog.wants_focus, false)) ImGui::SetKeyboardFocusHere();
  ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x);
  accepted |= ImGui::InputText("##name", &dialog.name,
                               ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
  if (!dialog.problem.empty()) wrapped_text(dialog.problem, ink::mark);

  ImGui::SetCursorPosX(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - 2 * desk.em(5) -
                       ImGui::GetStyle().ItemSpacing.x);
  bool done = ImGui::Button("Cancel", {desk.em(5), 0}) || dialog.cancelled;
  ImGui::SameLine();
  ImGui::PushStyleColor(ImGuiCol_Button, ink::chosen);
  accepted |= ImGui::Button(saves ? "Save" : "Open", {desk.em(5), 0});
  ImGui::PopStyleColor();

  if (accepted) {
    dialog.wants_focus = true;
    try {
      done = accept(desk, dialog);
    } catch (const std::exception& error) {
      dialog.problem = error.what();
    }
  }
  if (done) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
  if (done) desk.dialog.reset();
}

}  // namespace scanlight::viewer
