// Task 17. The irregular z-buffer's test
//
// A shadow map measures on a grid, beside the points that matter, and so has jagged edges and acne. The
// irregular z-buffer takes the very points that the camera sees as the lamp's samples, and tests each against
// the triangles themselves. Its shadows are exact.
//
//        as the lamp sees it               from the side
//               a                             ↓ light
//              ╱ ╲                          ○           lit: in front
//             ╱ ● ╲     ○               a───────c
//            b─────c                        ●           hidden: behind
//
// Formula
//   All is given in the lamp's view: its rays run along z, and a larger z is farther from it.
//   With p the sample, take twice the signed areas that it makes with each edge, in x and y alone:
//
//   A = (b.x − p.x)(c.y − p.y) − (b.y − p.y)(c.x − p.x),  and B from c and a,  and C from a and b
//
//   The ray goes through the triangle if all three are ≥ 0, or all three are ≤ 0. It does so at the depth
//
//   z = (A · a.z + B · b.z + C · c.z) / (A + B + C)          The sample is hidden if z < p.z.
//
// Example
//   (0, 0, 1), (4, 0, 1), (0, 4, 5) is 2 deep at x = y = 1. It hides (1, 1, 3), and not (1, 1, 1.5).
//
// Hints
//   - A triangle casts its shadow whichever way it faces.
//   - A ray right through an edge counts as a hit, or light would leak between two triangles.
//   - Seen edge-on, a triangle has A + B + C = 0 and hides nothing.
//   - You need no bias. The pipeline has allowed for rounding, so that a surface does not hide itself.
#include "kit.h"
using namespace kit;

bool hides(const Corners<dvec3>& triangle, dvec3 sample) {
  // Your code goes here, in place of the next line.
  throw not_written;
}
