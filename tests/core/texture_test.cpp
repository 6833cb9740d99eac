#include "rasterizer/core/texture.h"

#include "tests/core/near.h"

namespace scanlight::core {

namespace {

// It tells which texel was read, and its third channel is not linear in either.
vec4 numbered(int x, int y) { return {x, y, x * x * y, 1}; }

}  // namespace

TEST_CASE("the nearest filter reads the texel that the point is in", "[texture]") {
  CHECK(nearest(numbered, {4, 8}, {0.74, 0.26}) == near(2, 2, 8, 1));
  CHECK(nearest(numbered, {4, 8}, {-0.01, 0.99}) == near(-1, 7, 7, 1));
}

TEST_CASE("the bilinear filter weighs four texels by their centres", "[texture]") {
  CHECK(bilinear(numbered, {4, 8}, {2.5 / 4, 3.5 / 8}) == near(2, 3, 12, 1));
  // A quarter of the way from column 1 to 2, and half from row 2 to 3: (¾ · 1 + ¼ · 4) · 2.5.
  CHECK(bilinear(numbered, {4, 8}, {1.75 / 4, 3.0 / 8}) == near(1.25, 2.5, 4.375, 1));
}

TEST_CASE("the mip level is log2 of a pixel's longer side in texels", "[texture]") {
  CHECK(mip_level({64, 32}, {8 / 64.0, 0}, {0, 2 / 32.0}) == near(3));
  CHECK(mip_level({64, 32}, {1 / 64.0, 0}, {3 / 64.0, 4 / 32.0}) == near(2.321928));
  CHECK(mip_level({64, 32}, {0.001, 0}, {0, 0.001}) == near(0));
}

TEST_CASE("the nearest level changes halfway", "[texture]") {
  CHECK(nearest_level(1.4F) == near(1));
  CHECK(nearest_level(1.6F) == near(2));
}

TEST_CASE("the trilinear filter blends the two levels around that", "[texture]") {
  CHECK(trilinear([](int level) { return vec4(level, level * level, 0, 1); }, 2.25F) ==
        near(2.25, 5.25, 0, 1));
}

}  // namespace scanlight::core
