#include "rasterizer/core/shadow.h"

#include "tests/core/near.h"

namespace scanlight::core {

TEST_CASE("a point is lit unless the map holds something nearer", "[shadow]") {
  CHECK(shadow_map_test(5, 4) == near(0));
  CHECK(shadow_map_test(5, 5) == near(1));
  CHECK(shadow_map_test(5, infinity) == near(1));
  CHECK(lifted({1, 0, 0}, {0, 1, 0}, 0.5, 1) == near(1, 0.4, 0));
}

TEST_CASE("a triangle hides the samples that are within it and behind it", "[shadow]") {
  // Its depth is 2 + x / 2.
  for (const Corners<vec3>& corners :
       {Corners<vec3>{{{0, 0, 2}, {4, 0, 4}, {0, 4, 2}}}, {{{0, 0, 2}, {0, 4, 2}, {4, 0, 4}}}}) {
    const Occluder under_sun = occluder_of(corners, true, 1e-4F);
    CHECK(hides(under_sun, {{2, 1}, 3.01F}, true));
    CHECK_FALSE(hides(under_sun, {{2, 1}, 3}, true));  // on the triangle itself
    CHECK_FALSE(hides(under_sun, {{2, 1}, 2.9F}, true));
    CHECK(hides(under_sun, {{2, 2}, 9}, true));  // on an edge
    for (const vec2 beside : {vec2(2.01, 2), vec2(-0.01, 1), vec2(1, -0.01)})
      CHECK_FALSE(hides(under_sun, {beside, 9}, true));

    // A bulb's ray (0.4, 0.4, 1) · depth meets it at depth 2.5. The ray (0.8, 0.5, 1) meets its plane past
    // the edge.
    const Occluder under_bulb = occluder_of(corners, false, 1e-4F);
    CHECK(hides(under_bulb, {{0.4, 0.4}, 2.51F}, false));
    CHECK_FALSE(hides(under_bulb, {{0.4, 0.4}, 2.49F}, false));
    CHECK_FALSE(hides(under_bulb, {{0.8, 0.5}, 9}, false));
  }
}

TEST_CASE("a triangle that the light sees edge on hides nothing", "[shadow]") {
  CHECK_FALSE(hides(occluder_of({{{1, 0, 1}, {1, 4, 1}, {1, 0, 3}}}, true, 1e-4F), {{1, 1}, 9}, true));
}

}  // namespace scanlight::core
