#include "tests/pipeline/support.h"
#include "tests/support/catch.h"

namespace scanlight::test {
namespace {

// Seen head-on, under a sun that shines head-on.
Scene ggx_wall(const Material& material) {
  Scene scene = with(screen_scene(4, 4), "shading=phong specular=ggx ambient=0");
  scene.objects = {screen_box({0, 0}, {4, 4}, material)};
  scene.lights = {sun_from({0, 0, 1})};
  return scene;
}

Material surface_of(vec3 color, float metallic, float roughness) {
  return {.ambient = color, .diffuse = color, .roughness = roughness, .metallic = metallic};
}

// Under the environment alone. The light at a texel is given for its column and row.
Scene amid(Scene scene, Environment::Layout layout, ivec2 size, auto light_at) {
  FloatImage image(size.x, size.y, 3);
  for (int i = 0; i < size.x * size.y * 3; ++i) image.values[i] = light_at(i / 3 % size.x, i / 3 / size.x);
  scene.environment = {.image = std::make_shared<const FloatImage>(image), .layout = layout};
  scene.lights[0].intensity = 0;
  return scene;
}

}  // namespace

TEST_CASE("GGX reads its maps at each pixel under every shading") {
  // Head-on, a metal of roughness r gives base / (4 r⁴), and r is 0.8 here.
  Material metal = surface_of(white, 1, 1);
  metal.diffuse_map = map_of(Image(1, 1, {255, 102, 0}));
  metal.metal_rough_map = map_of(Image(1, 1, {0, 204, 255}));
  Material plastic = metal;
  plastic.metal_rough_map = map_of(Image(1, 1, {0, 255, 0}));
  for (const std::string settings : {"shading=phong", "shading=gouraud", "shading=flat", "renderer=ray"}) {
    CAPTURE(settings);
    CHECK(color_at(with(ggx_wall(metal), settings), 1, 1) == Near{vec3(1, 0.4F, 0) / 1.6384F});
    CHECK(color_at(with(ggx_wall(plastic), settings), 1, 1) == Near{vec3(0.96F, 0.384F, 0) + 0.01F});
    CHECK(value_at(with(ggx_wall(plastic), settings), Buffer::specular, 1, 1) == Near{vec3(0.01F), 1e-5F});
  }
}

TEST_CASE("an occlusion map dims ambient light, and leaves lamps alone") {
  Material material = surface_of(vec3(0.25F), 0, 1);
  material.occlusion_map = map_of(Image(1, 1, {51, 255, 255}));
  material.occlusion_strength = 0.5F;
  CHECK(color_at(with(ggx_wall(material), "ambient=1"), 1, 1) == Near{vec3(0.25F * 0.6F + 0.24F + 0.01F)});
}

TEST_CASE("under GGX a Phong material keeps the height of its highlight") {
  const Material material{.diffuse = black, .specular = {0.5F, 0.25F, 0}, .shininess = 50};
  CHECK(color_at(ggx_wall(material), 1, 1) == Near{material.specular});
}

TEST_CASE("any white surface vanishes in an even environment") {
  for (const float metallic : {0.0F, 0.5F, 1.0F}) {
    for (const float roughness : {0.0F, 0.2F, 0.6F, 1.0F}) {
      Scene scene = amid(with(ggx_wall({}), "size=16x16"), Environment::Layout::equirectangular, {8, 4},
                         [](int, int) { return 0.5F; });
      scene.objects = {
          shape_of(ShapeKind::sphere, on_screen(2, 2), vec3(1.8F), surface_of(white, metallic, roughness))};
      CHECK(count_apart(buffer_of(scene, Buffer::color), FloatImage(16, 16, 3, 0.5F), 0.002F) == 0);
    }
  }
}

TEST_CASE("a rough surface gathers the environment by the cosine, and a polished one mirrors it") {
  // Of a matte surface's light, a cone of 45 degrees gives sin² = 1/2, and a cube's face 0.554.
  const auto cone = [](int x, int y) {
    const float longitude = (x + 0.5F) / 256 * 2 * pi, latitude = (y + 0.5F) / 128 * pi;
    return std::cos(longitude) * std::sin(latitude) > std::sqrt(0.5F) ? 1.0F : 0.0F;
  };
  const auto face = [](int, int y) { return y / 32 == 4 ? 1.0F : 0.0F; };
  const Scene rough = ggx_wall(surface_of(white, 1, 1)), polished = ggx_wall(surface_of(white, 1, 0));
  using Layout = Environment::Layout;
  CHECK(color_at(amid(rough, Layout::equirectangular, {256, 128}, cone), 1, 1) == Near{vec3(0.5F), 0.01F});
  CHECK(color_at(amid(rough, Layout::cube, {32, 192}, face), 1, 1) == Near{vec3(0.554F), 0.01F});
  CHECK(color_at(amid(polished, Layout::cube, {32, 192}, face), 1, 1) == Near{white});
}

}  // namespace scanlight::test
