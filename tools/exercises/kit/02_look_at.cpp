// Task 2. Look-at
//
// The rest of the pipeline knows only one camera: it sits at the origin and looks down -z, with y up. The
// view matrix moves and turns the whole world until the real camera is that one.
//
//                   top (y)
//                    ▲
//                    │
//     back (z) ◄─────● eye ─ ─ ─ ─ ─ ─ ─ ─► target
//                   ╱
//                  ▼ right (x), toward you
//
// Formula
//   back  = normalize(eye − target)          The camera's three axes, each of length 1 and at right
//   right = normalize(up × back)             angles to the others. `up` only says roughly where the
//   top   = back × right                     top is: it may lean, and may have any length.
//
//       │ right.x  right.y  right.z  −right·eye │
//   V = │ top.x    top.y    top.z    −top·eye   │      Each row measures how far a point is from
//       │ back.x   back.y   back.z   −back·eye  │      the eye, along one of the axes.
//       │ 0        0        0         1         │
//
// Example
//   From eye (5, 0, 0) toward target (0, 0, 0) with up (0, 1, 0): back is (1, 0, 0), right is (0, 0, -1) and
//   top is (0, 1, 0). V takes the target to (0, 0, -5), five units straight ahead.
//
// Hints
//   - a × b is cross(a, b), and its order matters. a·b is dot(a, b). a * b is neither of them.
//   - A row can be made of a dvec3 and a number: from_rows({right, 0.5}, ...).
//   - `up` is never parallel to the line of sight, and the eye is never at the target.
#include "kit.h"
using namespace kit;

dmat4 look_at(dvec3 eye, dvec3 target, dvec3 up) {
  // Your code goes here, in place of the next line.
  throw not_written;
}
