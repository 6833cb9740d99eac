#include <glm/ext/matrix_transform.hpp>

#include "rasterizer/simd/dispatch.h"
#include "tests/pipeline/ray_cast.h"
#include "tests/pipeline/support.h"
#include "tests/support/catch.h"

namespace scanlight::test {
namespace {

// The oracle may pass over 1 in 200 of the pixels that the light reaches.
constexpr double most_left_out = 0.005;

std::vector<Light> each_kind_of_light(vec3 position) {
  return {sun_from(position),
          {.position = position},
          {.type = LightType::spot, .position = position, .cutoff = 50}};
}

// Loose triangles facing either way, around and behind the camera and the light.
Scene random_triangles(int seed) {
  Random random(seed);
  std::vector<vec3> corners;
  for (int i = 0; i < 30; ++i) {
    const vec3 center = random.point(-4, 4);
    const float size = random.between(0.3F, 3);
    for (int corner = 0; corner < 3; ++corner) corners.push_back(center + random.point(-size, size));
  }
  Scene scene{.camera = {.position = random.point(-5, 5), .fov = 70, .height = 8, .near_plane = 0.05F},
              .settings = {.size = {96, 64}, .shadow_size = 1024},
              .lights = {each_kind_of_light(random.point(-5, 5))[seed % 3]},
              .objects = {triangles_of(corners), level_square({0, -6, 0}, 20)}};
  scene.lights[0].cutoff = random.between(10, 90);
  if (seed % 5 == 0) scene.camera.projection = Projection::orthographic;
  return scene;
}

Scene solids_on_floor(const Light& light) {
  return {.camera = {.position = {1, 4, 7}},
          .settings = {.size = {96, 64}, .shadow_size = 1024},
          .lights = {light},
          .objects = {level_square({0, 0, 0}, 5), shape_of(ShapeKind::sphere, {-1.5, 1, 0}, vec3(1)),
                      shape_of(ShapeKind::box, {1.5, 0.7, 0.5}, vec3(0.7F))}};
}

// The floor from x = -1 to 1 and as far in z, seen from y = 0.2, so that whatever is higher is off screen.
Scene floor_from_above(const Light& light, const std::vector<Object>& casters) {
  Scene scene{.camera = {.position = {0, 0.2, 0},
                         .up = {0, 0, -1},
                         .projection = Projection::orthographic,
                         .height = 2,
                         .near_plane = 0.1F},
              .settings = {.size = {64, 64}, .shadow_size = 512},
              .lights = {light},
              .objects = casters};
  scene.objects.push_back(level_square({0, 0, 0}, 10));
  return scene;
}

std::vector<std::string> methods_for_cutouts() {
  return {"shadows=map", "shadows=pcf", "shadows=pcss", "shadows=irregular", "shadows=map renderer=ray"};
}

std::vector<std::string> all_methods() {
  std::vector<std::string> methods = methods_for_cutouts();
  methods.insert(methods.end(), {"shadows=volume", "shadows=projected"});
  return methods;
}

}  // namespace

TEST_CASE("shadows of random triangles match brute force") {
  std::map<std::string, ShadowErrors> totals;
  for (int seed = 0; seed < 60; ++seed) {
    Scene scene = random_triangles(seed);
    scene.settings.simd = usable_simd()[seed / 3 % usable_simd().size()];
    const Truth truth = cast_rays(scene);
    for (const std::string method :
         {"shadows=irregular", "shadows=volume", "shadows=projected", "shadows=map renderer=ray"}) {
      CAPTURE(seed, method);
      const ShadowErrors errors = shadow_errors(with(scene, method), truth);
      CHECK(errors.plainly_wrong == 0);
      totals[method] += errors;
    }
  }
  for (const auto& [method, total] : totals) {
    CAPTURE(method, total.judged, total.other_triangle, total.grazing, total.at_an_edge, total.plainly_wrong);
    CHECK(total.shadowed > 20000);
    CHECK(total.share_left_out() < most_left_out);
    CHECK(total.faint == 0);  // none of these filters
    // The two stencil methods snap the shadow's outline as they do any other.
    const bool snaps = method == "shadows=volume" || method == "shadows=projected";
    CHECK(total.wrong() < total.judged / (snaps ? 1000 : 10000));
  }
}

TEST_CASE(
    "on a floor to the horizon under a low light, irregular and Embree differ on under 1 pixel in 10,000") {
  Scene scene{.camera = {.position = {0, 1.5, 6}, .target = {0, 0.5, 0}},
              .settings = {.size = {400, 240}, .shadows = Shadows::irregular, .buffer = Buffer::shadow},
              .objects = {level_square({0, 0, 0}, 5000)}};
  Random random(1);
  for (int i = 0; i < 40; ++i) {
    const float distance = std::pow(1.15F, static_cast<float>(i));
    scene.objects.push_back(shape_of(i % 2 == 0 ? ShapeKind::torus : ShapeKind::box,
                                     {random.between(-3, 3) * std::sqrt(distance), 0.8, 3 - distance},
                                     random.point(0.1F, 0.6F)));
  }
  for (const Light& light : each_kind_of_light({-30, 4, -20})) {
    CAPTURE(light.type);
    scene.lights = {light};
    const FrameRequest request{.buffers = {Buffer::triangle, Buffer::diffuse}};
    const Frame ours = Renderer().render(scene, request),
                rays = Renderer().render(with(scene, "renderer=ray"), request);
    const auto values = [](const Frame& frame, Buffer buffer) {
      return frame.buffers.at(buffer).values.data();
    };
    int wrong = 0;
    for (int i = 0; i < 400 * 240; ++i) {
      wrong += values(ours, Buffer::triangle)[i] == values(rays, Buffer::triangle)[i] &&
               values(ours, Buffer::shadow)[i] != values(rays, Buffer::shadow)[i] &&
               values(ours, Buffer::diffuse)[3 * i] != values(rays, Buffer::diffuse)[3 * i];
    }
    CHECK(count_of(rays.buffers.at(Buffer::shadow), 0) > 3000);
    CHECK(wrong <= 9);
  }
}

TEST_CASE("no light leaks through the shared edges of an off-screen roof") {
  // Straight under the sun, every pixel's centre is on an edge or a vertex.
  for (const float roughness : {0.0F, 0.02F}) {
    Random random(1);
    Mesh roof;
    add_sheet(roof, 40, 40, [&](int column, int row) {
      return Vertex{vec3(column - 19.75F, 16, row - 19.75F) / 16.0F + random.point(-roughness, roughness)};
    });
    for (const Light& light : each_kind_of_light({0, 4, 0})) {
      for (const std::string& method : all_methods()) {
        CAPTURE(roughness, light.type, method);
        const Scene scene = with(floor_from_above(light, {object_of(roof)}), method);
        CHECK(count_apart(buffer_of(scene, Buffer::shadow), FloatImage(64, 64, 1, 0), 1e-5F) == 0);
      }
    }
  }
}

TEST_CASE("at any scale there is neither acne nor a floating shadow") {
  for (const Light& light : each_kind_of_light({-4, 5, 3})) {
    const Scene scene = solids_on_floor(light);
    const Truth truth = cast_rays(scene);
    for (const float scale : {1e-4F, 1e-2F, 1.0F, 1e3F, 1e5F}) {
      for (const std::string method : {"shadows=map", "shadows=pcf", "shadows=irregular", "shadows=volume",
                                       "shadows=map renderer=ray shading=gouraud"}) {
        CAPTURE(light.type, scale, method);
        const ShadowErrors errors =
            shadow_errors(with(transformed(scene, glm::scale(mat4(1), vec3(scale))), method), truth, 0.05F);
        CHECK(errors.shadowed > 150);
        CHECK(errors.share_left_out() < most_left_out);
        CHECK(errors.plainly_wrong == 0);
        CHECK(errors.wrong() < errors.shadowed / 5);
      }
    }
  }
}

TEST_CASE("no bias gives acne, and too much lifts the shadow off its caster") {
  for (const Light& light : each_kind_of_light({-4, 5, 3})) {
    CAPTURE(light.type);
    const Scene scene = with(solids_on_floor(light), "shadows=map");
    const Truth truth = cast_rays(scene);
    const ShadowErrors acne = shadow_errors(with(scene, "shadow_bias=0"), truth);
    CHECK(acne.plainly_wrong > acne.judged / 10);
    // A fixed bias fails on slopes, so the steepest are left out.
    const ShadowErrors biased = shadow_errors(with(scene, "shadow_bias=0.1"), truth, 0.1F);
    CHECK(biased.plainly_wrong == 0);
    CHECK(biased.share_left_out() < most_left_out);
    CHECK(shadow_errors(with(scene, "shadow_bias=2"), truth).wrong() > acne.shadowed / 10);
  }
}

TEST_CASE("shadow volumes are right with the camera inside the shadow of an open mesh") {
  for (const Light& light : each_kind_of_light({1, 9, 4})) {
    CAPTURE(light.type);
    Scene scene = with(solids_on_floor(light), "shadows=volume");
    scene.camera.position = {0.3, 1, 4};
    scene.objects.push_back(quad_of({-1, 3, 3}, {3, 0, 0}, {0, 0.5, 4}));
    const ShadowErrors errors = shadow_errors(scene, cast_rays(scene));
    CHECK(errors.shadowed > 500);
    CHECK(errors.judged - errors.shadowed > 500);
    CHECK(errors.wrong() <= 3);
    CHECK(errors.share_left_out() < most_left_out);
  }
}

TEST_CASE("under two casters the floor is no darker than under one, and keeps its ambient and other lights") {
  Scene scene = floor_from_above(sun_from({0, 1, 0}), {quad_of({-2, 1, -2}, {2, 0, 0}, {0, 0, 4}),
                                                       quad_of({-2, 2, -2}, {0, 0, 4}, {2.5, 0, 0})});
  scene.lights[0].diffuse = vec3(0.5F);
  scene.lights.push_back({.type = LightType::directional, .diffuse = {0, 0, 0.25}, .shadow = false});
  for (const std::string& method : all_methods()) {
    for (const char* shading : {" shading=phong", " shading=gouraud", " shading=flat", " aa=msaa4"}) {
      CAPTURE(method, shading);
      const FloatImage color = buffer_of(with(scene, method + shading), Buffer::color);
      CHECK(value_at(color, 16, 30) == Near{0.8F * vec3(0.2, 0.2, 0.45)});
      CHECK(value_at(color, 40, 30) == Near{0.8F * vec3(0.2, 0.2, 0.45)});
      CHECK(value_at(color, 56, 30) == Near{0.8F * vec3(0.7, 0.7, 0.95)});
    }
  }
}

TEST_CASE("each light has its own shadow, and an object may cast none") {
  // A post's top at height 1 throws its shadow half a unit aside.
  Scene scene = floor_from_above(sun_from({1, 2, 0}),
                                 {level_square({0, 1, 0}, 0.25F), level_square({0, 1, 0.7}, 0.25F)});
  scene.objects[1].casts_shadow = false;
  scene.lights.push_back(sun_from({-1, 2, 0}));
  scene.lights[0].diffuse = red;
  scene.lights[1].diffuse = green;
  const float lit = 0.8F * 2 / std::sqrt(5.0F);
  for (const std::string& method : all_methods()) {
    CAPTURE(method);
    const FloatImage diffuse = buffer_of(with(scene, method), Buffer::diffuse);
    CHECK(value_at(diffuse, 16, 32) == Near{lit * green});
    CHECK(value_at(diffuse, 48, 32) == Near{lit * red});
    CHECK(value_at(diffuse, 16, 54) == Near{lit * (red + green)});
    CHECK(value_at(with(scene, method), Buffer::shadow, 16, 32).x == Approx(0.5));
  }
}

TEST_CASE("light passes through the holes of a cut-out") {
  Image holes(2, 2);
  holes.at(0, 0).a = holes.at(1, 1).a = 0;
  for (const Light& light : each_kind_of_light({0, 4, 0})) {
    const Scene scene = floor_from_above(light, {level_square({0, 1, 0}, 1, {.diffuse_map = map_of(holes)})});
    for (const std::string& method : methods_for_cutouts()) {
      CAPTURE(light.type, method);
      const FloatImage shadow = buffer_of(with(scene, method), Buffer::shadow);
      CHECK(shadow.at(16, 16) == Approx(1));
      CHECK(shadow.at(48, 48) == Approx(1));
      CHECK(shadow.at(48, 16) == Approx(0).margin(1e-5));
      CHECK(shadow.at(16, 48) == Approx(0).margin(1e-5));
    }
    CHECK(contains(Renderer().render(with(scene, "shadows=volume")).warnings.at(0), "cut-outs"));
  }
}

TEST_CASE("a penumbra is as wide as similar triangles say") {
  for (Light light : each_kind_of_light({0, 6, 0})) {
    light.radius = 0.6F;
    for (const float height : {1.0F, 3.0F}) {
      // A straight edge under the light's centre hides a segment of its disc.
      const Scene scene = floor_from_above(light, {quad_of({-4, height, -4}, {4, 0, 0}, {0, 0, 8})});
      const float half_width =
          light.radius * height / (light.type == LightType::directional ? 6 : 6 - height);
      for (const std::string method : {"shadows=pcss", "shadows=pcss renderer=ray samples=16"}) {
        const FloatImage shadow = buffer_of(with(scene, method + " buffer=shadow"), Buffer::shadow);
        float worst = 0;
        for (int x = 0; x < 64; ++x) {
          const float t = std::clamp((x - 31.5F) / 32 / half_width, -1.0F, 1.0F);
          float mean = 0;
          for (int y = 0; y < 64; ++y) mean += shadow.at(x, y) / 64;
          worst = std::max(worst, std::abs(mean - (0.5F + (t * std::sqrt(1 - t * t) + std::asin(t)) / pi)));
        }
        CAPTURE(light.type, height, method);
        CHECK(worst < 0.04F);  // a width wrong by a fifth would give 0.07
      }
    }
  }
}

TEST_CASE("the shadow-map buffer holds distances from the light") {
  const Light spot{.type = LightType::spot, .position = {0, 4, 0}};
  const Scene scene = with(floor_from_above(spot, {level_square({0, 1, 0}, 0.3F)}), "shadow_size=64");
  CHECK(buffer_of(with(scene, "shadows=map"), Buffer::shadow_map).at(32, 32) == Approx(3).margin(0.01));
  // The irregular z-buffer stores the points that the camera sees.
  CHECK(buffer_of(with(scene, "shadows=irregular"), Buffer::shadow_map).at(32, 32) == Approx(4).margin(0.01));
}

}  // namespace scanlight::test
