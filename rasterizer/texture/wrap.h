#pragma once

#include "rasterizer/simd/vocabulary.h"
#include "rasterizer/texture/texture.h"

SCANLIGHT_LANES_BEGIN

// Brings a coordinate into 0..1.
inline Float wrapped(Float u, Wrap wrap) {
  if (wrap == Wrap::repeat) u = u - floor(u);
  if (wrap == Wrap::mirror) u = 1.0F - abs(u - 2.0F * floor(u * 0.5F) - 1.0F);
  return saturate(u);
}

inline Vec2 wrapped(const Vec2& uv, const TextureFormat& format) {
  return {wrapped(uv.x, format.wrap_u), wrapped(uv.y, format.wrap_v)};
}

SCANLIGHT_LANES_END
