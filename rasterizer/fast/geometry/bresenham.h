// Lines under the setting lines = bresenham. Their pixels are those of core::bresenham_line().
#pragma once

#include "rasterizer/base/function_ref.h"
#include "rasterizer/fast/geometry/clip.h"
#include "rasterizer/plan/viewport.h"

namespace scanlight {

// In place of assemble(): two triangles for each pixel that the polygon's edges have in the region.
void plot_edges(const ScreenPolygon& polygon, const PlacedDraw& placed, int number, Region region,
                FunctionRef<void(const ScreenTriangle&)> emit);

}  // namespace scanlight
