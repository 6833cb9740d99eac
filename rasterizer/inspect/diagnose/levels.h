// Opaque colours as three levels of 0..255.
#pragma once

#include <algorithm>
#include <cstdlib>

#include "rasterizer/base/image.h"

namespace scanlight {

using glm::ivec3;

inline ivec3 levels_of(Rgba8 color) { return {color.r, color.g, color.b}; }
inline int largest_of(ivec3 levels) { return std::max(std::max(levels.r, levels.g), levels.b); }

inline int gap_between(Rgba8 a, Rgba8 b) {
  return largest_of({std::abs(a.r - b.r), std::abs(a.g - b.g), std::abs(a.b - b.b)});
}

// The picture's edge goes on for ever.
inline Rgba8 clamped_at(const Image& picture, ivec2 pixel) {
  return picture.at(std::clamp(pixel.x, 0, picture.width - 1), std::clamp(pixel.y, 0, picture.height - 1));
}

// The least gap between a colour and a pixel or one of its eight neighbours.
inline int gap_around(const Image& picture, ivec2 pixel, Rgba8 color) {
  int least = 255;
  for (int y = -1; y <= 1; ++y) {
    for (int x = -1; x <= 1; ++x)
      least = std::min(least, gap_between(clamped_at(picture, pixel + ivec2(x, y)), color));
  }
  return least;
}

// The least and greatest level of each channel in a part of a picture.
struct LevelRange {
  Rgba8 low{255, 255, 255}, high{0, 0, 0};

  LevelRange() = default;
  LevelRange(const Image& picture, ivec2 first, ivec2 last) { add(picture, first, last); }

  void add(const Image& picture, ivec2 first, ivec2 last) {
    for (int y = std::max(first.y, 0); y <= std::min(last.y, picture.height - 1); ++y) {
      for (int x = std::max(first.x, 0); x <= std::min(last.x, picture.width - 1); ++x) {
        add(picture.at(x, y));
      }
    }
  }

  void add(Rgba8 color) {
    low = {std::min(low.r, color.r), std::min(low.g, color.g), std::min(low.b, color.b)};
    high = {std::max(high.r, color.r), std::max(high.g, color.g), std::max(high.b, color.b)};
  }

  int contrast() const { return gap_between(high, low); }
  int distance_to(Rgba8 color) const {
    return largest_of(glm::max(levels_of(low) - levels_of(color), levels_of(color) - levels_of(high)));
  }
};

}  // namespace scanlight
