#include "rasterizer/core/lighting.h"

#include "tests/core/near.h"

namespace scanlight::core {

namespace {

constexpr vec3 up(0, 1, 0), from_the_right(0.6, 0.8, 0), from_the_left(-0.6, 0.8, 0);

}  // namespace

TEST_CASE("Lambert's term is the cosine, and nothing from behind", "[lighting]") {
  CHECK(lambert(up, from_the_right) == near(0.8));
  CHECK(lambert(up, -from_the_right) == near(0));
}

TEST_CASE("both highlights peak where a mirror would send the light", "[lighting]") {
  CHECK(mirrored(from_the_right, up) == near(-0.6, 0.8, 0));
  CHECK(phong_alignment(up, from_the_right, from_the_left) == near(1));
  CHECK(blinn_alignment(up, from_the_right, from_the_left) == near(1));
  // From above, h is at half the angle: cos(θ / 2) = √0.9.
  CHECK(phong_alignment(up, from_the_right, up) == near(0.8));
  CHECK(blinn_alignment(up, from_the_right, up) == near(0.9486833));
  CHECK(narrowed(0.5, 3) == near(0.125));
  CHECK(narrowed(-0.5, 2) == near(0));
  CHECK(narrowed(-0.5, 0) == near(1));
}

TEST_CASE("a bulb fades with distance, a spot with angle too, and a sun not at all", "[lighting]") {
  LightSource source{.position = {3, 4, 0}, .attenuation = {1, 0.8, 0.2}, .cos_cutoff = 0.7F, .exponent = 2};
  const Beam bulb = beam_of(source, vec3(0));
  CHECK(bulb.to_light == near(0.6, 0.8, 0));
  CHECK(bulb.distance == near(5));
  CHECK(bulb.reach == near(0.1));  // 1 / (1 + 4 + 5)

  source.kind = LightSource::Kind::spot;
  CHECK(beam_of(source, vec3(0)).reach == near(0.064));
  CHECK(beam_of(source, {-1, 1, 0}).reach == near(0));  // the cosine is 0.6

  source.kind = LightSource::Kind::directional;
  CHECK(beam_of(source, {9, 9, 9}).to_light == near(0, 1, 0));
  CHECK(beam_of(source, {9, 9, 9}).reach == near(1));
}

TEST_CASE("the equation adds up its terms over the sources", "[lighting]") {
  // The first has k = 0.5, n·l = 0.8 and r·v = 0.8. The second is behind the surface.
  const std::array sources{
      LightSource{
          .position = {3, -1, 0}, .ambient = vec3(0.2), .diffuse = {1, 0.5, 0}, .attenuation = {2, 0, 0}},
      LightSource{.kind = LightSource::Kind::directional, .axis = up}};
  const Finish finish{.emission = {0, 0, 0.25},
                      .ambient = vec3(0.5),
                      .diffuse = vec3(0.5),
                      .specular = vec3(0.25),
                      .shininess = 2};
  Lighting scene{.ambient = vec3(0.1), .sources = sources, .uses_halfway = false};
  const auto lit = [&](float s) { return light(scene, finish, {{0, -5, 0}, up}, up, std::array{s, 1.0F}); };

  CHECK(lit(1).emission == near(0, 0, 0.25));
  CHECK(lit(1).matte == near(0.3, 0.2, 0.1));     // (0.1 + 0.2 k) / 2 + (1, 0.5, 0) · k · 0.8 / 2
  CHECK(lit(1).gloss == near(0.08, 0.08, 0.08));  // k · 0.8² / 4
  CHECK(lit(0).matte == near(0.1, 0.1, 0.1));
  CHECK(lit(0).gloss == near(0, 0, 0));

  scene.uses_halfway = true;
  CHECK(lit(1).gloss.x == near(0.1125));  // k · 0.9 / 4
  scene.eye_falloff = 5;
  CHECK(lit(1).matte.x == near(0.12));  // 0.1 + 0.2 / (5 + 5)
}

TEST_CASE("a texture darkens the matte part alone, and the sum is clamped", "[lighting]") {
  CHECK(color_of({{0.1, 0, 0.9}, vec3(0.6), {0, 0.2, 0}}, vec3(0.5)) == near(0.4, 0.5, 1));
}

}  // namespace scanlight::core
