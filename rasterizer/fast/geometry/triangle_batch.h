#pragma once

#include <array>

#include "rasterizer/pipeline/screen_triangle.h"
#include "rasterizer/simd/memory.h"

SCANLIGHT_LANES_BEGIN

// A ScreenVertex in each lane.
struct ScreenPoint {
  Int x, y;
  Float nearness;
};

// A ScreenTriangle in each lane that `exists`.
struct Triangles {
  std::array<ScreenPoint, 3> corners;
  Int number;
  Mask exists;
};

inline Triangles in_first_lane(const ScreenTriangle& triangle) {
  const auto corner = [&](int i) {
    return ScreenPoint{Int(triangle.corners[i].x), Int(triangle.corners[i].y), triangle.corners[i].nearness};
  };
  return {{corner(0), corner(1), corner(2)}, Int(triangle.number), first_lanes(1)};
}

inline ScreenTriangle lane_of(const Triangles& triangles, int lane) {
  const auto corner = [&](int i) {
    const auto& [x, y, nearness] = triangles.corners[i];
    return ScreenVertex{unpack(x)[lane], unpack(y)[lane], unpack(nearness)[lane]};
  };
  return {{corner(0), corner(1), corner(2)}, unpack(triangles.number)[lane]};
}

// Triangles on their way from the geometry stage to the edge walker, packed so that it gets full vectors.
class TriangleBatch {
 public:
  int size() const { return size_; }
  void clear() { size_ = 0; }

  // Until then there is room for `slack` more.
  bool is_full() const { return size_ >= usual_size; }
  static constexpr int slack = 9 * lanes;

  SCANLIGHT_INLINE void add(const Triangles& triangles) {
    const int place = size_;
    for (int i = 0; i < 3; ++i) {
      store_packed(&x_[i][place], triangles.corners[i].x, triangles.exists);
      store_packed(&y_[i][place], triangles.corners[i].y, triangles.exists);
      store_packed(&nearness_[i][place], triangles.corners[i].nearness, triangles.exists);
    }
    store_packed(&number_[place], triangles.number, triangles.exists);
    size_ = place + count(triangles.exists);
  }

  void add(const ScreenTriangle& triangle) {
    for (int i = 0; i < 3; ++i) {
      x_[i][size_] = triangle.corners[i].x;
      y_[i][size_] = triangle.corners[i].y;
      nearness_[i][size_] = triangle.corners[i].nearness;
    }
    number_[size_++] = triangle.number;
  }

  SCANLIGHT_INLINE Triangles from(int first) const {
    const auto corner = [&](int i) {
      return ScreenPoint{load(&x_[i][first]), load(&y_[i][first]), load(&nearness_[i][first])};
    };
    return {{corner(0), corner(1), corner(2)}, load(&number_[first]), first_lanes(size_ - first)};
  }

  ScreenTriangle operator[](int index) const {
    const auto corner = [&](int i) { return ScreenVertex{x_[i][index], y_[i][index], nearness_[i][index]}; };
    return {{corner(0), corner(1), corner(2)}, number_[index]};
  }

 private:
  static constexpr int usual_size = 256, capacity = (usual_size + slack + lanes + 15) / 16 * 16;

  alignas(64) std::int32_t x_[3][capacity], y_[3][capacity], number_[capacity];
  float nearness_[3][capacity];
  int size_ = 0;
};

SCANLIGHT_LANES_END
