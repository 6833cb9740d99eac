#include "rasterizer/core/depth.h"

#include "tests/core/near.h"

namespace scanlight::core {

TEST_CASE("depth is a plain blend by the screen's weights", "[depth]") {
  CHECK(depth_at({0.2, 0.4, 0.8}, {0.5, 0.125, 0.375}) == near(0.45));
}

TEST_CASE("the nearer fragment passes, and at equal depth the first stays", "[depth]") {
  CHECK(is_nearer(0.3, 0.4));
  CHECK_FALSE(is_nearer(0.4, 0.3));
  CHECK_FALSE(is_nearer(0.4, 0.4));
  CHECK(is_nearer(1, nothing_drawn));
}

}  // namespace scanlight::core
