// The state of the scanline fill, in words and as a diagram.
#pragma once

#include "rasterizer/inspect/common/drawn_scene.h"
#include "rasterizer/inspect/steps/fill_player.h"

namespace scanlight {

// The barycentric weights of a pixel's centre, with no correction for perspective.
vec3 screen_weights(const std::array<vec2, 3>& corners, ivec2 pixel);

std::vector<TextSection> describe_fill(const DrawnScene& drawn, const std::optional<FillCursor>& cursor,
                                       std::size_t piece_count);

// A triangle too large for the picture is shown around the cursor.
Image draw_magnified_fill(const Projector& projector, const std::optional<FillCursor>& cursor, ivec2 size);

}  // namespace scanlight
