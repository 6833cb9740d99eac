// Where a picture's colour jumps. Edges stay in place when the colours are wrong.
#pragma once

#include <cstdint>
#include <vector>

#include "rasterizer/base/image.h"

namespace scanlight {

struct Edges {
  explicit Edges(const Image& picture);

  // Bit 0 is set if the pixel differs clearly from the one to its right, and bit 1 if from the one below.
  std::uint8_t at(int x, int y) const { return bits[static_cast<std::size_t>(y) * width + x]; }

  int width, height;
  std::vector<std::uint8_t> bits;
};

// The edges that only one of the two has.
std::size_t unmatched_edges(const Edges& a, const Edges& b);

// 1 if each of our edges has one of theirs within a pixel, and near 0 if no more do than by chance.
double edge_agreement(const Edges& theirs, const Edges& ours);

}  // namespace scanlight
