// Task 16. The shadow-map test
//
// A point is in shadow if the lamp cannot see it. So the scene is first drawn from the lamp, and the z-buffer
// of that picture is kept: the shadow map. A point is lit unless the map holds something nearer there.
//
// But a texel holds the depth at its own centre. On a slope, half of the very surface that it measured lies
// deeper than that, and would shadow itself in stripes: acne. So the point is first lifted off its surface.
//
//       │ texel │ texel │    ↓ light
//       ╲       ┊       ┊
//       ──●─────┐       ┊    ● the depth that the texel holds
//           ╲ x │       ┊    x deeper than that, and wrongly in shadow
//               └──●─────
//                    ╲ x
//
// Formula
//   A texel's centre is at most √½ = 0.71 of its width away, so a lift of 0.8 clears it at any slope:
//
//   lifted = point + 0.8 · texel_width · lit_side
//
//   shadow_map_test = 0 if held < depth, and otherwise 1          This multiplies the lamp's light.
//
// Example
//   A point lies 5 from the lamp. If the map holds 3 there, it gets 0. If the map holds 5, it gets 1.
//
// Hints
//   - lit_side is the face's normal, of length 1, on the side of the lamp.
//   - Depths are distances from the lamp. Where the lamp saw nothing, `held` is infinite.
//   - The test needs no bias of its own. Try a lift of 0 to see acne, and of 20 to see shadows come loose.
#include "kit.h"
using namespace kit;

dvec3 lifted(dvec3 point, dvec3 lit_side, double texel_width) {
  // Your code goes here, in place of the next line.
  throw not_written;
}

double shadow_map_test(double depth, double held) {
  // Your code goes here, in place of the next line.
  throw not_written;
}
