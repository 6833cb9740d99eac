// Task 8. The z-test
//
// Triangles come in any order, and may pass through each other. The z-buffer holds, for each pixel, the depth
// of the nearest thing drawn there so far. A triangle gets the pixel only if it is nearer still.
//
//                  ╲   ╱
//     eye ● ─ ─ ─ ─ A ╱ ─ ─ ─      Here A is nearer,
//                    ╳
//         ● ─ ─ ─ ─ B ╲ ─ ─ ─      and here B is. No order of drawing could get both right.
//                  ╱   ╲
//            0 ─── depth ───► 1
//
// Formula
//   A pixel has three weights, which add up to 1 and say how much it takes from each corner:
//
//   depth = on_screen.x · depths[0] + on_screen.y · depths[1] + on_screen.z · depths[2]
//
//   It wins if its depth is less than the one that the z-buffer holds. In a tie, what was drawn first stays.
//
// Example
//   With depths 0.25, 0.5 and 1, and weights (0.5, 0.5, 0), the depth is 0.375. That beats a held 0.4.
//
// Hints
//   - These depths have been divided by w already, and a flat triangle is still flat after that. So depth,
//     alone of all that a triangle carries, needs no perspective correction.
//   - Where nothing has been drawn yet, `held` is infinite.
//   - Allow no margin. Far from the eye, depths differ only in their last digits.
#include "kit.h"
using namespace kit;

double depth_at(const Corners<double>& depths, dvec3 on_screen) {
  // Your code goes here, in place of the next line.
  throw not_written;
}

bool is_nearer(double depth, double held) {
  // Your code goes here, in place of the next line.
  throw not_written;
}
