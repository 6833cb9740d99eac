// Hands the mouse in the pictures to the session's Hand.
#include "viewer/ui/parts.h"

namespace scanlight::viewer {

void follow_mouse(Desk& desk, const Drawing& drawing) {
  const ImGuiIO& io = ImGui::GetIO();
  const vec2 origin = on_screen(desk, drawing, {}).origin, mouse = to_vec2(io.MousePos) - origin;
  Hand& hand = desk.hand;
  hand.reach = desk.em(1.3F);
  hand.wants_lamps = desk.shows_sidebar && desk.tab == Tab::lights;
  if (hand.is_holding() && ImGui::IsMousePosValid()) hand.move(mouse);

  const bool is_over = hand.is_holding() || (ImGui::IsWindowHovered() && !ImGui::IsAnyItemHovered());
  const std::optional<Grip> grip = is_over ? hand.grip_at(mouse) : std::nullopt;
  draw_marks(desk, origin, is_over ? std::optional(mouse) : std::nullopt);
  if (!is_over) return;
  desk.hint = hand.hint(mouse);
  if (io.MouseWheel != 0) hand.wheel(mouse, io.MouseWheel);
  if (hand.is_holding()) {
    if (!io.MouseDown[ImGuiMouseButton_Left] && !io.MouseDown[ImGuiMouseButton_Middle]) hand.release();
    return;
  }

  if (grip || hand.wipe_edge_at(mouse))
    ImGui::SetMouseCursor(grip ? ImGuiMouseCursor_Hand : ImGuiMouseCursor_ResizeEW);
  if (ImGui::IsMouseClicked(ImGuiMouseButton_Middle)) {
    hand.press(mouse, true);
  } else if (ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
    hand.press(mouse, io.KeyShift);
    if (grip && grip->aim) desk.chosen_section[Tab::lights] = "light." + std::to_string(grip->number);
  } else if (ImGui::IsMouseClicked(ImGuiMouseButton_Right)) {
    if (drawing.steps) desk.tell("Pixels are explained in the finished picture. Esc goes back to it");
    if (hand.pick(mouse) && !drawing.fill && drawing.first_figure() == nullptr) desk.show_tab(Tab::inspect);
  }
}

}  // namespace scanlight::viewer
