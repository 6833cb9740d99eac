#include "rasterizer/core/bump.h"

#include "tests/core/near.h"

namespace scanlight::core {

TEST_CASE("the tangents point where u and v rise, also on a mirrored picture", "[bump]") {
  const Corners<vec3> positions{{{0, 0, 0}, {2, 0, 0}, {2, 3, 0}}};
  const Tangents plain = tangents_of(positions, {{{0, 0}, {1, 0}, {1, 1}}});
  CHECK(plain.u == near(2, 0, 0));
  CHECK(plain.v == near(0, 3, 0));
  const Tangents mirrored = tangents_of(positions, {{{1, 0}, {0, 0}, {0, 1}}});
  CHECK(mirrored.u == near(-2, 0, 0));
  CHECK(mirrored.v == near(0, 3, 0));
}

TEST_CASE("the slope is the fall over two texels", "[bump]") {
  CHECK(downhill([](vec2 step) { return 0.5F + 0.1F * step.x - 0.2F * step.y; }) == near(-0.2, 0.4));
}

TEST_CASE("the normal leans downhill, whatever the tangents' length and tilt", "[bump]") {
  const Tangents along{{5, 0, 2}, {0, 0.1, 0}};
  CHECK(bumped({0, 0, 1}, along, {0.75, 0}) == near(0.6, 0, 0.8));
  CHECK(bumped({0, 0, 1}, along, {2, -2}) == near(2 / 3.0, -2 / 3.0, 1 / 3.0));
}

}  // namespace scanlight::core
