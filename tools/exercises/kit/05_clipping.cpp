// Task 5. Clipping at the near plane
//
// Behind the eye w is negative, and dividing by it would fold a corner back into the picture, upside down. So
// each triangle is first cut at the near plane, and only the part beyond that is kept.
//
//       inside      a─────────b                   a─────────b
//        h ≥ 0       ╲       ╱                     ╲       ╱
//     ────────────────╲─────╱───────     →          q─────p          a, b, c becomes a, b, p, q
//       outside        ╲   ╱
//        h < 0           c
//
// Formula
//   Positions are in clip space: (x, y, z, w) as task 3's matrix gives them, before the divide by w. What is
//   beyond the near plane has z / w ≥ −1, that is, z + w ≥ 0. So that plane is written (0, 0, 1, 1), and a
//   corner's height over it is h = dot(plane, position). The same code serves the far plane and the sides.
//
//   Sutherland and Hodgman go once round the polygon. For each side, from `here` to `next`:
//     1. If `here` is inside, keep it.
//     2. If one end is inside and the other is not, add the point where the side crosses the plane:
//
//          t = h(here) / (h(here) − h(next))          crossing = here + t · (next − here)
//
// Example
//   A side runs from height 1 to height -3. Then t = 1 / (1 + 3): it crosses a quarter of the way along.
//
// Hints
//   - A ClipVertex has a `position` and `weights`. Blend both by the same t: the weights are how the new
//     corner gets its colour and its place on the texture.
//   - mix(a, b, t) is a + t · (b − a). Add a corner with kept.push_back({position, weights}).
//   - The last side runs from the last corner back to the first.
//   - The polygon may have any number of corners, or none. If nothing is inside, return an empty list.
#include "kit.h"
using namespace kit;

std::vector<ClipVertex> clip(const std::vector<ClipVertex>& polygon, dvec4 plane) {
  // Your code goes here, in place of the next line.
  throw not_written;
}
