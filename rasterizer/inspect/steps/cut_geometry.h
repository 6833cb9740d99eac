// The scene's triangles, cut at the frustum's six sides for the outside views.
#pragma once

#include "rasterizer/inspect/common/drawn_scene.h"
#include "rasterizer/inspect/draw/palette.h"
#include "rasterizer/inspect/steps/diagram.h"

namespace scanlight {

// By Fate.
constexpr std::array<Rgba8, 5> fate_colors{Rgba8{104, 109, 120}, palette::purple, palette::sky,
                                           palette::orange, Rgba8{40, 190, 140}};

// In world space, each triangle in the colour of its fate, and whatever is beyond the frustum in grey.
void add_by_fate(Diagram& diagram, const DrawnScene& drawn, const std::vector<Fate>& fates);

// What is inside the frustum, taken from the world through a matrix and divided by w.
void add_warped(Diagram& diagram, const DrawnScene& drawn, const dmat4& warp);

}  // namespace scanlight
