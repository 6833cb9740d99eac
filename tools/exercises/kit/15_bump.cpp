// Task 15. Bump mapping
//
// We see small bumps by their shading, and lighting sees nothing but the normal. So Blinn left the surface
// flat, and tilted its normal as if it rose and fell with a picture of heights.
//
//        │ │ │ │ │ │ │             ╱‾‾‾╲              │ ╲ ╲ │ ╱ ╱ │
//      ───────────────── + ───────╱     ╲─────── = ─────────────────
//        a flat surface          the heights        normals lean downhill
//
// Formula
//   height({du, dv}) reads the picture that many texels away from the point. How far it falls is
//
//   downhill = (height({-1, 0}) − height({1, 0}),  height({0, -1}) − height({0, 1}))
//
//   The pipeline multiplies that by the material's strength, and hands it to bumped() as `slope`.
//   along.u and along.v point where u and v rise. Make each level with the surface, and of length 1:
//
//   U = normalize(along.u − (along.u · n) n), and V likewise          n is `normal`, of length 1
//   bumped = normalize(n + slope.x · U + slope.y · V)
//
// Example
//   With n = (0, 0, 1), along.u = (2, 0, 0) and slope = (1, 0), the new normal is (0.707, 0, 0.707).
//
// Hints
//   - The difference spans two texels, and is not halved.
//   - U and V need not be at right angles to each other, and the texture may be mirrored. So do not take V
//     from a cross product.
#include "kit.h"
using namespace kit;

dvec2 downhill(const Height& height) {
  // Your code goes here, in place of the next line.
  throw not_written;
}

dvec3 bumped(dvec3 normal, const Tangents& along, dvec2 slope) {
  // Your code goes here, in place of the next line.
  throw not_written;
}
