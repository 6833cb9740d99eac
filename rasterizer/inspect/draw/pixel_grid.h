// Pixels or texels, magnified until they can be counted.
#pragma once

#include "rasterizer/inspect/draw/drawing.h"

namespace scanlight {

struct PixelGrid {
  // The part `shown`, in cells, as large as it fits in the middle of `area`.
  PixelGrid(const Box& drawn_in, const Box& shown)
      : area(drawn_in),
        cell(glm::min(area.size().x / shown.size().x, area.size().y / shown.size().y)),
        origin(area.center() - cell * shown.center()) {}

  vec2 at(vec2 place) const { return origin + cell * place; }
  vec2 center_of(ivec2 pixel) const { return at(vec2(pixel) + 0.5F); }
  Box cells(ivec2 pixel, ivec2 count = ivec2(1)) const { return {at(pixel), at(pixel + count)}; }

  // The cells that reach into the area.
  ivec2 first() const { return glm::floor((area.low - origin) / cell + 1e-3F); }
  ivec2 end() const { return glm::ceil((area.high - origin) / cell - 1e-3F); }

  // Nothing, if they would be too close to tell apart.
  void draw_rules(Drawing& drawing, Rgba8 color) const;

  // Above and left of the area, as many as fit, among them those of `marked`.
  void draw_numbers(Drawing& drawing, ivec2 marked, TextStyle style, Rgba8 marked_color) const;

  Box area;
  float cell;
  vec2 origin;
};

}  // namespace scanlight
