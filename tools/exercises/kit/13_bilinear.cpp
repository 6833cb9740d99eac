// Task 13. Bilinear filtering
//
// A texture is a picture laid on a surface. (u, v) runs from (0, 0) at its bottom left to (1, 1). A pixel
// seldom falls right on a texel's centre, so it gets a blend of the four centres around it.
//
//     (x, y + 1) ●───────────● (x + 1, y + 1)
//                │           │
//                ├── s ─p    │
//                │      t    │
//         (x, y) ●──────┴────● (x + 1, y)
//
// Formula
//   p = uv · size − ½             in texels, less ½ because texel (0, 0) has its centre at (½, ½)
//   (x, y) = floor(p)             (s, t) = p − (x, y)
//
//   lower  = (1 − s) · texel(x, y)     + s · texel(x + 1, y)
//   upper  = (1 − s) · texel(x, y + 1) + s · texel(x + 1, y + 1)
//   colour = (1 − t) · lower + t · upper
//
// Example
//   In a texture of 4 × 4, uv = (0.5, 0.375) gives p = (1.5, 1): half of texel (1, 1) and half of (2, 1).
//
// Hints
//   - texel(x, y) gives red, green, blue and alpha. It takes any ints, and wraps those outside the picture.
//   - Near the left and bottom edges p is negative, and there int() is not floor().
//   - mix(a, b, s) is (1 − s) · a + s · b.
#include "kit.h"
using namespace kit;

dvec4 bilinear(const Texel& texel, dvec2 size, dvec2 uv) {
  // Your code goes here, in place of the next line.
  throw not_written;
}
