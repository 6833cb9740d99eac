// Marks on top of the picture: a picked pixel's vectors and magnifier, and where the fill has got to.
#include <fmt/core.h>

#include <algorithm>

#include "viewer/ui/parts.h"
#include "viewer/ui/widgets.h"

namespace scanlight::viewer {
namespace {

// From a picture's pixels to the screen's.
struct Placement {
  vec2 origin;
  float scale;

  vec2 operator()(vec2 pixel) const { return origin + scale * pixel; }
};

void frame_around(vec2 low, vec2 high, ImU32 color, float width) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.AddRect(im(low - width), im(high + width), IM_COL32(0, 0, 0, 170), 0, 0, width + 2);
  list.AddRect(im(low - width), im(high + width), color, 0, 0, width);
}

void draw_arrow(const Desk& desk, vec2 tail, vec2 tip, ImU32 color) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const float length = glm::distance(tail, tip), head = desk.em(0.7F);
  if (length <= head)
    return list.AddCircle(im(tail), desk.em(0.5F), color, 0, 0.15F * desk.em());  // at the eye
  const vec2 along = (tip - tail) / length, across(-along.y, along.x), neck = tip - head * along;
  outlined_line(tail, neck, color, 0.17F * desk.em());
  list.AddTriangleFilled(im(tip), im(neck + 0.42F * head * across), im(neck - 0.42F * head * across), color);
}

// The place around a tip that is farthest from all that is taken.
vec2 free_place(vec2 tip, float radius, std::span<const vec2> taken) {
  vec2 best = tip;
  float most_room = -1;
  for (int i = 0; i < 16; ++i) {
    const vec2 place = tip + radius * vec2(std::cos(i * pi / 8), std::sin(i * pi / 8));
    float room = infinity;
    for (const vec2 other : taken) room = std::min(room, glm::distance(place, other));
    if (room > most_room) std::tie(best, most_room) = std::pair(place, room);
  }
  return best;
}

void draw_arrows(const Desk& desk, const Explanation& explanation, const Placement& place,
                 Specular specular) {
  const vec2 tail = place(vec2(explanation.pixel) + 0.5F);
  std::vector<SurfaceArrow> arrows = explanation.arrows;
  std::erase_if(arrows, [&](const SurfaceArrow& arrow) {
    const bool is_used = specular != Specular::none || arrow.label == "n" || arrow.label == "l";
    return !is_used || (arrow.light >= 0 && arrow.light != explanation.main_light);
  });

  std::vector<vec2> taken;
  for (const SurfaceArrow& arrow : arrows) {
    draw_arrow(desk, tail, place(arrow.tip), im(arrow.color));
    for (int i = 0; i < 12; ++i) taken.push_back(glm::mix(tail, place(arrow.tip), i / 12.0F));
  }
  for (const SurfaceArrow& arrow : arrows) {
    const vec2 at = taken.emplace_back(free_place(place(arrow.tip), desk.em(1.2F), taken));
    const vec2 size = to_vec2(desk.theme.bold->CalcTextSizeA(desk.em(), FLT_MAX, 0, arrow.label.c_str()));
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddCircleFilled(im(at), desk.em(0.7F), ink::veil);
    list.AddText(desk.theme.bold, desk.em(), im(glm::round(at - size / 2.0F)), im(arrow.color),
                 arrow.label.c_str());
  }
}

// In the lower corner that is farther from the pixel.
void draw_magnifier(const Desk& desk, const Image& picture, const Explanation& explanation, vec2 picked) {
  constexpr int reach = 5, side = 2 * reach + 1;
  const float fitting = std::floor(std::min(desk.area.size.x, desk.area.size.y) / (3.5F * side));
  const float cell = std::clamp(fitting, desk.em(0.55F), desk.em(0.95F));
  const float margin = desk.em(0.6F), padding = desk.em(0.4F);
  const vec2 size = vec2(side * cell) + 2 * padding + vec2(0, desk.em(2.5F));
  const bool goes_left = picked.x > desk.area.origin.x + size.x + desk.em(6) ||
                         picked.y < desk.area.end().y - size.y - desk.em(6);
  const vec2 corner(goes_left ? desk.area.origin.x + margin : desk.area.end().x - margin - size.x,
                    desk.area.end().y - margin - size.y);

  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.AddRectFilled(im(corner), im(corner + size), ink::backdrop, padding);
  const Placement place{corner + padding, cell};
  for (int i = 0; i < side * side; ++i) {
    const ivec2 at(i % side, i / side), pixel = explanation.pixel + at - reach;
    if (Box{{}, {picture.width, picture.height}}.contains(pixel))
      list.AddRectFilled(im(place(at)), im(place(at + 1) - 1.0F), im(picture.at(pixel.x, pixel.y)));
  }
  frame_around(place(vec2(reach)), place(vec2(reach + 1)) - 1.0F, ink::mark, 2);

  const Rgba8 color = explanation.color;
  const vec2 caption = place({0, side}) + vec2(0, desk.em(0.3F));
  list.AddText(im(caption), ink::muted,
               fmt::format("at {}, {}", explanation.pixel.x, explanation.pixel.y).c_str());
  list.AddText(
      im(caption + vec2(0, desk.em(1.15F))), ink::text,
      fmt::format("{}{} {} {}", cell > desk.em(0.8F) ? "RGB " : "", color.r, color.g, color.b).c_str());
}

void draw_cursor_marks(const Desk& desk, const FillCursor& cursor, Box box, float scale) {
  const Placement place{box.origin, scale};
  const float thin = std::max(1.0F, 0.07F * desk.em()), thick = 0.14F * desk.em();
  ImGui::PushClipRect(im(box.origin), im(box.end()), true);
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const float y = place(vec2(cursor.pixel) + 0.5F).y;
  list.AddRectFilled({float(box.origin.x), y - thin / 2}, {float(box.end().x), y + thin / 2},
                     IM_COL32(255, 208, 84, 90));
  for (int i = 0; i < 3; ++i)
    outlined_line(place(cursor.corners[i]), place(cursor.corners[(i + 1) % 3]), ink::text, thin);
  outlined_line(place(cursor.left.top), place(cursor.left.bottom), ink::accent, thick);
  outlined_line(place(cursor.right.top), place(cursor.right.bottom), IM_COL32(255, 130, 80, 255), thick);
  frame_around(place(vec2(cursor.span.begin, cursor.span.y)), place(vec2(cursor.span.end, cursor.span.y + 1)),
               ink::mark, thin);
  frame_around(place(cursor.pixel), place(cursor.pixel + 1), ink::text, thick);
  ImGui::PopClipRect();
}

}  // namespace

void draw_pick(Desk& desk, const Drawing& drawing, const Explanation& explanation) {
  const std::size_t pane = drawing.explained_pane;
  const Placement place{box_of_pane(desk, drawing, pane).origin,
                        static_cast<float>(drawing.snapshot->setup.pixel_size)};
  const vec2 center = place(vec2(explanation.pixel) + 0.5F);
  for (const PictureLine& line : explanation.lines)
    ImGui::GetWindowDrawList()->AddLine(im(place(line.from)), im(place(line.to)), im(line.color), 2);
  draw_arrows(desk, explanation, place, drawing.snapshot->panes[pane].scene.settings.specular);
  frame_around(place(explanation.pixel) - 1.0F, place(explanation.pixel + 1) + 1.0F, ink::text, 2);
  draw_magnifier(desk, *drawing.panes[pane].image, explanation, center);
}

void draw_fill_cursor(Desk& desk, const Drawing& drawing, const FillCursor& cursor) {
  const Box color = box_of_pane(desk, drawing, 0),
            depth = on_screen(desk, drawing, drawing.snapshot->z_buffer_cell());
  for (const Box& box : {color, depth})
    draw_cursor_marks(desk, cursor, box, static_cast<float>(drawing.snapshot->setup.pixel_size));

  const auto foot = [&](Box box, const std::string& words) {
    badge(desk, vec2(box.origin.x + box.size.x / 2, box.end().y - desk.em(0.6F)), {0.5F, 1}, "", words);
  };
  foot(color, fmt::format("y = {}, span {} to {}, x = {}", cursor.span.y, cursor.span.begin,
                          cursor.span.end - 1, cursor.pixel.x));
  const std::string before =
      std::isinf(cursor.depth_before) ? "∞" : fmt::format("{:.4g}", cursor.depth_before);
  foot(depth, fmt::format("depth {:.4g} against {}: {}", cursor.depth, before,
                          cursor.written ? "written" : "hidden"));
}

}  // namespace scanlight::viewer
