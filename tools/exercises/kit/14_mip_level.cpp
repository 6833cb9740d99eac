// Task 14. The mip level
//
// Far away, one pixel covers many texels, and any four of them are just noise. A mip map keeps the texture at
// half size, quarter size and so on. The level to read is the one whose texels are as wide as the pixel.
//
//     ┌─┬─┬─┬─┐      ┌───┬───┐      ┌───────┐
//     ├─┼─┼─┼─┤      │   │   │      │       │
//     ├─┼─┼─┼─┤      ├───┼───┤      │       │       A texel of level n is 2ⁿ texels of level 0 wide.
//     ├─┼─┼─┼─┤      │   │   │      │       │
//     └─┴─┴─┴─┘      └───┴───┘      └───────┘
//      level 0        level 1        level 2
//
// Formula
//   (u, v) moves by per_x for one pixel to the right, and by per_y for one pixel down. In texels:
//
//   width = max(length(per_x · size), length(per_y · size))          level = max(log₂ width, 0)
//
// Example
//   In a texture of 64 × 64, per_x = (1/16, 0) is a step of 4 texels and per_y = (0, 1/32) one of 2. The
//   longer counts, so the level is 2.
//
// Hints
//   - per_x · size is taken component by component, which is what * does. Textures need not be square.
//   - log2() is the logarithm that you want; log() is the natural one.
//   - Do not round. The pipeline blends the two levels around your answer, so that no seam shows.
#include "kit.h"
using namespace kit;

double mip_level(dvec2 size, dvec2 per_x, dvec2 per_y) {
  // Your code goes here, in place of the next line.
  throw not_written;
}
