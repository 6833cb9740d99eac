// Stages 6 and 7: reading a material's pictures at one fragment.
#pragma once

#include "rasterizer/textbook/geometry.h"

namespace scanlight::textbook {

// With the scene's filter, `texels` away from the fragment. An absent map is white.
vec4 read_map(const Stages& stages, const Sampler& map, const WorldTriangle& triangle,
              const Fragment& fragment, vec2 texels = vec2(0));

// t of the lighting equation, and the alpha that varies across the surface.
vec4 texture_at(const Stages& stages, const WorldTriangle& triangle, const Fragment& fragment);

bool is_in_hole(const Stages& stages, const WorldTriangle& triangle, const Fragment& fragment);

// A unit normal of the triangle's front, turned by its normal map, or tilted by its bump map.
vec3 with_normal_map(const Stages& stages, const WorldTriangle& triangle, const Fragment& fragment,
                     vec3 normal, bool green_down);
vec3 with_bump(const Stages& stages, const WorldTriangle& triangle, const Fragment& fragment, vec3 normal);

}  // namespace scanlight::textbook
