#pragma once

#include "rasterizer/base/scratch.h"
#include "rasterizer/plan/viewport.h"

namespace scanlight {

// A picture cut into bands of whole scanlines, each small enough to stay in one core's cache.
class Bands {
 public:
  // Each worker gets several, so that none is left with a long one at the end. The camera's pixels each have
  // a depth, a face, and a place in a list of fragments.
  Bands(ivec2 size, int workers, int bytes_per_pixel = 16)
      : size_(size),
        rows_(std::clamp(std::min(cache_bytes / bytes_per_pixel / size.x, size.y / (10 * workers)), 4,
                         most_rows)) {}

  int count() const { return (size_.y + rows_ - 1) / rows_; }
  int holding(int y) const { return y / rows_; }
  Region operator[](int band) const {
    return {0, band * rows_, size_.x, std::min((band + 1) * rows_, size_.y)};
  }

 private:
  static constexpr int cache_bytes = 1280 * 1024;
  static constexpr int most_rows = 48;

  ivec2 size_;
  int rows_;
};

// A value for each pixel of a band. Rows start on cache lines, and run on to the end of a vector.
template <class Value>
class BandBuffer {
 public:
  void cover(Region band) {
    top_ = band.top;
    stride_ = stride_for(band.right);
    values_.resize(static_cast<std::size_t>(stride_) * (band.bottom - band.top));
  }

  void fill(Value value) { std::fill_n(values_.data(), values_.size(), value); }

  // A light handle for inner loops, which the compiler can keep in registers.
  template <class Item>
  struct RowsOfItems {
    Item* first;
    std::ptrdiff_t top;
    std::ptrdiff_t stride;

    std::ptrdiff_t index_of(int x, int y) const { return (y - top) * stride + x; }
    Item* at(int x, int y) const { return first + index_of(x, y); }
  };

  using Rows = RowsOfItems<Value>;
  using ConstRows = RowsOfItems<const Value>;

  ConstRows rows() const { return {values_.data(), top_, stride_}; }
  Rows rows() { return {values_.data(), top_, stride_}; }
  const Value* at(int x, int y) const { return &values_[static_cast<std::size_t>(y - top_) * stride_ + x]; }

  // An odd number of cache lines, or the pixels of a column would all compete for one place in the cache.
  static int stride_for(int width) { return ((width + 15) / 16 | 1) * 16; }

 private:
  Scratch<Value> values_;
  int top_ = 0;
  int stride_ = 0;
};

constexpr int most_samples = 4;  // of one pixel in one pass

// What is nearest at each pixel of a band: a depth and a face, and nothing else.
struct ZBuffer {
  BandBuffer<float> nearness;
  BandBuffer<std::int32_t> faces;
  Region used;  // outside it, the buffers hold leftovers
};

}  // namespace scanlight
