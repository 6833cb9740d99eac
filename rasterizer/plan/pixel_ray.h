#pragma once

#include "rasterizer/plan/lens.h"
#include "rasterizer/simd/functions.h"

SCANLIGHT_LANES_BEGIN

struct PixelRay {
  Vec3 origin, direction;

  Vec3 at(Float depth) const { return origin + direction * depth; }
};

// A pixel (see pack_pixel()) as PixelRays counts it.
inline Vec2 from_middle(const PixelRays& rays, Int pixel) {
  return {to_float((pixel & 0xffff) - rays.middle.x), to_float((pixel >> 16) - rays.middle.y)};
}

inline PixelRay ray_through(const PixelRays& rays, const Vec2& place) {
  const auto moved = [&](vec3 start) {
    return start + Vec3(rays.per_x) * place.x + Vec3(rays.per_y) * place.y;
  };
  return rays.parallel ? PixelRay{moved(rays.origin), rays.direction}
                       : PixelRay{rays.origin, moved(rays.direction)};
}

SCANLIGHT_LANES_END
