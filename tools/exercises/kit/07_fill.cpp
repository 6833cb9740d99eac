// Task 7. The scanline fill
//
// A triangle covers the pixels whose centres, at (x + ½, y + ½), are inside it. In each row those pixels lie
// side by side, between two of its edges. So a triangle is a list of spans, one for each row.
//
//              top
//               ●
//             ╱█│            The long edge runs all the way from the top to the bottom.
//           ╱███│            The other side bends at the middle corner.
//   middle ●████│            Either may be the left one.
//            ╲██│
//              ╲│
//               ● bottom
//
// Formula
//   first(p) = ceil(p − ½) is the first row or column whose centre is at p or past it.
//   The edge from a to b crosses the height c at x = a.x + (c − a.y) · (b.x − a.x) / (b.y − a.y).
//
//   1. Sort the corners by y, into top, middle and bottom.
//   2. Take each row y with first(top.y) ≤ y < first(bottom.y). Its centre is at the height c = y + ½.
//   3. Find where the long edge crosses c, and where the other side does: that is the edge from top to middle
//      while c < middle.y, and after that the edge from middle to bottom.
//   4. Call the smaller `left` and the larger `right`, and add the span {y, first(left), first(right)}.
//
//   A centre exactly on an edge thus counts for a top or a left edge, and not for a bottom or a right
//   one. By this top-left rule, triangles that share an edge leave no gap and cover no pixel twice.
//
// Example
//   For (0, 0), (4, 0), (0, 4), row 0 has left = 0 and right = 3.5, so its span is {0, 0, 3}: pixels 0, 1 and
//   2. The centre of pixel 3 is on a right edge.
//
// Hints
//   - std::sort(corners.begin(), corners.end(), [](dvec2 a, dvec2 b) { return a.y < b.y; });
//   - Make first() a function of its own, above this one, that returns int(ceil(p - 0.5)).
//   - Corners may run either way round, and may lie off the screen. Do not round them.
//   - You may test each pixel of the bounding box against the three edges instead, and give one-pixel spans.
//     Only the pixels count, not their order or how they are grouped.
#include "kit.h"
using namespace kit;

std::vector<Span> scan_triangle(Corners<dvec2> corners) {
  // Your code goes here, in place of the next line.
  throw not_written;
}
