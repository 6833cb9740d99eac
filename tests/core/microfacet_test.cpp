#include "rasterizer/core/microfacet.h"

#include "tests/core/near.h"

namespace scanlight::core {

TEST_CASE("the mirrors of any roughness cover the surface exactly once", "[microfacet]") {
  for (const float alpha : {0.1F, 0.5F, 1.0F}) {
    constexpr int rings = 4000;
    double area = 0;
    for (int i = 0; i < rings; ++i) {
      const float angle = (static_cast<float>(i) + 0.5F) / rings * pi / 2;
      const vec3 h(std::sin(angle), 0, std::cos(angle));
      area += facing_halfway({0, 0, 1}, h, alpha) * h.z * (2 * pi * h.x) * (pi / 2 / rings);
    }
    CHECK(std::abs(area - 1) < 1e-4);
  }
}

TEST_CASE("Smith's and Schlick's terms are as worked by hand", "[microfacet]") {
  CHECK(in_sight(1, 1, 0.3F) == near(0.25));
  CHECK(in_sight(0.6F, 0.8F, 1) == near(0.5 / 1.4));
  CHECK(in_sight(0.6F, 0.8F, 0.5F) == near(0.5 / (0.8 * std::sqrt(0.52) + 0.6 * std::sqrt(0.73))));
  CHECK(fresnel({0.04F, 0.5F, 1}, vec3(1), 0.5F) == near(0.07, 0.515625, 1));
}

TEST_CASE("plastic scatters what it does not mirror, and metal mirrors its own colour", "[microfacet]") {
  constexpr vec3 n(0, 0, 1), gold(1, 0.8F, 0.2F);
  // Head-on with alpha = 1/4: π D = 16 and V = 1/4.
  const Scattered plastic = ggx({gold, 0, 0.5F, vec3(0.04F)}, n, n, n);
  CHECK(plastic.matte == near(0.96, 0.96, 0.96));
  CHECK(plastic.gloss == near(0.16, 0.16, 0.16));
  const Scattered metal = ggx({gold, 1, 0.5F, vec3(0.04F)}, n, n, n);
  CHECK(metal.matte == near(0, 0, 0));
  CHECK(metal.gloss == near(4, 3.2, 0.8));

  // At 60 degrees on either side with alpha = 1: π D = 1, V = 1/2, n·l = 1/2 and F = 0.07.
  const vec3 l(std::sqrt(0.75F), 0, 0.5F), v(-l.x, 0, 0.5F);
  const Scattered slanted = ggx({gold, 0, 1, vec3(0.04F)}, n, l, v);
  CHECK(slanted.matte == near(0.465, 0.465, 0.465));
  CHECK(slanted.gloss == near(0.0175, 0.0175, 0.0175));
  CHECK(ggx({gold, 1, 0.5F, vec3(0.04F)}, n, -l, v).gloss == near(0, 0, 0));
}

}  // namespace scanlight::core
