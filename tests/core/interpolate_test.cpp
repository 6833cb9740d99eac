#include "rasterizer/core/interpolate.h"

#include "tests/core/near.h"

namespace scanlight::core {

TEST_CASE("a corner's weight is the share of the area opposite it", "[interpolate]") {
  const Corners<vec2> corners{{{1, 1}, {5, 1}, {1, 9}}};
  CHECK(barycentric(corners, {5, 1}) == near(0, 1, 0));
  CHECK(barycentric(corners, {3, 2}) == near(0.375, 0.5, 0.125));
  CHECK(barycentric(corners, {0, 1}) == near(1.25, -0.25, 0));
  CHECK(blend<float>({8, 16, 80}, {0.375, 0.5, 0.125}) == near(21));
}

TEST_CASE("halfway across the screen is less than halfway to a farther corner", "[interpolate]") {
  CHECK(correct_perspective({0.5, 0.5, 0}, {1, 3, 7}) == near(0.75, 0.25, 0));
  CHECK(correct_perspective({0.25, 0.25, 0.5}, {1, 2, 4}) == near(0.5, 0.25, 0.25));
}

TEST_CASE("weights from just outside are brought back to the triangle", "[interpolate]") {
  CHECK(kept_inside({0.2, 0.3, 0.5}) == near(0.2, 0.3, 0.5));
  CHECK(kept_inside({0.6, -0.1, 0.5}) == near(0.5, 0, 0.5));
  CHECK(kept_inside({-0.2, 0.7, 0.5}) == near(0, 0.7, 0.3));
}

}  // namespace scanlight::core
