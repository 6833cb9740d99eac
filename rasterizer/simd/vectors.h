// GLSL's vectors, with a Float for each component. A glm value stands for the same value in every lane.
#pragma once

#include "rasterizer/base/math.h"
#include "rasterizer/simd/lanes.h"

SCANLIGHT_LANES_BEGIN

struct Vec2 {
  Float x, y;

  Vec2() = default;
  SCANLIGHT_INLINE Vec2(Float first, Float second) : x(first), y(second) {}
  SCANLIGHT_INLINE Vec2(const vec2& v) : x(v.x), y(v.y) {}
};

struct Vec4;

struct Vec3 {
  Float x, y, z;

  Vec3() = default;
  SCANLIGHT_INLINE Vec3(Float first, Float second, Float third) : x(first), y(second), z(third) {}
  SCANLIGHT_INLINE Vec3(const vec3& v) : x(v.x), y(v.y), z(v.z) {}
  SCANLIGHT_INLINE explicit Vec3(Float each) : x(each), y(each), z(each) {}
  SCANLIGHT_INLINE explicit Vec3(const Vec4& v);
};

struct Vec4 {
  Float x, y, z, w;

  Vec4() = default;
  SCANLIGHT_INLINE Vec4(Float first, Float second, Float third, Float fourth)
      : x(first), y(second), z(third), w(fourth) {}
  SCANLIGHT_INLINE Vec4(const Vec3& v, Float fourth) : x(v.x), y(v.y), z(v.z), w(fourth) {}
  SCANLIGHT_INLINE Vec3 xyz() const { return {x, y, z}; }
};

SCANLIGHT_INLINE Vec3::Vec3(const Vec4& v) : x(v.x), y(v.y), z(v.z) {}

SCANLIGHT_INLINE Vec2 operator+(const Vec2& a, const Vec2& b) { return {a.x + b.x, a.y + b.y}; }
SCANLIGHT_INLINE Vec2 operator-(const Vec2& a, const Vec2& b) { return {a.x - b.x, a.y - b.y}; }
SCANLIGHT_INLINE Vec2 operator*(const Vec2& a, const Vec2& b) { return {a.x * b.x, a.y * b.y}; }
SCANLIGHT_INLINE Vec2 operator*(const Vec2& a, Float b) { return {a.x * b, a.y * b}; }
SCANLIGHT_INLINE Float dot(const Vec2& a, const Vec2& b) { return a.x * b.x + a.y * b.y; }
SCANLIGHT_INLINE Float length(const Vec2& a) { return sqrt(dot(a, a)); }

SCANLIGHT_INLINE Vec3 operator+(const Vec3& a, const Vec3& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
SCANLIGHT_INLINE Vec3 operator-(const Vec3& a, const Vec3& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
SCANLIGHT_INLINE Vec3 operator*(const Vec3& a, const Vec3& b) { return {a.x * b.x, a.y * b.y, a.z * b.z}; }
SCANLIGHT_INLINE Vec3 operator*(const Vec3& a, Float b) { return {a.x * b, a.y * b, a.z * b}; }
SCANLIGHT_INLINE Vec3 operator-(const Vec3& a) { return {-a.x, -a.y, -a.z}; }
SCANLIGHT_INLINE void operator+=(Vec3& a, const Vec3& b) { a = a + b; }
SCANLIGHT_INLINE Vec3 saturate(const Vec3& a) { return {saturate(a.x), saturate(a.y), saturate(a.z)}; }
SCANLIGHT_INLINE Vec3 abs(const Vec3& a) { return {abs(a.x), abs(a.y), abs(a.z)}; }
SCANLIGHT_INLINE Float largest(const Vec3& a) { return max(max(a.x, a.y), a.z); }
SCANLIGHT_INLINE Vec3 mix(const Vec3& a, const Vec3& b, Float share) { return a + (b - a) * share; }
SCANLIGHT_INLINE Float dot(const Vec3& a, const Vec3& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
SCANLIGHT_INLINE Float length(const Vec3& a) { return sqrt(dot(a, a)); }

SCANLIGHT_INLINE Vec3 select(Mask mask, const Vec3& yes, const Vec3& no) {
  return {select(mask, yes.x, no.x), select(mask, yes.y, no.y), select(mask, yes.z, no.z)};
}

SCANLIGHT_INLINE Vec3 cross(const Vec3& a, const Vec3& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

// Never quite 0, so that a zero vector stays zero when it is normalised.
SCANLIGHT_INLINE Float length_squared(const Vec3& a) { return 1e-37F + a.x * a.x + a.y * a.y + a.z * a.z; }
SCANLIGHT_INLINE Float inverse_length(const Vec3& a) { return inverse_sqrt(length_squared(a)); }

SCANLIGHT_INLINE Vec3 normalize(const Vec3& a) { return a * inverse_length(a); }

// For a vector so long or short that its square would not fit a float, such as a product of edges.
SCANLIGHT_INLINE Vec3 normalize_any(const Vec3& a) {
  return normalize(a * (1.0F / max(largest(abs(a)), 1e-37F)));
}

SCANLIGHT_INLINE Vec4 operator+(const Vec4& a, const Vec4& b) { return {a.xyz() + b.xyz(), a.w + b.w}; }
SCANLIGHT_INLINE Vec4 operator-(const Vec4& a, const Vec4& b) { return {a.xyz() - b.xyz(), a.w - b.w}; }
SCANLIGHT_INLINE Vec4 operator*(const Vec4& a, Float b) { return {a.xyz() * b, a.w * b}; }
SCANLIGHT_INLINE Vec4 operator*(const Vec4& a, const Vec4& b) { return {a.xyz() * b.xyz(), a.w * b.w}; }
SCANLIGHT_INLINE Vec4 mix(const Vec4& a, const Vec4& b, Float share) { return a + (b - a) * share; }

// How far a point is on the positive side of a plane, in units of the plane's normal.
SCANLIGHT_INLINE Float height_above(const vec4& plane, const Vec3& p) {
  return plane.w + p.x * plane.x + p.y * plane.y + p.z * plane.z;
}

SCANLIGHT_INLINE Vec3 operator*(const mat3& m, const Vec3& v) {
  return Vec3(m[0]) * v.x + Vec3(m[1]) * v.y + Vec3(m[2]) * v.z;
}

// A point, whose w is 1. Use xyz() of the result under an affine matrix: the rest then costs nothing.
SCANLIGHT_INLINE Vec4 operator*(const mat4& m, const Vec3& p) {
  return {m[3].x + p.x * m[0].x + p.y * m[1].x + p.z * m[2].x,
          m[3].y + p.x * m[0].y + p.y * m[1].y + p.z * m[2].y,
          m[3].z + p.x * m[0].z + p.y * m[1].z + p.z * m[2].z,
          m[3].w + p.x * m[0].w + p.y * m[1].w + p.z * m[2].w};
}

SCANLIGHT_LANES_END
