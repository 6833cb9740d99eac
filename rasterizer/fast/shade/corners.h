#pragma once

#include <array>

#include "rasterizer/plan/draw.h"
#include "rasterizer/simd/memory.h"

SCANLIGHT_LANES_BEGIN

// A Triangle of the draw's mesh for each lane.
struct Corners {
  std::array<Int, 3> vertices;
  Int flags;
};

SCANLIGHT_INLINE Corners corners_of(const Draw& draw, Int number) {
  const Vec4 row = RowsOf(draw.mesh->triangles.data(), number - draw.number_offset).row();
  return {{bits_as_int(row.x), bits_as_int(row.y), bits_as_int(row.z)}, bits_as_int(row.w)};
}

// `side` is -1 for a back face, which is lit with its normal reversed.
SCANLIGHT_INLINE Vec3 normal_in_world(const Settings& settings, const Draw& draw, const Vec3& normal,
                                      Float side) {
  const Vec3 turned = draw.normal_matrix * normal;
  return turned * (settings.renormalize && !draw.keeps_angles ? side * inverse_length(turned) : side);
}

// A value that changes linearly across a triangle.
template <class Value>
struct Varying {
  Value first, to_second, to_third;

  SCANLIGHT_INLINE void set(const Value& a, const Value& b, const Value& c) {
    first = a, to_second = b - a, to_third = c - a;
  }
  SCANLIGHT_INLINE Value corner(int i) const {
    return i == 0 ? first : first + (i == 1 ? to_second : to_third);
  }

  template <class Pick>
  SCANLIGHT_INLINE Varying picked(Pick pick) const {
    return {pick(first), pick(to_second), pick(to_third)};
  }

  // `weights` are those of the second and third corners.
  SCANLIGHT_INLINE Value at(const Vec2& weights) const {
    return first + to_second * weights.x + to_third * weights.y;
  }
  SCANLIGHT_INLINE Value change(const Vec2& step) const { return to_second * step.x + to_third * step.y; }
};

SCANLIGHT_LANES_END
