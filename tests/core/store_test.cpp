#include "rasterizer/core/store.h"

#include "tests/core/near.h"

namespace scanlight::core {

TEST_CASE("fog lets less through with distance", "[store]") {
  CHECK(linear_fog(4, 2, 10) == near(0.75));
  CHECK(linear_fog(1, 2, 10) == near(1));
  CHECK(linear_fog(11, 2, 10) == near(0));
  CHECK(exp_fog(4, 0.5) == near(0.1353353));   // e⁻²
  CHECK(exp2_fog(4, 0.5) == near(0.0183156));  // e⁻⁴
  CHECK(fogged({1, 0, 0}, {0, 0, 1}, 0.75) == near(0.75, 0, 0.25));
}

TEST_CASE("a layer lets through what it does not cover", "[store]") {
  const vec4 quarter_red(0.25, 0, 0, 0.25), half_blue(0, 0, 0.5, 0.5);
  CHECK(over(quarter_red, half_blue) == near(0.25, 0, 0.375, 0.625));
  CHECK(without_alpha(over(quarter_red, half_blue)) == near(0.4, 0, 0.6));
  CHECK(without_alpha(vec4(0)) == near(0, 0, 0));
}

TEST_CASE("the sRGB curve has a straight foot, and bytes are rounded", "[store]") {
  CHECK(encode_srgb(vec3(0.002, 0.5, 1)) == near(0.02584, 0.735357, 1));
  CHECK(to_byte(0.0019F) == 0);
  CHECK(to_byte(0.002F) == 1);
  CHECK(to_byte(0.5) == 128);
  CHECK(to_byte(1) == 255);
}

}  // namespace scanlight::core
