// Task 4. Back faces
//
// Half the faces of a closed model are turned away from the eye, and need not be drawn. Models list the
// corners of each face counter-clockwise as seen from outside, so a face whose corners look clockwise on the
// screen is showing its back.
//
//     ┌──► x        0                      0
//     │            ╱ ╲                    ╱ ╲
//     ▼ y         ╱   ╲                  ╱   ╲
//                1─────2                2─────1
//           counter-clockwise:         clockwise:
//              front, A < 0           back, A > 0
//
// Formula
//   The signed area of a polygon with corners p[0] to p[n − 1], where p[n] means p[0] again:
//
//   A = ½ Σ (p[i].x · p[i+1].y − p[i+1].x · p[i].y)          It is a back face if A > 0.
//
// Example
//   (0, 0), (4, 0), (0, 3) runs right and then down to the left, which is clockwise. A = 6: a back face.
//
// Hints
//   - On the screen y points down, so the sign is the opposite of the one in a geometry book.
//   - Clipping cuts corners off, so there may be more than three. The first three may lie on one line.
//   - The corner after i is (i + 1) % on_screen.size().
//   - With no area, or no corners at all, it is not a back face.
#include "kit.h"
using namespace kit;

bool is_back_face(const std::vector<dvec2>& on_screen) {
  // Your code goes here, in place of the next line.
  throw not_written;
}
