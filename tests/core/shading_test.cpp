#include "rasterizer/core/shading.h"

#include "tests/core/near.h"

namespace scanlight::core {

namespace {

// A sun from above, and a highlight that only a level surface shows.
Lit from_above(const Site& site) {
  return {vec3(0), vec3(site.normal.y, site.position.x, 0), vec3(site.normal.y > 0.99F ? 0.5F : 0)};
}

// A ridge between the first two corners.
const Corners<Site> ridge{
    {{{0, 0, 0}, {-0.6, 0.8, 0}}, {{2, 0, 0}, {0.6, 0.8, 0}}, {{0, 0, 1}, {0, 0.6, 0.8}}}};

}  // namespace

TEST_CASE("flat shading gives the middle's colour", "[shading]") {
  CHECK(shade(flat(Site{{0.25, 0, 0}, {0.8, 0.6, 0}}, from_above)).matte == near(0.6, 0.25, 0));
}

TEST_CASE("Gouraud shading blends clamped colours, and misses a highlight between the corners", "[shading]") {
  const Gouraud corners = gouraud(ridge, from_above, true);
  CHECK(shade(corners, {0.5, 0.5, 0}).matte == near(0.8, 0.5, 0));  // the second corner's 2 became 1
  CHECK(shade(corners, {0.5, 0.5, 0}).gloss == near(0, 0, 0));
  CHECK(shade(corners, {0.25, 0.25, 0.5}).matte == near(0.7, 0.25, 0));
}

TEST_CASE("Phong shading lights a blended normal of unit length, and finds that highlight", "[shading]") {
  const Lit lit = shade(phong(ridge), {0.5, 0.5, 0}, from_above);
  CHECK(lit.matte == near(1, 1, 0));
  CHECK(lit.gloss == near(0.5, 0.5, 0.5));
}

TEST_CASE("a corner is clamped whole, or part by part", "[shading]") {
  const Lit bright{vec3(0.1), {0.2, 0.8, 1.5}, vec3(0.4)};
  CHECK(clamped(bright, false).matte == near(0.7, 1, 1));
  CHECK(clamped(bright, false).gloss == near(0, 0, 0));
  CHECK(clamped(bright, true).matte == near(0.2, 0.8, 1));
  CHECK(clamped(bright, true).gloss == near(0.4, 0.4, 0.4));
}

}  // namespace scanlight::core
