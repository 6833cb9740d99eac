// Puts what the renderer drew on the screen: as a grid, a wipe or differences, with labels.
#include <fmt/core.h>

#include <algorithm>

#include "viewer/ui/parts.h"
#include "viewer/ui/widgets.h"
#include "viewer/window/paint.h"

namespace scanlight::viewer {
namespace {

bool is_laid_out(const Drawing& drawing, PaneLayout layout) {
  return drawing.panes.size() > 1 && drawing.snapshot->setup.layout == layout;
}

void checkerboard(const Desk& desk, Box box) {
  const int side = static_cast<int>(desk.em());
  for (int y = 0; y < box.size.y; y += side) {
    for (int x = y / side % 2 * side; x < box.size.x; x += 2 * side) {
      const ivec2 corner = box.origin + ivec2(x, y);
      ImGui::GetWindowDrawList()->AddRectFilled(im(corner), im(glm::min(corner + side, box.end())),
                                                ink::field);
    }
  }
}

void show(const Image& image, Box box) {
  ImGui::GetWindowDrawList()->AddImage(texture_id(image), im(box.origin), im(box.end()));
}

// Very large pixels show the points at which they are sampled.
void mark_pixel_centers(Box box, int side) {
  if (side < 16) return;
  for (int y = side / 2; y < box.size.y; y += side) {
    for (int x = side / 2; x < box.size.x; x += side) {
      const ivec2 center = box.origin + ivec2(x, y);
      ImGui::GetWindowDrawList()->AddRectFilled(im(center - 1), im(center + 1), IM_COL32(190, 190, 190, 170));
    }
  }
}

Box fitted(const Image& image, Box box) {
  const vec2 size(image.width, image.height), scales = vec2(box.size) / size;
  const ivec2 scaled(glm::round(size * std::min(scales.x, scales.y)));
  return {box.origin + (box.size - scaled) / 2, scaled};
}

Box visible_part(const Desk& desk, const Drawing& drawing, std::size_t pane) {
  return on_screen(desk, drawing, desk.hand.visible_part(pane));
}

// A click on the label chooses the pane for the controls, and a second one chooses all again.
Box pane_label(Desk& desk, const Drawing& drawing, std::size_t pane, vec2 place, float room) {
  const bool is_chosen = drawing.snapshot->setup.chosen_pane == static_cast<int>(pane);
  const BuiltPane& built = drawing.snapshot->panes[pane];
  if (built.label.empty() || built.figure) return {place, {}};
  const Box box = badge(desk, place, {0, 0}, built.label, drawing.detail(pane, desk.session.shows_times),
                        is_chosen ? ink::chosen : ink::veil, room);
  ImGui::SetCursorScreenPos(im(box.origin));
  const std::string name = fmt::format("label {}", pane + 1);
  if (ImGui::InvisibleButton(name.c_str(), im(box.size)))
    desk.session.choose_pane(is_chosen ? every_pane : static_cast<int>(pane));
  describe(desk, name,
           is_chosen ? "The controls change only this pane. Click to change all again"
                     : "Click to change only this pane");
  return box;
}

void error_scale(const Desk& desk, Box box) {
  const Box label =
      badge(desk, vec2(box.end()) - desk.em(0.6F), {1, 1}, "", "off by 3                          255");
  const float left = label.origin.x + desk.em(4.5F), right = label.end().x - desk.em(2.6F),
              top = label.origin.y + desk.em(0.5F);
  for (float x = left; x < right; ++x) {  // NOLINT(bugprone-float-loop-counter): whole numbers
    const auto error = static_cast<int>(std::round(3 * std::pow(85.0F, (x - left) / (right - left))));
    ImGui::GetWindowDrawList()->AddRectFilled({x, top}, {x + 1, top + desk.em(0.6F)}, im(error_color(error)));
  }
}

void draw_differences(Desk& desk, const Drawing& drawing) {
  for (std::size_t i = 1; i < drawing.panes.size(); ++i) {
    const PanePicture& pane = drawing.panes[i];
    const Box box = box_of_pane(desk, drawing, i);
    vec2 corner = vec2(box.origin) + desk.em(0.6F);
    show(*pane.heat_map, box);
    ImGui::PushID(static_cast<int>(i));
    for (const std::size_t which : {std::size_t{0}, i})
      corner.y =
          static_cast<float>(pane_label(desk, drawing, which, corner, box.size.x - desk.em(1.2F)).end().y) +
          desk.em(0.2F);
    ImGui::PopID();
    badge(desk, corner, {0, 0}, "",
          fmt::format("differ in {:.2f}% of pixels", pane.difference.value_or(Difference{}).wrong_percent()));
  }
  error_scale(desk, desk.area);
}

void draw_wipe_edges(Desk& desk, const Drawing& drawing) {
  for (std::size_t i = 1; i < drawing.panes.size(); ++i) {
    const Box part = visible_part(desk, drawing, i);
    const vec2 middle = vec2(part.origin) + vec2(0, part.size.y / 2);
    ImDrawList& list = *ImGui::GetWindowDrawList();

    const vec2 grip = vec2(desk.em(0.25F), desk.em(1.2F));
    for (const auto& [spread, color] : {std::pair(1, ink::veil), std::pair(0, ink::text)}) {
      list.AddRectFilled(im(part.origin - ivec2(1 + spread, 0)),
                         im(part.origin + ivec2(1 + spread, part.size.y)), color);
      list.AddRectFilled(im(middle - grip - float(spread)), im(middle + grip + float(spread)), color, grip.x);
    }
  }
}

}  // namespace

Box on_screen(const Desk& desk, const Drawing& drawing, Box in_area) {
  // Until a drawing of the new size arrives, the old one stays in the middle.
  return in_area.moved(desk.area.origin + (desk.area.size - drawing.snapshot->setup.area) / 2);
}

Box box_of_pane(const Desk& desk, const Drawing& drawing, std::size_t pane) {
  return on_screen(desk, drawing, drawing.snapshot->panes[pane].cell);
}

void draw_pictures(Desk& desk, const Drawing& drawing) {
  const std::size_t count = drawing.panes.size();
  if (is_laid_out(drawing, PaneLayout::difference)) return draw_differences(desk, drawing);

  for (std::size_t i = 0; i < count; ++i) {
    const Image& image = *drawing.panes[i].image;
    const Box box = box_of_pane(desk, drawing, i), part = visible_part(desk, drawing, i);
    ImGui::PushClipRect(im(part.origin), im(part.end()), true);
    const BuiltPane& pane = drawing.snapshot->panes[i];
    if (pane.shows_scene() && pane.scene.settings.background.a == 0) checkerboard(desk, box);
    const bool has_own_shape = drawing.has_own_shape(i);
    show(image, has_own_shape ? fitted(image, box) : box);
    if (!has_own_shape) mark_pixel_centers(box, drawing.snapshot->setup.pixel_size);
    if (const std::shared_ptr<const Image>& overlay = drawing.panes[i].overlay) show(*overlay, box);
    if (count > 1)
      pane_label(desk, drawing, i, vec2(part.origin) + desk.em(0.4F),
                 std::max(part.size.x - desk.em(0.8F), desk.em(6)));
    ImGui::PopClipRect();
  }
  if (is_laid_out(drawing, PaneLayout::wipe)) draw_wipe_edges(desk, drawing);
  if (drawing.fill) show(*drawing.fill->depth, on_screen(desk, drawing, drawing.snapshot->z_buffer_cell()));
}

}  // namespace scanlight::viewer
