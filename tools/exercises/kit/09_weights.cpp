// Task 9. Perspective-correct weights
//
// A triangle has its colours, normals and texture coordinates at the corners, and a pixel gets a blend of the
// three. Its barycentric weights say how much of each. But halfway across the screen is not halfway across
// the surface, because the far half looks smaller, so the weights need a correction.
//
//            a                      screen
//           ╱│╲                       │        ● far, w = 3
//          ╱ │ ╲                      │      ╱
//         ╱γ p β╲        eye ● ─ ─ ─ ─½─ ─ ¼         The middle of what you see is
//        ╱ ╱ α ╲ ╲                    │  ╱           only a quarter of the way along.
//       b─────────c                   │● near, w = 1
//
// Formula
//   area(a, b, c) = ½ ((b.x − a.x)(c.y − a.y) − (b.y − a.y)(c.x − a.x)), which has a sign.
//   A corner's weight is the share of the area that lies opposite it:
//
//   (α, β, γ) = (area(p, b, c), area(a, p, c), area(a, b, p)) / area(a, b, c)
//
//   To correct them, divide each by its corner's w, and scale the three so that they add up to 1 again:
//
//   corrected = (α / w[0], β / w[1], γ / w[2]) / (α / w[0] + β / w[1] + γ / w[2])
//
// Example
//   In (0, 0), (4, 0), (0, 4), the point (2, 0) has the weights (0.5, 0.5, 0). With w = 1, 3, 1 they become
//   (0.75, 0.25, 0).
//
// Hints
//   - Keep the signs. The point may be a little outside the triangle, where a weight is negative, and the
//     corners may run either way round.
//   - The picture shows it if you leave the correction out: straight lines bend where two triangles meet.
#include "kit.h"
using namespace kit;

dvec3 barycentric(const Corners<dvec2>& corners, dvec2 point) {
  // Your code goes here, in place of the next line.
  throw not_written;
}

dvec3 correct_perspective(dvec3 on_screen, const Corners<double>& w) {
  // Your code goes here, in place of the next line.
  throw not_written;
}
