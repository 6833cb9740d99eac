// Stage 6. A texture is a picture laid on the surface. (u, v) runs from (0, 0) at its bottom left to (1, 1).
// A texel's centre is at half-integers, as a pixel's is, and a filter says what lies between the centres.
//
// texel(x, y) fetches one texel, and wraps whatever is outside the picture.
#pragma once

#include "rasterizer/simd/vocabulary.h"

SCANLIGHT_LANES_BEGIN

// The texel that the point is in. Magnified, it looks like tiles.
template <class Texel>
Vec4 nearest(Texel texel, const Vec2& size, const Vec2& uv) {
  return texel(to_int(floor(uv.x * size.x)), to_int(floor(uv.y * size.y)));
}

// The four texels around the point, each weighed by how near its centre is.
template <class Texel>
Vec4 bilinear(Texel texel, const Vec2& size, const Vec2& uv) {
  const Vec2 point = uv * size - vec2(0.5F);
  const Float left = floor(point.x), bottom = floor(point.y);
  const Int x = to_int(left), y = to_int(bottom);
  const Vec4 lower = mix(texel(x, y), texel(x + 1, y), point.x - left);
  const Vec4 upper = mix(texel(x, y + 1), texel(x + 1, y + 1), point.x - left);
  return mix(lower, upper, point.y - bottom);
}

// Far away a pixel covers many texels, and four of them are just noise. A mip map (Williams, 1983) keeps the
// picture at half size, quarter size and so on. Level n has texels 2ⁿ wide, so the level that suits a pixel
// is log₂ of its width in texels. (u, v) moves by per_x for one pixel right, and by per_y for one down.
inline Float mip_level(const Vec2& size, const Vec2& per_x, const Vec2& per_y) {
  const Vec2 across = per_x * size, down = per_y * size;
  const Float width_squared = max(dot(across, across), dot(down, down));
  return 0.5F * log2(max(width_squared, 1.0F));
}

// The cheap way takes the one level that is nearest, and a seam shows where that changes.
inline Float nearest_level(Float level) { return floor(level + 0.5F); }

// A blend of the two levels around that one, so that no seam shows. bilinear_on(n) filters level n.
template <class BilinearOn>
Vec4 trilinear(BilinearOn bilinear_on, Float level) {
  const Float finer = floor(level);
  return mix(bilinear_on(to_int(finer)), bilinear_on(to_int(finer) + 1), level - finer);
}

SCANLIGHT_LANES_END
