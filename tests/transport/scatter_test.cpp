#include "rasterizer/transport/common/scatter.h"

#include "tests/pipeline/support.h"
#include "tests/support/catch.h"

namespace scanlight::transport {

TEST_CASE("the first 64 samples of any pair of dice fall one in each cell of an 8 by 8 grid") {
  for (int pair = 0; pair < 4; ++pair) {
    std::array<int, 64> counts{};
    for (int sample = 0; sample < 64; ++sample) {
      Dice dice(7, sample);
      for (int skipped = 0; skipped < pair; ++skipped) dice.pair();
      const ivec2 cell = dice.pair() * 8.0F;
      ++counts[cell.y * 8 + cell.x];
    }
    CHECK(std::ranges::count(counts, 1) == 64);
  }
}

TEST_CASE("the mean weight of scattered rays is the integral of the response") {
  const vec3 n(0, 0, 1), v = glm::normalize(vec3(1, 0, 1));
  for (const Specular highlight : {Specular::none, Specular::blinn, Specular::phong, Specular::ggx}) {
    const Scatterer s{.mirror = 0.25F,
                      .surface = {vec3(0.5F, 0.3F, 0.1F), 0.5F, 0.5F, vec3(0.04F)},
                      .highlight = highlight,
                      .specular = vec3(0.7F),
                      .shininess = 12};
    constexpr int side = 128;
    vec3 by_rays(0), by_grid(s.mirror);
    for (int i = 0; i < side * side; ++i) {
      Dice dice(1, i);
      by_rays += scatter(s, n, v, dice).weight / float{side * side};
      const vec2 place = (vec2(ivec2(i % side, i / side)) + 0.5F) / float{side};
      const core::Scattered shares =
          respond(s, n, {on_circle(place.x) * std::sqrt(1 - place.y * place.y), place.y}, v);
      by_grid += (shares.matte + shares.gloss) * 2.0F / float{side * side};
    }
    CAPTURE(highlight);
    CHECK(by_rays == test::Near{by_grid, 0.003F});
  }
}

TEST_CASE("glass bends by Snell's law, and mirrors all past the critical angle") {
  const vec3 n(0, 0, 1), v(0.6F, 0, 0.8F);
  CHECK(through_glass(1 / 1.5F, n, v, 0.9F) == test::Near{{-0.4F, 0, -std::sqrt(0.84F)}, 1e-6F});
  CHECK(through_glass(2, n, v, 0.999F) == test::Near{{-0.6F, 0, 0.8F}, 1e-6F});
}

}  // namespace scanlight::transport
