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
//   A corner's height over the plane is h = dot(plane, position). The near plane is (0, 0, 1, 1), so that
//   h = z + w. The pipeline also hands you the far plane and the sides: the same code serves them all.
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
