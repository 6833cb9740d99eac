#include "rasterizer/inspect/diagnose/edges.h"

#include <algorithm>

#include "rasterizer/inspect/diagnose/levels.h"

namespace scanlight {

Edges::Edges(const Image& picture)
    : width(picture.width), height(picture.height), bits(picture.pixels.size()) {
  const auto jumps = [](Rgba8 a, Rgba8 b) { return gap_between(a, b) > 16; };
  for (int y = 0; y + 1 < height; ++y) {
    const Rgba8 *row = &picture.at(0, y), *below = &picture.at(0, y + 1);
    std::uint8_t* found = &bits[static_cast<std::size_t>(y) * width];
    for (int x = 0; x + 1 < width; ++x) found[x] = jumps(row[x], row[x + 1]) + 2 * jumps(row[x], below[x]);
  }
}

std::size_t unmatched_edges(const Edges& a, const Edges& b) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < a.bits.size(); ++i) {
    const int apart = a.bits[i] ^ b.bits[i];
    count += (apart & 1) + (apart >> 1);
  }
  return count;
}

double edge_agreement(const Edges& theirs, const Edges& ours) {
  const auto has_one_near = [&](int x, int y) {
    for (int row = std::max(y - 1, 0); row <= std::min(y + 1, theirs.height - 1); ++row) {
      for (int column = std::max(x - 1, 0); column <= std::min(x + 1, theirs.width - 1); ++column) {
        if (theirs.at(column, row)) return true;
      }
    }
    return false;
  };
  double edges = 0, found = 0, by_chance = 0;
  for (int y = 0; y < ours.height; ++y) {
    for (int x = 0; x < ours.width; ++x) {
      if (!ours.at(x, y)) continue;
      ++edges;
      found += has_one_near(x, y);
      by_chance += has_one_near((x + 7) % ours.width, (y + 5) % ours.height);
    }
  }
  return (found - by_chance) / (edges - by_chance + 1);
}

}  // namespace scanlight
