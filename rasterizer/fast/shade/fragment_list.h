#pragma once

#include <vector>

#include "rasterizer/base/scratch.h"
#include "rasterizer/plan/draw.h"

namespace scanlight {

constexpr std::int32_t pack_pixel(int x, int y) { return y << 16 | x; }
constexpr ivec2 unpack_pixel(std::int32_t pixel) { return {pixel & 0xffff, pixel >> 16}; }

// The fragments of one band that are to be shaded, packed so that no lane idles.
struct FragmentList {
  // The fragments of one draw. The last is repeated to fill a whole vector.
  struct Run {
    const Draw* draw;  // null for the background
    int first;
    int count;
    bool is_blended;

    int padded_count(int lanes) const { return (count + lanes - 1) / lanes * lanes; }
  };

  std::vector<Run> runs;  // the blended ones last
  int size = 0;
  Scratch<std::int32_t> pixels;
  Scratch<std::int32_t> faces;
  Scratch<float> nearness;  // of blended fragments only

  // From the shadow methods that judge each fragment: 1 where the lamp does not reach it.
  std::uint8_t* shadowed = nullptr;
  std::size_t shadowed_stride = 0;

  std::uint8_t* shadowed_from(int shadow) const { return shadowed + shadow * shadowed_stride; }

  void make_room(int more) {
    if (static_cast<std::size_t>(size) + more <= pixels.size()) return;
    pixels.resize(static_cast<std::size_t>(size) + more);
    faces.resize(pixels.size());
  }
};

}  // namespace scanlight
