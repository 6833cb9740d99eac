#include "rasterizer/inspect/draw/pixel_grid.h"

#include "rasterizer/inspect/draw/plane_geometry.h"

namespace scanlight {

void PixelGrid::draw_rules(Drawing& drawing, Rgba8 color) const {
  if (cell < 5) return;
  for (int axis = 0; axis < 2; ++axis) {
    for (int i = first()[axis]; i <= end()[axis]; ++i) {
      vec2 from = area.low, to = area.high;
      from[axis] = to[axis] = at(vec2(static_cast<float>(i)))[axis];
      if (area.grown(0.5F).holds(from)) drawing.line(from, to, {color, 1});
    }
  }
}

void PixelGrid::draw_numbers(Drawing& drawing, ivec2 marked, TextStyle style, Rgba8 marked_color) const {
  const Rgba8 plain = style.color;
  const vec2 needed(drawing.fonts.width(std::to_string(end().x), style) + 1.2F * style.size,
                    (cell > 1.2F * style.size ? 1.2F : 2.5F) * style.size);
  for (int axis = 0; axis < 2; ++axis) {
    const auto every = static_cast<int>(round_step(std::max(needed[axis] / cell, 1.0F)));
    for (int i = first()[axis]; i < end()[axis]; ++i) {
      vec2 place = area.low - style.size * vec2(0.4F, 0.8F);
      place[axis] = center_of(ivec2(i))[axis];
      const float room = glm::min(place[axis] - area.low[axis], area.high[axis] - place[axis]);
      const bool is_due =
          i == marked[axis] ||
          (i % every == 0 && static_cast<float>(std::abs(i - marked[axis])) * cell >= needed[axis]);
      if (!is_due || i < 0 || room < (axis == 0 ? 0.35F * needed.x : 0.5F * style.size)) continue;
      style.align = axis == 0 ? Align::center : Align::right;
      style.color = i == marked[axis] ? marked_color : plain;
      drawing.text(place, std::to_string(i), style);
    }
  }
}

}  // namespace scanlight
