// Task 6. A line
//
// Pixel (x, y) is a square whose centre is at (x + ½, y + ½). A shallow line gets one pixel in each column:
// the one that it is in as it passes the column's centre. A steep line gets one in each row.
//
//         0   1   2   3   4
//       a───┬───┬───┬───┬───┐
//     0 │███│███│ ? │   │   │        from a = (0, 0) to b = (5, 2)
//       ├───┼───┼───┼───┼───┤
//     1 │   │   │ ? │███│███│        In column 2 the line passes right between two pixels.
//       └───┴───┴───┴───┴───b        Either will do, but take one.
//
// Formula
//   A line is steep if |b.y − a.y| ≥ |b.x − a.x|. For one that is not, name its ends so that a.x ≤ b.x. Then:
//
//   columns   every whole x with a.x ≤ x + ½ < b.x: that is, ceil(a.x − ½) ≤ x < ceil(b.x − ½)
//   row       y = floor(a.y + (x + ½ − a.x) · (b.y − a.y) / (b.x − a.x))
//
//   For a steep line, let x and y change roles: step through the rows, and work out the column of each.
//
// Example
//   In the figure, column 3 has its centre at 3.5. There the line is at y = 3.5 · 2/5 = 1.4, in row 1.
//
// Hints
//   - Give each pixel as a Span that is one wide: pixels.push_back({y, x, x + 1}). The row always comes
//     first, for a steep line too. The order of the pixels does not matter.
//   - The ends need not be whole numbers, and may lie off the screen. int(-0.3) is 0, but floor(-0.3) is -1:
//     write int(floor(y)).
//   - std::swap(a, b) exchanges the ends. A line of no length has no pixels.
#include "kit.h"
using namespace kit;

std::vector<Span> scan_line(dvec2 a, dvec2 b) {
  // Your code goes here, in place of the next line.
  throw not_written;
}
