#include "tests/transport/scenes.h"

namespace scanlight::test {
namespace {

Scene under_card(const std::string& settings) {
  Scene scene =
      with(over_floor({.ambient = vec3(0.8F), .diffuse = vec3(0.5F)}), "ambient=0.5 samples=64 " + settings);
  scene.objects.push_back(level_square({0, 1, 0}, 0.7F));
  return scene;
}

}  // namespace

TEST_CASE(
    "occlusion multiplies every ambient term, and nothing else, by the share that is free within the "
    "radius") {
  for (const char* how : {"shading=phong", "shading=gouraud", "shading=flat", "renderer=ray", "aa=msaa4"}) {
    CAPTURE(how);
    Scene scene = under_card(std::string(how) + " occlusion=ray occlusion_radius=5");
    scene.lights = {{.type = LightType::directional, .ambient = vec3(0.25F), .diffuse = vec3(0.4F)}};
    const float ambient = 0.8F * 0.75F * (1 - form_factor_to_square(0.7F));
    CHECK(mean_of(scene) == Near{vec3(ambient + 0.2F)});
    CHECK(value_at(with(scene, "samples=1024"), Buffer::ambient, 6, 6) == Near{vec3(ambient), 0.006F});
    // The card is within 1.1 for the directions whose cosine is above 1 / 1.1.
    CHECK(mean_of(with(scene, "occlusion_radius=1.1")) == Near{vec3(0.6F / (1.1F * 1.1F) + 0.2F)});
  }
}

TEST_CASE("the z-buffer finds a corner's occlusion, and none on a bare plane") {
  const Material wall{.ambient = white};
  for (const char* size : {"size=128x128", "size=131x97"}) {
    for (const Projection projection : {Projection::perspective, Projection::orthographic}) {
      Scene scene{.camera = {.position = {0, 3, 3}, .projection = projection},
                  .lights = {{.intensity = 0}},
                  .objects = {level_square(vec3(0), 9, wall)}};
      scene = with(scene, std::string(size) + " ambient=1 occlusion=screen occlusion_radius=0.8");
      CAPTURE(size, projection);
      CHECK(mean_of(scene) == Near{white});

      // At a distance d from a wall, it hides the segment of Nusselt's disc that lies beyond d / radius.
      scene.objects.push_back(quad_of({-9, 0, 0}, {18, 0, 0}, {0, 9, 0}, wall));
      const FloatImage colors = buffer_of(scene, Buffer::color),
                       positions = buffer_of(scene, Buffer::position);
      for (int y = colors.height / 2 + 4, x = colors.width / 2; y < colors.height; y += 5) {
        const float d = std::min(value_at(positions, x, y).z / 0.8F, 1.0F);
        CAPTURE(d);
        CHECK(value_at(colors, x, y) ==
              Near{vec3(1 - (std::acos(d) - d * std::sqrt(1 - d * d)) / pi), 0.15F});
      }
    }
  }
  CHECK(mean_of(under_card("occlusion=screen")) == Near{vec3(0.4F)});  // what is behind the eye hides nothing
}

}  // namespace scanlight::test
