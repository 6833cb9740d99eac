#include "rasterizer/core/clip.h"

#include "tests/core/near.h"

namespace scanlight::core {

namespace {

std::vector<ClipVertex> triangle_at_depths(double a, double b, double c) {
  return {{{0, 0, a, 1}, {1, 0, 0}}, {{4, 0, b, 1}, {0, 1, 0}}, {{0, 4, c, 1}, {0, 0, 1}}};
}

}  // namespace

TEST_CASE("cutting off one corner leaves four, and cutting off two leaves three", "[clip]") {
  // Heights above the near plane: -1, 3 and 1.
  const auto four = clip(triangle_at_depths(-2, 2, 0), near_side);
  REQUIRE(four.size() == 4);
  CHECK(four[0].position == near(1, 0, -1, 1));
  CHECK(four[0].weights == near(0.75, 0.25, 0));
  CHECK(four[1].position == near(4, 0, 2, 1));
  CHECK(four[2].position == near(0, 4, 0, 1));
  CHECK(four[3].position == near(0, 2, -1, 1));

  // Heights below the far plane: 1, -3 and -1.
  const auto three = clip(triangle_at_depths(0, 4, 2), far_side);
  REQUIRE(three.size() == 3);
  CHECK(three[1].position == near(1, 0, 1, 1));
  CHECK(three[2].weights == near(0.5, 0, 0.5));
}

TEST_CASE("a triangle on a plane is kept whole, and one beyond it is gone", "[clip]") {
  CHECK(clip(triangle_at_depths(-1, -1, -1), near_side).size() == 3);
  CHECK(clip(triangle_at_depths(-2, -3, -1.1), near_side).empty());
}

TEST_CASE("a face that runs clockwise on the screen is a back face", "[clip]") {
  CHECK(is_back_face({{0, 0}, {4, 0}, {0, 3}}));  // right, and then down
  CHECK_FALSE(is_back_face({{0, 0}, {0, 3}, {4, 0}}));
  CHECK(is_back_face({{0, 0}, {2, 0}, {4, 0}, {0, 3}}));  // its first three corners are in a line
}

}  // namespace scanlight::core
