// What only the ray tracer does: exact spheres, mirrors and glass.
#include <glm/ext/matrix_transform.hpp>

#include "rasterizer/io/scene/scene_document.h"
#include "tests/pipeline/support.h"
#include "tests/support/catch.h"

namespace scanlight::test {

namespace {

// Looks down -z at x from -1 to 1, with 200 pixels to a unit.
Scene traced_strip(const std::vector<Object>& objects) {
  Scene scene = with(screen_scene(400, 1), "renderer=ray");
  scene.camera = {.position = {0, 0, 10}, .projection = Projection::orthographic, .height = 0.005F};
  scene.objects = objects;
  return scene;
}

Material glass(float ior, float roughness = 0) {
  return {.diffuse = black, .opacity = 0, .ior = ior, .roughness = roughness};
}

Object white_right_half() { return quad_of({0, -9, -5}, {9, 0, 0}, {0, 18, 0}, plain(white)); }

}  // namespace

TEST_CASE("four-spheres has the book's colours") {
  const Image picture = picture_of(SceneDocument::open({"four-spheres"}).build().scene);
  const auto at = [&](int x, int y) { return 255.0F * vec3(to_vec4(picture.at(x, y))); };
  CHECK(at(300, 450) == Near{{171, 0, 0}, 2.01F});
  CHECK(at(550, 300) == Near{{0, 0, 141}, 2.01F});
  CHECK(at(30, 570) == Near{{159, 159, 0}, 2.01F});
}

TEST_CASE("a traced sphere is exact, however coarse its mesh") {
  const FloatImage depth =
      buffer_of(traced_strip({shape_of(ShapeKind::sphere, vec3(0), vec3(1))}), Buffer::depth);
  for (int x = 0; x < 400; x += 19)
    CHECK(depth.at(x, 0) == Approx(10 - std::sqrt(1 - std::pow((x - 199.5) / 200, 2))));
}

TEST_CASE("the fitted near plane does not cut a traced sphere") {
  const Scene scene = traced_strip({object_of(make_shape({ShapeKind::sphere, 5, 3}))});
  CHECK(buffer_of(scene, Buffer::depth).at(200, 0) == Approx(9));
}

TEST_CASE("rays find a sphere that is squashed flat, pass by a speck, and refuse a scene past their limit") {
  const auto scene_with = [](vec3 scale) {
    return Scene{.camera = {.position = {0, 0, 5}},
                 .settings = {.size = {9, 9}, .renderer = RendererKind::ray, .shadows = Shadows::map},
                 .lights = {sun_from({0, 0, 1})},
                 .objects = {shape_of(ShapeKind::sphere, vec3(0), scale),
                             shape_of(ShapeKind::box, {0, 0, -3}, vec3(1))}};
  };
  for (const float thickness : {0.0F, 1e-25F})
    CHECK(buffer_of(scene_with({1, 1, thickness}), Buffer::depth).at(4, 4) == Approx(5));
  CHECK(buffer_of(with(scene_with(vec3(1e-25F)), "shading=flat"), Buffer::depth).at(4, 4) == Approx(7));
  CHECK_THROWS_AS(picture_of(scene_with(vec3(1e18F))), Error);
}

TEST_CASE("a glass slab shifts what lies behind it by d sin(a - b) / cos b") {
  for (const float degrees : {0.0F, 20.0F, 45.0F, -60.0F}) {
    for (const float ior : {1.33F, 1.5F, 2.4F}) {
      CAPTURE(degrees, ior);
      Object slab = shape_of(ShapeKind::box, vec3(0), {4, 4, 0.5}, glass(ior));
      slab.local_to_world = turned(degrees, {0, 1, 0}) * slab.local_to_world;
      const float a = glm::radians(degrees), b = std::asin(std::sin(a) / ior);
      const int dark = count_of(buffer_of(traced_strip({slab, white_right_half()}), Buffer::color), 0) / 3;
      CHECK((dark - 200) / 200.0 == Approx(std::sin(a - b) / std::cos(b)).margin(0.003));
    }
  }
}

TEST_CASE("a right-angled prism reflects totally once its index passes the square root of 2") {
  const auto through_prism = [](float ior) {
    const vec3 up(0, 2, 0);
    return color_at(traced_strip({quad_of({-1, -1, 1}, {2, 0, 0}, up, glass(ior)),
                                  quad_of({1, -1, 1}, {0, 0, -2}, up, glass(ior)),
                                  quad_of({1, -1, -1}, {-2, 0, 2}, up, glass(ior)),
                                  quad_of({-4, -1, -3}, {8, 0, 0}, up, plain(green)),
                                  quad_of({5, -1, -2}, {0, 0, 4}, up, plain(red))}),
                    220, 0);
  };
  CHECK(through_prism(1.40F) == Near{green});
  CHECK(through_prism(1.43F) == Near{red});
}

TEST_CASE("each bounce between two mirrors adds its share") {
  const Material mirror{.diffuse = white, .reflectivity = 0.5F},
      dark_mirror{.diffuse = black, .reflectivity = 0.5F};
  Scene scene = traced_strip({quad_of({-2, -1, 0}, {4, 0, 0}, {0, 3, 0}, dark_mirror),
                              quad_of({-2, -1, 20}, {4, 0, 0}, {0, 3, 0}, mirror)});
  scene.camera.near_plane = 1;
  CHECK(color_at(with(scene, "bounces=0"), 9, 0) == Near{black});
  CHECK(color_at(with(scene, "bounces=1"), 9, 0) == Near{vec3(0.5F)});
  CHECK(color_at(with(scene, "bounces=2"), 9, 0) == Near{vec3(0.25F)});
  CHECK(color_at(with(scene, "bounces=64"), 9, 0) == Near{vec3(1 / 3.0F)});  // 1/4 + 1/16 + ...
}

TEST_CASE("frosted glass blurs an edge evenly, the more the rougher, and the seed fixes the grain") {
  const auto behind = [](float roughness) {
    return traced_strip(
        {shape_of(ShapeKind::box, {0, 0, -4}, {4, 4, 0.1}, glass(1.5F, roughness)), white_right_half()});
  };
  const auto gray_pixels = [](const Scene& scene) {
    const FloatImage color = buffer_of(scene, Buffer::color);
    CHECK(std::accumulate(color.values.begin(), color.values.end(), 0.0) / 1200 == Approx(0.5).margin(0.03));
    return 400 - (count_of(color, 0) + count_of(color, 1)) / 3;
  };
  CHECK(gray_pixels(behind(0)) == 0);
  CHECK(gray_pixels(behind(0.1F)) > 2);
  CHECK(gray_pixels(behind(0.4F)) > 2 * gray_pixels(behind(0.1F)));
  CHECK(picture_of(with(behind(0.4F), "seed=1")) == picture_of(with(behind(0.4F), "seed=1")));
  CHECK(picture_of(with(behind(0.4F), "seed=1")) != picture_of(with(behind(0.4F), "seed=2")));
}

}  // namespace scanlight::test
