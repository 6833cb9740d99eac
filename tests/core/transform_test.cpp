#include "rasterizer/core/transform.h"

#include "tests/core/near.h"

namespace scanlight::core {

TEST_CASE("the model matrix scales, turns about x, y and z in that order, and then moves", "[transform]") {
  CHECK(rotation({90, 0, 0}) * dvec4(0, 1, 0, 1) == near(0, 0, 1, 1));
  CHECK(rotation({0, 90, 0}) * dvec4(0, 0, 1, 1) == near(1, 0, 0, 1));
  CHECK(rotation({0, 0, 90}) * dvec4(1, 0, 0, 1) == near(0, 1, 0, 1));
  // (1, 1, 1) → (2, 3, 4) → (2, -4, 3) → (3, -4, -2) → (4, 3, -2) → (14, 23, 28)
  CHECK(model_matrix({2, 3, 4}, {90, 90, 90}, {10, 20, 30}) * dvec4(1, 1, 1, 1) == near(14, 23, 28, 1));
}

TEST_CASE("a normal stays at right angles to a stretched, mirrored or flattened surface", "[transform]") {
  CHECK(normal_matrix(dmat3(scaling({2, 1, 1}))) * dvec3(1, 1, 0) == near(0.5, 1, 0));
  CHECK(normal_matrix(dmat3(scaling({-1, 1, 1}))) * dvec3(1, 1, 0) == near(-1, 1, 0));
  CHECK(normal_matrix(dmat3(scaling({2, 0, 3}))) * dvec3(1, 1, 1) == near(0, 6, 0));
  // The shear x += y lays the wall x = 0 along (1, 1, 0).
  CHECK(normal_matrix(dmat3({1, 0, 0}, {1, 1, 0}, {0, 0, 1})) * dvec3(1, 0, 0) == near(1, -1, 0));
}

TEST_CASE("the view has the eye at its origin, looking down -z", "[transform]") {
  // From +x, the world's -z is to the right.
  const dmat4 view = look_at({5, 1, 0}, {0, 1, 0}, {1, 3, 0});
  CHECK(view * dvec4(5, 1, 0, 1) == near(0, 0, 0, 1));
  CHECK(view * dvec4(1, 3, -7, 1) == near(7, 2, -4, 1));
}

TEST_CASE("a projection takes the corners of the view to those of the cube", "[transform]") {
  const dmat4 lens = perspective(90, 2, 1, 3);
  CHECK(lens * dvec4(2, 1, -1, 1) == near(1, 1, -1, 1));
  CHECK(lens * dvec4(-6, 3, -3, 1) == near(-3, 3, 3, 3));
  CHECK(divide_by_w(lens * dvec4(1, 1, -2, 1)) == near(0.25, 0.5, 0.5));
  CHECK(perspective(60, 1, 1, 3)[1][1] == near(1.7320508));
  CHECK(orthographic(4, 2, 1, 5) * dvec4(4, -2, -1, 1) == near(1, -1, -1, 1));
  CHECK(orthographic(4, 2, 1, 5) * dvec4(2, 1, -5, 1) == near(0.5, 0.5, 1, 1));
}

TEST_CASE("the viewport counts pixels from the top left", "[transform]") {
  CHECK(viewport({640, 480}) * dvec4(-1, 1, -1, 1) == near(0, 0, 0, 1));
  CHECK(viewport({640, 480}) * dvec4(0.5, -1, 1, 1) == near(480, 480, 1, 1));
}

}  // namespace scanlight::core
