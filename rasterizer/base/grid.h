// The screen as a grid of pixels, from the top left.
#pragma once

#include <array>

namespace scanlight {

// Vertices snap to 1/256 of a pixel. From then on coverage is exact.
constexpr int subpixel_bits = 8;
constexpr int subpixels = 1 << subpixel_bits;

// The pixels of row y from `begin` up to, but not including, `end`.
struct Span {
  int y;
  int begin;
  int end;
};

namespace core {

// Something that a triangle has at each of its corners.
template <class Value>
using Corners = std::array<Value, 3>;

}  // namespace core
}  // namespace scanlight
