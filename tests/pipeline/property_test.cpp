// What holds for every scene under every combination of settings.
#include "rasterizer/io/scene/scene_document.h"
#include "rasterizer/simd/dispatch.h"
#include "tests/pipeline/random_scene.h"
#include "tests/support/catch.h"

namespace scanlight::test {
namespace {

Scene random_showcase(Random& random) {
  Scene scene = showcase(random);
  scene.settings = random_settings(random);
  scene.settings.buffer = Buffer::color;
  return scene;
}

// Gives each material, or each second one, the bundled shaders of a name. A build without GLSL gives none.
Scene with_shaders(Scene scene, const std::string& keys, int step = 1) {
  if (!SCANLIGHT_GLSL) return scene;
  static std::map<std::string, Scene> loaded;
  if (!loaded.contains(keys))
    loaded[keys] = SceneDocument::parse("object = [{ shape = 'box', material = 'm' }]\n[material.m]\n" + keys)
                       .build()
                       .scene;
  for (std::size_t i = 0; i < scene.objects.size(); i += step) {
    Material material = *scene.objects[i].materials[0];
    material.glsl = loaded[keys].objects[0].materials[0]->glsl;
    scene.objects[i].materials = {std::make_shared<Material>(material)};
  }
  return scene;
}

constexpr const char *blinn_shaders = "fragment_shader = 'blinn'",
                     *moving_shaders = "vertex_shader = 'wave'\nfragment_shader = 'toon'";

}  // namespace

TEST_CASE(
    "under random settings each renderer draws odd scenes, with GLSL or without, or names what it cannot") {
  int drawn = 0;
  for (int seed = 0; seed < seeds(120); ++seed) {
    Random random(seed);
    Scene scene = odd_scene(random);
    if (seed / 6 % 2 == 0)
      scene = with_shaders(scene, seed / 12 % 2 == 0 ? blinn_shaders : moving_shaders, 1 + random.below(2));
    scene.settings = random_settings(random);
    scene.settings.renderer = static_cast<RendererKind>(seed % 6);
    scene.settings.size = {20, 15};
    scene.settings.threads = 1;
    CAPTURE(seed, describe(scene.settings));
    Frame frame;
    const std::string refusal =
        error_of([&] { frame = Renderer().render(scene, {.buffers = {Buffer::color}}); });
    if (scene.settings.renderer == RendererKind::textbook && contains(refusal, "a first course, and not "))
      continue;
    REQUIRE(refusal.empty());
    CHECK(count_not_a_number(frame.buffers.at(Buffer::color)) == 0);
    scene.settings.threads = 3;
    CHECK(count_apart(Renderer().render(scene, {.buffers = {Buffer::color}}).picture, frame.picture, 0) == 0);
    ++drawn;
  }
  CHECK(drawn >= seeds(120) * 5 / 6);
}

#if SCANLIGHT_GLSL
TEST_CASE(
    "the bundled Blinn shader gives the built-in picture under all settings that are not of the equation") {
  for (int seed = 0; seed < seeds(60); ++seed) {
    Random random(seed);
    Scene scene =
        with(random_showcase(random),
             "shading=phong specular=blinn viewer=local eye_falloff=off normal_matrix=inverse-transpose "
             "renormalize=true bump=off occlusion=none filter=bilinear");
    if (scene.settings.shadow_bias == 0) scene.settings.shadow_bias.reset();
    if (random.one_in(3)) scene.environment = {std::make_shared<FloatImage>(8, 4, 3, 0.7F)};
    // A shader gets a sphere's mesh, has one eye even in a mirror, and gives glass no highlight of its own.
    std::erase_if(scene.objects, [](const Object& object) { return object.mesh->is_unit_sphere; });
    for (Object& object : scene.objects) {
      Material material = *object.materials[0];
      material.ior = 1;
      material.roughness = 0;
      if (scene.settings.renderer == RendererKind::ray) material.reflectivity = 0;
      object.materials = {std::make_shared<Material>(material)};
    }
    CAPTURE(seed, describe(scene.settings));
    CHECK(count_apart(picture_of(with_shaders(scene, blinn_shaders)), picture_of(scene), 1) == 0);
  }
}
#endif

TEST_CASE("odd scenes under random settings give numbers in every buffer") {
  Renderer renderer;
  Frame frame;
  for (int seed = 0; seed < seeds(400); ++seed) {
    Random random(seed);
    Scene scene = odd_scene(random);
    scene.settings = random_settings(random);
    FrameRequest request{.trace_geometry = random.one_in(8)};
    if (random.one_in(4)) request.trace_pixel = scene.settings.size / 2;
    for (int buffer = 0; buffer <= static_cast<int>(Buffer::shadow_map) && seed % 2 == 0; ++buffer)
      request.buffers.push_back(static_cast<Buffer>(buffer));
    CAPTURE(seed, describe(scene.settings));
    renderer.render(scene, frame, request);
    for (const auto& [buffer, values] : frame.buffers) {
      CAPTURE(name_of(buffer));
      CHECK(count_not_a_number(values) == 0);
    }
    // Nothing of earlier frames shows.
    if (seed % 4 == 1) CHECK(count_apart(Renderer().render(scene, request).picture, frame.picture, 0) == 0);
  }
}

TEST_CASE("any number of threads gives the same bytes") {
  for (int seed = 0; seed < seeds(24); ++seed) {
    Random random(seed);
    Scene scene = random_showcase(random);
    if (scene.settings.renderer == RendererKind::raster) scene.settings.size = {200, 300};
    if (scene.settings.aa == Antialiasing::ssaa16) scene.settings.aa = Antialiasing::none;
    CAPTURE(seed, describe(scene.settings));
    const Image alone = picture_of(with(scene, "threads=1"));
    for (const char* threads : {"threads=2", "threads=7"})
      CHECK(count_apart(picture_of(with(scene, threads)), alone, 0) == 0);
  }
}

TEST_CASE("every instruction set is within 1/255 of one lane") {
  int pixels = 0, apart = 0;
  for (int seed = 0; seed < seeds(40); ++seed) {
    Random random(seed);
    Scene scene = with(random_showcase(random), "renderer=raster size=67x45 simd=off");
    if (scene.settings.shadow_bias == 0)
      scene.settings.shadow_bias.reset();  // acne is rounding, made visible
    const Image narrow = picture_of(scene);
    const FloatImage faces = buffer_of(scene, Buffer::triangle);
    for (const Simd simd : usable_simd()) {
      if (simd == Simd::off) continue;
      scene.settings.simd = simd;
      CAPTURE(seed, describe(scene.settings));
      CHECK(buffer_of(scene, Buffer::triangle) == faces);
      // A point within rounding of the edge of a shadow or a texel may fall on its other side.
      const int count = count_apart(picture_of(scene), narrow, 1);
      CHECK(count <= 6);
      apart += count;
      pixels += 67 * 45;
    }
  }
  CHECK(apart <= pixels / 2000);
}

TEST_CASE("where each face has one colour, multisampling gives what supersampling gives") {
  for (int seed = 0; seed < seeds(40); ++seed) {
    Random random(seed);
    Scene scene =
        with(random_showcase(random),
             "renderer=raster shading=flat shadows=none draw=solid bump=off supersample=1 size=67x45");
    scene.fog = {};
    avoid_ties(scene.settings);
    for (Object& object : scene.objects) {
      const float opacity = seed % 2 == 1 && random.one_in(2) ? 0.5F : 1;
      object.materials = {
          std::make_shared<Material>(Material{.diffuse = random.point(0, 1), .opacity = opacity})};
    }
    CAPTURE(seed, describe(scene.settings));
    // A vertex within rounding of the middle of a subpixel may snap either way.
    CHECK(count_apart(picture_of(with(scene, "aa=msaa4")), picture_of(with(scene, "aa=ssaa4")), 1) <= 1);
  }
}

TEST_CASE("asking for buffers and traces changes no colour") {
  for (int seed = 0; seed < seeds(40); ++seed) {
    Random random(seed);
    Scene scene = random_showcase(random);
    if (seed % 2 == 0)
      std::erase_if(scene.objects, [](const Object& object) { return object.materials[0]->opacity < 1; });
    CAPTURE(seed, describe(scene.settings));
    const FrameRequest request{.buffers = {Buffer::color, Buffer::diffuse},
                               .trace_pixel = scene.settings.size / 2};
    CHECK(count_apart(Renderer().render(scene, request).picture, picture_of(scene), 1) == 0);
  }
}

TEST_CASE("steady frames allocate nothing") {
  for (int seed = 0; seed < seeds(40); ++seed) {
    Random random(seed);
    // With more threads, each one's memory grows until it has met the busiest band.
    Scene scene = with(random_showcase(random), "renderer=raster threads=1");
    if (seed % 4 == 0) scene.lights.clear();
    if (seed % 4 == 1) scene = with_shaders(scene, seed % 8 == 1 ? blinn_shaders : moving_shaders, 2);
    if (scene.settings.occlusion == Occlusion::ray)
      scene.settings.occlusion = Occlusion::screen;  // Embree allocates
    Renderer renderer;
    Frame frame;
    const long at_first = allocations();
    for (int i = 0; i < 2; ++i) renderer.render(scene, frame);
    const long when_warm = allocations();
    renderer.render(scene, frame);
    const long more = allocations() - when_warm;
    CAPTURE(seed, describe(scene.settings));
    CHECK(when_warm > at_first);
    CHECK(more <= std::ssize(frame.warnings));  // but for their text
  }
}

TEST_CASE("pictures of one pixel, and of the greatest width and height, are right") {
  for (const ivec2 size : {ivec2(1, 1), ivec2(16384, 2), ivec2(2, 16384)}) {
    Scene scene = with(screen_scene(size.x, size.y), "shading=phong ambient=0 shadow_size=64");
    scene.camera.near_plane = 5;
    scene.lights = {sun_from({0, 0, 1})};
    // A red wall, and green on the last pixel.
    scene.objects = {screen_box({0, 0}, size, plain(red), -1), screen_box(size - 1, size, plain(green))};
    Image expected(size.x, size.y, {255, 0, 0});
    expected.pixels.back() = {0, 255, 0};
    for (const std::string settings : {"aa=none", "aa=msaa4", "simd=off", "shadows=map", "shadows=irregular",
                                       "shadows=volume", "shadows=projected", "renderer=ray"}) {
      CAPTURE(size.x, size.y, settings);
      CHECK(count_apart(picture_of(with(scene, settings)), expected, 0) == 0);
    }
  }
}

}  // namespace scanlight::test
