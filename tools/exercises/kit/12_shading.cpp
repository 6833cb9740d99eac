// Task 12. Flat, Gouraud and Phong shading
//
// All three use the same lighting equation. They differ only in where they work it.
//
//          flat                Gouraud                Phong
//           ╱╲                    ☼                     ╱╲
//          ╱  ╲                  ╱ ╲                   ╱☼☼╲           ☼ is one call of light()
//         ╱ ☼  ╲                ╱   ╲                 ╱☼☼☼☼╲
//        ╱──────╲              ☼─────☼               ╱☼☼☼☼☼☼╲
//     once for a face     once for a corner      once for a pixel
//
// Formula
//   light({position, normal}) gives the colour of a point, and needs a normal of length 1.
//   blend(a, b, c) = weights.x · a + weights.y · b + weights.z · c
//
//   flat            light({(a + b + c) / 3, normalize((b − a) × (c − a))})       for the positions a, b, c
//   light_corners   light(corner) for each corner, with every channel clamped to 0..1
//   gouraud         blend(the three colours)
//   phong           light({blend(the positions), normalize(blend(the normals))})
//
// Example
//   Halfway between the normals (1, 0, 0) and (0, 0, 1), the blend is (0.5, 0, 0.5). That is only 0.707 long,
//   and would dim the highlight. Phong shading lights with (0.707, 0, 0.707).
//
// Hints
//   - clamp(color, 0.0, 1.0) clamps all three channels. Only light_corners clamps.
//   - In the window, the `shading` control says which of your functions draw. Watch the highlight: Gouraud
//     shading misses one that falls between the corners.
#include "kit.h"
using namespace kit;

dvec3 flat(const Corners<dvec3>& positions, const Light& light) {
  // Your code goes here, in place of the next line.
  throw not_written;
}

Corners<dvec3> light_corners(const Corners<Site>& corners, const Light& light) {
  // Your code goes here, in place of the next line.
  throw not_written;
}

dvec3 gouraud(const Corners<dvec3>& colors, dvec3 weights) {
  // Your code goes here, in place of the next line.
  throw not_written;
}

dvec3 phong(const Corners<Site>& corners, dvec3 weights, const Light& light) {
  // Your code goes here, in place of the next line.
  throw not_written;
}
