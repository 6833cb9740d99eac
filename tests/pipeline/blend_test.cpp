// Where surfaces share a pixel: decals, cut-outs, translucency, anti-aliasing and gamma.
#include <glm/ext/matrix_transform.hpp>

#include "tests/pipeline/support.h"
#include "tests/support/catch.h"

namespace scanlight::test {

TEST_CASE("a decal wins over the surface that it lies on, at any distance and angle") {
  int fights = 0;
  for (int seed = 0; seed < 80; ++seed) {
    Random random(seed);
    const float distance = std::pow(10.0F, random.between(0, 4)),
                elevation = glm::radians(90 / std::pow(45.0F, random.between(0, 1)));
    Scene scene = screen_scene(48, 48);
    scene.camera = {.position = distance * vec3(0.05F, std::sin(elevation), std::cos(elevation)),
                    .projection = seed % 4 == 0 ? Projection::orthographic : Projection::perspective,
                    .fov = glm::degrees(2 * std::atan(1.5F / distance)),
                    .height = 3};
    scene.objects = {level_square({0.2, 0, 0.1}, 1, plain(red))};
    scene.objects[0].local_to_world = turned(random.between(0, 90), {0, 1, 0});
    scene.objects[0].decal = true;
    Scene on_wall = scene;
    on_wall.objects.insert(on_wall.objects.begin() + seed % 2,
                           level_square({0, 0, 0}, random.between(3, 30), plain(blue)));

    const mat4 turn = turned(random.between(0, 360), random.point(0.1F, 1));
    for (const std::string& renderer : both_renderers()) {
      const auto red_pixels = [&](const Scene& drawn) {
        const Image picture = picture_of(with(transformed(drawn, turn), renderer));
        return std::count(picture.pixels.begin(), picture.pixels.end(), Rgba8{255, 0, 0});
      };
      CAPTURE(seed, distance, elevation, renderer);
      CHECK(red_pixels(on_wall) == red_pixels(scene));
      Scene fighting = on_wall;
      for (Object& object : fighting.objects) object.decal = false;
      fights += red_pixels(fighting) < red_pixels(scene);
    }
  }
  CHECK(fights > 30);
}

TEST_CASE("a decal stays behind what is in front, and a later one covers an earlier") {
  Scene scene = screen_scene(12, 4);
  scene.objects = {screen_box({0, 0}, {12, 4}, plain(red)), screen_box({4, 0}, {12, 4}, plain(green)),
                   screen_box({0, 0}, {12, 4}), screen_box({8, 0}, {12, 4}, plain(blue), 0.01F)};
  scene.objects[0].decal = scene.objects[1].decal = true;
  for (const std::string& renderer : both_renderers()) {
    CAPTURE(renderer);
    CHECK(color_at(with(scene, renderer), 2, 2) == Near{red});
    CHECK(color_at(with(scene, renderer), 6, 2) == Near{green});
    CHECK(color_at(with(scene, renderer), 10, 2) == Near{blue});
  }
}

TEST_CASE("alpha cuts holes, blends or is ignored, as the material says") {
  Image veil(2, 1, {255, 0, 0, 51});
  veil.at(1, 0).a = 204;
  const auto row_of = [&](const Material& material, const std::string& renderer) {
    Scene scene = with(screen_scene(2, 1), renderer);
    scene.objects = {screen_box({0, 0}, {2, 1}, material, 1), screen_box({0, 0}, {2, 1}, plain(blue))};
    return buffer_of(scene, Buffer::color);
  };
  for (const std::string& renderer : both_renderers()) {
    const auto shows = [&](const Material& material, float left, float right) {
      CAPTURE(renderer, material.alpha_mode);
      CHECK(value_at(row_of(material, renderer), 0, 0) == Near{glm::mix(blue, red, left)});
      CHECK(value_at(row_of(material, renderer), 1, 0) == Near{glm::mix(blue, red, right)});
    };
    shows({.diffuse = white, .diffuse_map = map_of(veil)}, 0.2F, 0.8F);
    shows({.diffuse = white, .diffuse_map = map_of(veil), .opacity = 0.5F}, 0.1F, 0.4F);
    shows({.diffuse = white, .diffuse_map = map_of(veil), .alpha_mode = AlphaMode::opaque}, 1, 1);
    shows({.diffuse = white, .diffuse_map = map_of(veil), .alpha_mode = AlphaMode::cutout}, 0, 1);
    shows({.diffuse = white,
           .diffuse_map = map_of(veil),
           .alpha_mode = AlphaMode::cutout,
           .alpha_cutoff = 0.9F},
          0, 0);
    shows({.diffuse = red, .opacity_map = map_of(Image(1, 1, {153, 153, 153}))}, 0.6F, 0.6F);
  }
}

TEST_CASE("translucent surfaces that cross blend in the right order on each side") {
  Scene scene = screen_scene(16, 4);
  scene.objects = {quad_of(on_screen(0, 4, 2), {16, 0, -4}, {0, 4, 0}, plain(red, 0.5F)),
                   quad_of(on_screen(0, 4, -2), {16, 0, 4}, {0, 4, 0}, plain(green, 0.5F)),
                   screen_box({0, 0}, {16, 4}, plain(blue), -1)};
  for (const std::string settings :
       {"aa=none", "aa=msaa4", "aa=ssaa4", "shadows=irregular", "renderer=ray"}) {
    for (int order = 0; order < 3; ++order) {
      CAPTURE(settings, order);
      std::rotate(scene.objects.begin(), scene.objects.begin() + 1, scene.objects.end());
      const FloatImage color = buffer_of(with(scene, settings), Buffer::color);
      CHECK(value_at(color, 1, 2) == Near{{0.5F, 0, 0.5F}});  // green is behind the wall
      CHECK(value_at(color, 7, 2) == Near{{0.5F, 0.25F, 0.25F}});
      CHECK(value_at(color, 8, 2) == Near{{0.25F, 0.5F, 0.25F}});
      CHECK(value_at(color, 14, 2) == Near{{0, 0.5F, 0.5F}});
    }
  }
}

TEST_CASE("anti-aliasing gives an upright or level edge its share of the pixel") {
  for (const std::string settings : {"aa=ssaa4", "aa=msaa4", "aa=ssaa16", "aa=ssaa16 renderer=ray"}) {
    const int samples = contains(settings, "16") ? 16 : 4;
    for (int covered = 0; covered <= samples; ++covered) {
      CAPTURE(settings, covered);
      const float share = static_cast<float>(covered) / static_cast<float>(samples);
      Scene scene = with(screen_scene(4, 4), settings);
      scene.objects = {screen_box({-1, -1}, {2 + share, 2 + share})};
      const FloatImage color = buffer_of(scene, Buffer::color);
      CHECK(value_at(color, 2, 0) == Near{vec3(share)});
      CHECK(value_at(color, 0, 2) == Near{vec3(share)});
      CHECK(value_at(color, 1, 1) == Near{white});  // no seam along the diagonal
    }
  }
}

TEST_CASE("multisampling shades once a pixel, and supersampling once a sample") {
  Image stripes(32, 1);
  for (int x = 16; x < 32; ++x) stripes.at(x, 0) = {255, 255, 255};
  Map map = map_of(stripes);
  map.uv_transform[2].x = -0.25F / 8;  // puts the step a quarter of the way into pixel 4
  Scene scene = with(screen_scene(8, 8), "filter=nearest");
  scene.objects = {screen_box({0, -100}, {8, 10}, {.diffuse = white, .diffuse_map = map})};
  CHECK(color_at(with(scene, "aa=msaa4"), 4, 4) == Near{white});
  CHECK(color_at(with(scene, "aa=ssaa4"), 4, 4) == Near{vec3(0.75F)});
  CHECK(Renderer().render(with(scene, "aa=ssaa4")).stats.fragments_shaded == 4 * 64);

  // One triangle over the whole picture, and a caster that the camera cannot see.
  scene.camera.near_plane = 5;
  scene.lights = {sun_from({0, 0, 1})};
  scene.objects = {triangles_of({on_screen(-1, -1), on_screen(-1, 20), on_screen(20, -1)}),
                   screen_box({2, 2}, {5.3, 5.3}, {}, 8)};
  for (const std::string method : {"none", "map", "pcf", "pcss", "irregular", "volume", "projected"}) {
    CAPTURE(method);
    CHECK(Renderer()
              .render(with(scene, "aa=msaa4 shading=phong shadow_size=16 shadows=" + method))
              .stats.fragments_shaded == 64);
  }
}

TEST_CASE("exact shadows are found for each sample") {
  Scene scene = with(screen_scene(8, 8), "shading=phong ambient=0");
  scene.camera.near_plane = 5;
  scene.lights = {sun_from({0, 0, 1})};
  scene.objects = {screen_box({0, 0}, {8, 8}), screen_box({-1, -1}, {4.25, 9}, plain(red), 8)};
  for (const char* method : {"shadows=irregular", "shadows=volume", "shadows=projected"}) {
    for (const char* aa : {"aa=ssaa4", "aa=ssaa16", "aa=msaa4"}) {
      CAPTURE(method, aa);
      CHECK(color_at(with(with(scene, method), aa), 4, 6) == Near{vec3(0.75F)});
    }
  }
}

TEST_CASE("a transparent background leaves coverage in alpha, and no dark fringe") {
  Scene scene = with(screen_scene(8, 2), "background=transparent aa=ssaa4");
  scene.objects = {screen_box({0, 0}, {2.25, 2}, plain(red)), screen_box({5, 0}, {8, 2}, plain(green, 0.6F))};
  for (const std::string settings : {"aa=ssaa4", "aa=msaa4", "gamma=srgb", "renderer=ray"}) {
    CAPTURE(settings);
    const Image picture = picture_of(with(scene, settings));
    CHECK(picture.at(1, 0) == Rgba8{255, 0, 0, 255});
    CHECK(picture.at(2, 0) == Rgba8{255, 0, 0, 64});
    CHECK(picture.at(3, 0).a == 0);
    CHECK(picture.at(6, 0) == Rgba8{0, 255, 0, 153});
  }
}

TEST_CASE("under sRGB, light adds up in linear space") {
  constexpr Rgba8 half_white{188, 188, 188};
  for (const std::string& renderer : both_renderers()) {
    CAPTURE(renderer);
    const auto pixel_of = [&](const Object& object, const std::string& settings = "") {
      Scene scene = with(with(screen_scene(1, 1), renderer + " gamma=srgb"), settings);
      scene.objects = {object};
      return picture_of(scene);
    };
    const auto is_half = [&](const Image& picture) {
      return count_apart(picture, Image(1, 1, half_white), 1) == 0;
    };
    CHECK(is_half(pixel_of(screen_box({0, 0}, {1, 1}, plain(vec3(0.5F))))));
    CHECK(is_half(pixel_of(screen_box({0, 0}, {1, 1}, plain(white, 0.5F)))));
    CHECK(is_half(pixel_of(screen_box({0, 0}, {0.5, 1}), "aa=ssaa4")));

    Image pair(2, 1);
    pair.at(0, 0) = {255, 255, 255};
    for (const char* filter : {"filter=bilinear", "filter=trilinear", "filter=anisotropic", "filter=area"})
      CHECK(is_half(
          pixel_of(screen_box({0, 0}, {1, 1}, {.diffuse = white, .diffuse_map = map_of(pair)}), filter)));

    // Decoded and encoded again, every byte of a texture comes back.
    Image grays(256, 1);
    for (int x = 0; x < 256; ++x) grays.at(x, 0) = to_rgba8(vec4(vec3(x) / 255.0F, 1));
    Scene scene = with(screen_scene(256, 1), renderer + " gamma=srgb");
    scene.objects = {screen_box({0, 0}, {256, 1}, {.diffuse = white, .diffuse_map = map_of(grays)})};
    CHECK(count_apart(picture_of(scene), grays, 0) == 0);
  }
}

}  // namespace scanlight::test
