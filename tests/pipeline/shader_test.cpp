// A program's own shaders.
#include "rasterizer/scene/shader.h"

#include "tests/pipeline/support.h"
#include "tests/support/catch.h"

namespace scanlight::test {
namespace {

Scene shaded_by(const Shader& shader, Material material = {}) {
  material.shader = std::make_shared<Shader>(shader);
  Scene scene = screen_scene(8, 8);
  scene.objects = {screen_box({0, 0}, {8, 8}, material)};
  return scene;
}

}  // namespace

TEST_CASE("a fragment shader gets its place, its lights with their shadows, and its maps") {
  Image pair(2, 1, {255, 0, 0});
  pair.at(1, 0) = {0, 0, 255};
  for (const std::string settings :
       {"shadows=map", "shadows=irregular shading=flat", "shadows=volume", "shadows=map renderer=ray"}) {
    const auto seen = [&](int x, vec3 (*show)(const ShaderFragment&)) {
      Scene scene =
          with(shaded_by({.fragment = show}, {.specular_map = map_of(pair)}), settings + " shadow_size=64");
      scene.camera.near_plane = 9;
      scene.lights = {{.position = on_screen(1.5F, 5.5F, 4), .attenuation = {0, 1, 0}}};
      scene.objects.push_back(screen_box({3, 0}, {8, 8}, {}, 2));  // unseen, and shadows x past 4.5
      return color_at(scene, x, 2);
    };
    CAPTURE(settings);
    CHECK(seen(1, [](const ShaderFragment& f) { return vec3(f.pixel, f.depth) / 10.0F; }) ==
          Near{{0.1F, 0.2F, 1}});
    CHECK(seen(1, [](const ShaderFragment& f) { return abs(f.position) / 10.0F; }) ==
          Near{{0.15F, 0.25F, 0}});
    CHECK(seen(1, [](const ShaderFragment& f) { return f.normal * f.to_eye; }) == Near{{0, 0, 1}});
    CHECK(seen(1, [](const ShaderFragment& f) { return abs(f.lights[0].direction); }) ==
          Near{{0, 0.6F, 0.8F}});
    CHECK(seen(1, [](const ShaderFragment& f) { return vec3(f.lights[0].reach); }) == Near{vec3(0.2F)});
    const auto visibility = [](const ShaderFragment& f) { return vec3(f.lights[0].visibility); };
    CHECK(seen(1, visibility) == Near{white});
    CHECK(seen(6, visibility) == Near{black});
    CHECK(seen(1, [](const ShaderFragment& f) {
            return vec3(f.sample(f.material.specular_map, {0.75, 0.5}));
          }) == Near{blue});
    CHECK(seen(1, [](const ShaderFragment&) { return vec3(NAN, 7, -1); }) == Near{green});
  }
}

TEST_CASE("a fragment shader samples its material's maps, even those that only ggx would read") {
  for (Map Material::*slot :
       {&Material::normal_map, &Material::bump_map, &Material::metal_rough_map, &Material::occlusion_map}) {
    Material material;
    material.*slot = map_of(Image(1, 1, {0, 255, 0}));
    const Shader shader{
        .fragment = [slot](const ShaderFragment& f) { return vec3(f.sample(f.material.*slot, f.uv)); }};
    CHECK(color_at(shaded_by(shader, material), 2, 2) == Near{green});
  }
}

TEST_CASE("a vertex shader moves the mesh anew in each frame, and hands its colour on") {
  float shift = 0;
  const Scene scene =
      shaded_by({.vertex =
                     [&](ShaderVertex vertex, const Placement&) {
                       vertex.position.x += shift;
                       vertex.color = {vertex.uv, 0, 1};
                       return vertex;
                     },
                 .fragment = [](const ShaderFragment& fragment) { return vec3(fragment.color); }});
  CHECK(color_at(scene, 5, 2) == Near{{5.5F / 8, 5.5F / 8, 0}});
  shift = 4;
  CHECK(color_at(scene, 5, 2) == Near{{1.5F / 8, 5.5F / 8, 0}});
  CHECK(color_at(scene, 3, 2) == Near{black});
  shift = NAN;
  CHECK(contains(error_of([&] { picture_of(scene); }), "finite"));
}

TEST_CASE("an exception in a shader reaches the caller") {
  const Map stranger = map_of(Image(1, 1));
  const Scene scene =
      shaded_by({.fragment = [&](const ShaderFragment& f) { return vec3(f.sample(stranger, f.uv)); }});
  CHECK(contains(error_of([&] { picture_of(with(scene, "size=300x300 threads=2")); }), "only the maps of"));
}

}  // namespace scanlight::test
