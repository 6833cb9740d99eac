// Labels that find their own places, once all else is drawn.
#pragma once

#include <span>

#include "rasterizer/inspect/draw/drawing.h"

namespace scanlight {

struct Label {
  std::string text;
  vec2 anchor;
  vec2 side;  // where it would best stand from there: (0, -1) is above, and (0, 0) on it
  TextStyle style;
  float gap = 0;  // the radius of what stands at the anchor
};

// Each goes near its anchor, inside `bounds`, off all other text and, if it can, off the lines. One that has
// to go far gets a leader, and one with no room is left out. They stand on plates of the colour `ground`.
void place_labels(Drawing& drawing, std::span<const Label> labels, const Box& bounds, Rgba8 ground);

}  // namespace scanlight
