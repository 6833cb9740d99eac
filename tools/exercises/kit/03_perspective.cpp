// Task 3. Perspective, and the viewport
//
// Far things look small. No matrix can divide by distance, so the perspective matrix puts the distance, −z,
// into w, and the pipeline divides by w afterwards. What the camera sees then fills a cube from -1 to 1. The
// viewport matrix stretches that cube over the pixels.
//
//                  ╱│                       1 ┌───────┐               (0, 0) ┌───────────► x
//              ╱│   │    perspective,         │       │    viewport          │           │
//     eye ●  fov│   │    then ÷ w   →         │   +   │       →              │           │
//              ╲│   │                         │       │                      ▼───────────┘
//                  ╲│                      -1 └───────┘                      y     (width, height)
//            near  far                       -1       1
//
// Formula
//   With n = near_plane and f = far_plane, which are positive distances, and zoom = 1 / tan(fov / 2):
//
//                 │ zoom / aspect  0      0                    0               │
//   perspective = │ 0              zoom   0                    0               │
//                 │ 0              0     −(f + n) / (f − n)   −2 f n / (f − n) │
//                 │ 0              0     −1                    0               │
//
//   With W = size.x and H = size.y. Rows of pixels count downward, and depth runs from 0 (near) to 1 (far):
//
//                 │ W/2   0     0     W/2 │
//   viewport    = │ 0    −H/2   0     H/2 │
//                 │ 0     0     1/2   1/2 │
//                 │ 0     0     0     1   │
//
// Example
//   With fov 90, aspect 1, near 1 and far 3, the point (1, 1, -1) becomes (1, 1, -1, 1): the top right of
//   the near plane. A viewport of 640 × 480 takes that to (640, 0), at depth 0.
//
// Hints
//   - fov is the whole angle from the bottom of the picture to the top, in degrees. tan() takes radians.
//   - Give from_rows() all four rows here: perspective's last is not 0 0 0 1.
//   - size holds ints, and in C++ 5 / 2 is 2 and 1 / 2 is 0. Write size.x / 2.0.
#include "kit.h"
using namespace kit;

dmat4 perspective(double fov_degrees, double aspect, double near_plane, double far_plane) {
  // Your code goes here, in place of the next line.
  throw not_written;
}

dmat4 viewport(ivec2 size) {
  // Your code goes here, in place of the next line.
  throw not_written;
}
