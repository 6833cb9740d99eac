// From a clipped polygon to the triangles that the edge walker fills.
#pragma once

#include "rasterizer/fast/geometry/clip.h"
#include "rasterizer/plan/viewport.h"

namespace scanlight {

constexpr int most_pieces = 8;

// Cuts the polygon into a fan, or makes a thin quad of each edge or a square of each corner, as the draw is
// shown. Writes up to most_pieces triangles and returns the end of them: none if the polygon is culled.
ScreenTriangle* assemble(const ScreenPolygon& polygon, const PlacedDraw& placed, int number,
                         ScreenTriangle* pieces);

bool shows_back(const ScreenPolygon& polygon, const PlacedDraw& placed);
bool is_culled(const ScreenPolygon& polygon, const PlacedDraw& placed);

// Moves a triangle toward the eye, or away, by multiples of the depth error that snapping and rounding
// can give it. This is OpenGL's polygon offset.
void offset_depth(ScreenTriangle& triangle, float steps);

}  // namespace scanlight
