// Task 1. The model matrix
//
// A model is made once, around its own origin. One matrix then puts it into the world: it scales the model,
// turns it, and moves it to its place, in that order.
//
//        y               y                    y                 y       ┌─┐
//        │               │                  ┌─┤                 │       │ │
//        ├─┐     scale   ├─────┐    turn    │ │        move     │       └─●  place
//        ●─┴── x   →     ●─────┴─ x   →     └─●──── x    →      └──────────── x
//
// Formula
//   M = T · Rz · Ry · Rx · S       A point is a column to the right of M, so S acts first and T last.
//
//       │ sx 0  0  0 │         │ 1 0 0 px │      (sx, sy, sz) is `scale`, and (px, py, pz) is `place`.
//   S = │ 0  sy 0  0 │     T = │ 0 1 0 py │      Below, c and s are the cosine and sine of degrees.x in Rx,
//       │ 0  0  sz 0 │         │ 0 0 1 pz │      of degrees.y in Ry, and of degrees.z in Rz.
//       │ 0  0  0  1 │         │ 0 0 0 1  │
//
//        │ 1  0  0  0 │         │  c  0  s  0 │         │ c -s  0  0 │
//   Rx = │ 0  c -s  0 │    Ry = │  0  1  0  0 │    Rz = │ s  c  0  0 │
//        │ 0  s  c  0 │         │ -s  0  c  0 │         │ 0  0  1  0 │
//        │ 0  0  0  1 │         │  0  0  0  1 │         │ 0  0  0  1 │
//
// Example
//   With scale (2, 1, 1), degrees (0, 0, 90) and place (5, 0, 0), the point (1, 0, 0) is stretched to
//   (2, 0, 0), turned to (0, 2, 0) and moved to (5, 2, 0).
//
// Hints
//   - from_rows() takes a matrix as it is written above. This one moves everything 7 along x:
//         dmat4 move = from_rows({1, 0, 0, 7}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1});
//   - a * b is the product of two matrices.
//   - sin() and cos() take radians: cos(radians(degrees.x)).
#include "kit.h"
using namespace kit;

dmat4 model_matrix(dvec3 scale, dvec3 degrees, dvec3 place) {
  // Your code goes here, in place of the next line.
  throw not_written;
}
