// Stage 7. Bump mapping (Blinn, 1978). The surface stays smooth, and only its normal is tilted, as if the
// surface rose and fell with a picture of heights. Lighting sees nothing but the normal, and is fooled.
#pragma once

#include "rasterizer/base/grid.h"
#include "rasterizer/simd/vocabulary.h"

SCANLIGHT_LANES_BEGIN

// The directions on the surface in which u and v rise.
struct Tangents {
  Vec3 u, v;
};

// Each is the mixture of the triangle's two sides that leaves the other coordinate as it is.
inline Tangents tangents_of(const Corners<Vec3>& positions, const Corners<Vec2>& uvs) {
  const Vec3 side1 = positions[1] - positions[0], side2 = positions[2] - positions[0];
  const Vec2 step1 = uvs[1] - uvs[0], step2 = uvs[2] - uvs[0];
  const Float sign = with_sign_of(1.0F, step1.x * step2.y - step2.x * step1.y);  // -1 for a mirrored picture
  return {(side1 * step2.y - side2 * step1.y) * sign, (side2 * step1.x - side1 * step2.x) * sign};
}

// How far the height falls along u and along v, from one texel before the point to one texel after.
// height(step) reads the picture that many texels away.
template <class Height>
Vec2 downhill(Height height) {
  return {height(vec2(-1, 0)) - height(vec2(1, 0)), height(vec2(0, -1)) - height(vec2(0, 1))};
}

// The part of a direction that is at right angles to a unit normal.
inline Vec3 across(const Vec3& direction, const Vec3& normal) {
  return direction - normal * dot(direction, normal);
}

// A hillside's normal leans downhill. This is what is added to it.
inline Vec3 tilt(const Vec3& normal, const Tangents& along, const Vec2& slope) {
  return normalize_any(across(along.u, normal)) * slope.x + normalize_any(across(along.v, normal)) * slope.y;
}

inline Vec3 bumped(const Vec3& normal, const Tangents& along, const Vec2& slope) {
  return normalize(normal + tilt(normal, along, slope));
}

SCANLIGHT_LANES_END
