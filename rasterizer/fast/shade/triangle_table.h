// The z-buffer keeps only which face is seen at a pixel. What those faces have at their corners is worked out
// once for each, and kept in a table from which every lane fetches its own triangle's.
#pragma once

#include <optional>

#include "rasterizer/core/interpolate.h"
#include "rasterizer/simd/memory.h"

SCANLIGHT_LANES_BEGIN

// A value that changes linearly across a triangle.
template <class Value>
struct Varying {
  Value first, to_second, to_third;

  static Varying of(const Corners<Value>& corners) {
    return {corners[0], corners[1] - corners[0], corners[2] - corners[0]};
  }
  Value corner(int i) const { return i == 0 ? first : first + (i == 1 ? to_second : to_third); }

  // Equals blend() of core/interpolate.h, given only the second and third weights.
  Value at(const Vec2& weights) const { return first + to_second * weights.x + to_third * weights.y; }
  Value change(const Vec2& step) const { return to_second * step.x + to_third * step.y; }
};

inline Weights all_three(const Vec2& weights) { return {1.0F - weights.x - weights.y, weights.x, weights.y}; }

// Each column holds four floats for each triangle. A Varying of vectors takes several.
namespace column {
constexpr int planes = 0, affine_planes = 3;  // see weight_planes.h
constexpr int normal = 6, uv = 9, second_uv = 11, position = 13, local = 16, vertex_color = 19;
constexpr int matte = 22, gloss = 25;
constexpr int tangent = 28, bitangent = 31, along_heights = 34, along_normals = 36;
constexpr int plane_normal = 38, middle = 39, fog = 40, flags = 41;
constexpr int count = 42;
}  // namespace column

// Reading typed values from columns, given a way to fetch one.
template <class Fetch>
struct Columns {
  Fetch row;

  Vec3 vector(int first) const { return Vec3(row(first)); }
  Varying<Vec3> varying(int first) const { return {vector(first), vector(first + 1), vector(first + 2)}; }
  Varying<Vec2> uvs(int first) const {
    const Vec4 steps = row(first), start = row(first + 1);
    return {{start.x, start.y}, {steps.x, steps.y}, {steps.z, steps.w}};
  }
};

// A batch's view of the table.
struct TriangleRows {
  vec4* cells;
  int column_length;
  const std::int32_t* slots;  // for each pixel, twice its triangle's place in a column
  bool is_one;                // all the batch's pixels show one triangle

  // While setting up: the triangles are in the lanes, and go to the places from `slot` on.
  void put(int column, int slot, const Vec4& values) const {
    store_rows(cells + column * column_length + slot, values);
  }
  void put(int column, int slot, const Vec3& values) const { put(column, slot, Vec4(values, 0.0F)); }
  void put(int column, int slot, const Varying<Vec2>& uvs) const {
    put(column, slot, Vec4(uvs.to_second.x, uvs.to_second.y, uvs.to_third.x, uvs.to_third.y));
    put(column + 1, slot, Vec4(uvs.first.x, uvs.first.y, 0.0F, 0.0F));
  }
  template <class Value>
  void put(int column, int slot, const Varying<Value>& values) const {
    put(column, slot, values.first);
    put(column + 1, slot, values.to_second);
    put(column + 2, slot, values.to_third);
  }

  // The value of a Varying that is the same all over the batch, as the normal of a floor is.
  std::optional<vec3> constant(int column) const {
    const auto cell = [&](int i) { return cells[(column + i) * column_length + slots[0] / 2]; };
    return is_one && cell(1) == vec4(0) && cell(2) == vec4(0) ? std::optional<vec3>(cell(0)) : std::nullopt;
  }

  // Calls visit(i, read(Columns)) for each of a batch's vectors.
  template <class Read, class Visit>
  SCANLIGHT_INLINE void for_each(int count, Read read, Visit visit) const {
    const vec4* const table = cells;
    const std::ptrdiff_t length = column_length;
    if (is_one) {
      const auto spread = [row = table + slots[0] / 2, length](int column) {
        const vec4& cell = row[column * length];
        return Vec4(cell.x, cell.y, cell.z, cell.w);
      };
      const auto values = read(Columns<decltype(spread)>{spread});
      for (int i = 0; i < count; ++i) visit(i, values);
      return;
    }
    const std::int32_t* places = slots;
    for (int i = 0; i < count; ++i, places += lanes) {
      const auto fetch = [=](int column) { return load_rows(table + column * length, places); };
      visit(i, read(Columns<decltype(fetch)>{fetch}));
    }
  }

  // Calls visit(i, Columns), for the steps that are seldom run on large triangles.
  template <class Visit>
  SCANLIGHT_INLINE void for_each(int count, Visit visit) const {
    for_each(
        count, [](auto columns) { return columns; }, visit);
  }
};

SCANLIGHT_LANES_END
