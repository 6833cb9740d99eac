#pragma once

#include <array>
#include <vector>

#include "rasterizer/pipeline/texel_trace.h"
#include "rasterizer/texture/texture.h"

namespace scanlight {

// The mean of a texture over a quadrilateral of (u, v), each texel weighed by its share of the area. One
// that spans too many texels is measured on a coarser mip level, which bounds the cost.
vec4 mean_over_area(const Texture& texture, const std::array<dvec2, 4>& corners,
                    std::vector<TexelTrace>* texels = nullptr);

}  // namespace scanlight
