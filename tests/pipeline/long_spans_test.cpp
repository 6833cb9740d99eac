// Long spans are shaded at knots, and stepped along. The pictures here are wide and low, so as to have some.
#include "tests/pipeline/random_scene.h"
#include "tests/support/catch.h"

namespace scanlight::test {
namespace {

// A slanted wall behind a card, with lamps near it and far from it, and on both sides.
Scene wall_scene(Random& random) {
  Scene scene{.camera = {.position = vec3(0, 0, 6) + random.point(-1, 1),
                         .fov = random.between(0.1F, 0.5F),
                         .near_plane = 1,
                         .far_plane = 100}};
  for (int count = 1 + random.below(3); count > 0; --count) {
    scene.lights.push_back({.type = static_cast<LightType>(random.below(3)),
                            .position = random.point(-1, 1) * vec3(3, 0.5F, 0) +
                                        vec3(0, 0, random.pick(std::array{-1.0F, 0.3F, 1.0F, 3.0F, 8.0F})),
                            .attenuation = vec3(1, 0, 0) + random.point(0, 1) * random.point(0, 1),
                            .cutoff = random.between(5, 60),
                            .exponent = random.pick(std::array{0.0F, 0.5F, 60.0F})});
  }
  Material material{.ambient = random.point(0, 1),
                    .diffuse = random.point(0, 1),
                    .specular = random.one_in(4) ? black : random.point(0, 1),
                    .shininess = random.pick(std::array{1.0F, 2.0F, 16.0F, 200.0F, 3000.0F})};
  if (random.one_in(2)) {
    material.diffuse_map = map_of(random.image(16, 8));
    material.diffuse_map.uv_transform = glm::mat3x2(random.pick(std::array{1.0F, 150.0F}));
  }
  const vec3 along_u(8, 0, random.between(-6, 6)), along_v(0, 4, random.between(-2, 2));
  scene.objects.push_back(quad_of(-(along_u + along_v) / 2.0F, along_u, along_v, material));
  scene.objects.push_back(quad_of({random.between(-1, 1), -0.1F, 0.6F}, {0.2F, 0, 0}, {0.1F, 0.2F, 0}));

  const auto one_of = [&](auto... choices) { return std::string(" ") + random.pick(std::array{choices...}); };
  std::string settings = "size=640x4";
  settings += one_of("shading=phong", "shading=phong", "shading=phong", "shading=gouraud", "shading=flat");
  settings += one_of("specular=blinn", "specular=phong");
  settings += one_of("gamma=off", "gamma=off", "gamma=off", "gamma=srgb");
  settings += one_of("shadows=none", "shadows=irregular");
  return with(scene, settings);
}

}  // namespace

TEST_CASE("long spans stay within half a level of shading each pixel") {
  for (int seed = 0; seed < seeds(150); ++seed) {
    Random random(seed);
    const Scene scene = wall_scene(random);
    CAPTURE(seed, describe(scene.settings));
    // This changes nothing on a flat face, but takes the way that is held to the textbook's pictures.
    const FloatImage expected = buffer_of(with(scene, "renormalize=false"), Buffer::color);
    CHECK(count_apart(buffer_of(scene, Buffer::color), expected, 0.5F / 255) == 0);
  }
}

TEST_CASE("long spans give the same bytes however they are banded or watched, and at any width of vector") {
  for (int seed = 0; seed < seeds(20); ++seed) {
    Random random(seed);
    Scene scene = with(wall_scene(random), seed % 2 == 0 ? "size=400x90" : "size=400x90 aa=msaa4");
    scene.camera.fov = 12;
    CAPTURE(seed, describe(scene.settings));
    const Image alone = picture_of(with(scene, "threads=1"));
    CHECK(count_apart(picture_of(with(scene, "threads=7")), alone, 0) == 0);
    const FrameRequest watching{.buffers = {Buffer::normal}, .trace_pixel = ivec2(30, 40)};
    CHECK(count_apart(Renderer().render(scene, watching).picture, alone, 0) == 0);
    CHECK(count_apart(picture_of(with(scene, "simd=off")), alone, 1) == 0);
  }
}

}  // namespace scanlight::test
