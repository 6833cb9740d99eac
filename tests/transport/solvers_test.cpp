#include "rasterizer/pipeline/transport_trace.h"
#include "tests/pipeline/random_scene.h"
#include "tests/transport/scenes.h"

namespace scanlight::test {
namespace {

constexpr vec3 clay(0.6F, 0.45F, 0.2F);

Scene lit_room() {
  Scene scene = inside(ShapeKind::box, {1.5F, 1, 1.2F}, matte(clay, vec3(0.05F)));
  scene.objects.push_back(shape_of(ShapeKind::box, {0.8F, -0.6F, -0.6F}, vec3(0.3F), matte(vec3(0.7F))));
  scene.lights = {bulb_at({-0.3F, 0.4F, 0.2F}, 0.4F)};
  return with(scene, "samples=2 bounces=3");
}

}  // namespace

TEST_CASE("in a glowing box, each bounce adds a term of E / (1 - rho)") {
  const Scene scene = inside(ShapeKind::box, {1.5F, 1, 1.2F}, matte(clay, vec3(0.3F)));
  for (const std::string& solver : solvers()) {
    CAPTURE(solver);
    CHECK(mean_of(with(scene, solver + " bounces=0")) == Near{0.3F * (1.0F + clay), 0.005F});
    CHECK(mean_of(with(scene, solver + " bounces=1")) == Near{0.3F * (1.0F + clay + clay * clay), 0.01F});
    CHECK(mean_of(with(scene, solver)) == Near{0.3F / (1.0F - clay), 0.015F});
  }
}

TEST_CASE("a glowing square lights the floor by its form factor, from either side and however it is turned") {
  for (const float mirror : {1.0F, -1.0F}) {
    Scene scene = over_floor(matte(clay));
    scene.objects.push_back(level_square({0, 1, 0}, 0.7F, matte(black, vec3(3))));
    scene.objects.back().local_to_world[0][0] *= mirror;
    scene = transformed(scene, turned(mirror < 0 ? 40 : 0, {1, 2, 3}));
    for (const std::string& solver : solvers()) {
      CAPTURE(solver, mirror);
      CHECK(mean_of(with(scene, solver)) == Near{3.0F * clay * form_factor_to_square(0.7F), 0.015F});
    }
  }
}

TEST_CASE("a lamp gives what it gives under the rasterizer, and always casts a shadow") {
  for (const LightType type : {LightType::point, LightType::spot, LightType::directional}) {
    for (const char* specular : {"specular=blinn", "specular=phong", "specular=ggx"}) {
      Scene scene = with(over_floor({.diffuse = clay, .specular = vec3(0.3F), .shininess = 9}), specular);
      scene.lights = {{.type = type,
                       .position = {0.3F, 1, 0.2F},
                       .attenuation = {1, 0.2F, 0.1F},
                       .exponent = 3,
                       .shadow = false}};
      Scene shaded = scene;
      shaded.objects.push_back(level_square({0.15F, 0.5F, 0.1F}, 0.2F, matte(black)));
      for (const std::string& solver : solvers()) {
        CAPTURE(solver, specular, type);
        CHECK(mean_of(with(scene, solver + " samples=1")) == Near{mean_of(scene)});
        CHECK(mean_of(with(shaded, solver + " samples=1")) == Near{black});
      }
    }
  }
}

TEST_CASE("in a hollow sphere, a bulb's bounced light is the same everywhere, however the bulb fades") {
  for (const vec3 attenuation : {vec3(0, 0, 1), vec3(4, 0, 0)}) {
    Scene scene = inside(ShapeKind::sphere, vec3(2), matte(clay));
    scene.objects[0].mesh =
        std::make_shared<Mesh>(make_shape({.segments = 64, .rings = 32}));  // radiosity takes the mesh
    scene.lights = {{.position = vec3(0), .intensity = 2, .attenuation = attenuation}};
    for (const std::string& solver : solvers()) {
      CAPTURE(solver, attenuation);
      CHECK(mean_of(with(scene, solver)) == Near{0.5F * clay / (1.0F - clay), 0.015F});
    }
  }
}

TEST_CASE("an even sky lights a floor but for what a card hides, and the background lights nothing") {
  Scene scene = with(over_floor(matte(clay), 1), "background=1");
  scene.objects.push_back(level_square({0, 0.5F, 0}, 0.25F, matte(black)));
  Scene outdoors = scene;
  outdoors.environment = {.image = std::make_shared<FloatImage>(8, 4, 3, 0.9F)};
  for (const std::string& solver : solvers()) {
    CAPTURE(solver);
    CHECK(mean_of(with(scene, solver)) == Near{black});
    CHECK(mean_of(with(outdoors, solver)) == Near{0.9F * clay * (1 - form_factor_to_square(0.5F)), 0.015F});
  }
}

TEST_CASE("maps colour the light that is scattered and emitted, and a translucent card passes its share") {
  Material floor = matte(white), lamp = matte(black, vec3(3));
  floor.diffuse_map = map_of(Image(2, 2, {255, 102, 51}));
  lamp.emission_map = map_of(Image(2, 2, {153, 255, 255}));
  Scene scene = over_floor(floor);
  scene.objects.push_back(level_square({0, 1, 0}, 0.7F, lamp));
  scene.objects.push_back(level_square({0, 0.9F, 0}, 1, {.diffuse = black, .opacity = 0.25F}));
  for (const std::string& solver : solvers()) {
    CAPTURE(solver);
    CHECK(mean_of(with(scene, solver)) ==
          Near{vec3(0.6F, 0.4F, 0.2F) * 3.0F * 0.75F * form_factor_to_square(0.7F), 0.02F});
  }
}

TEST_CASE("a lamp that lies in a glowing surface is left out") {
  Scene scene = over_floor(matte(clay));
  scene.objects.push_back(level_square({0, 1, 0}, 0.7F, matte(black, vec3(1))));
  Scene within = scene, under = scene;
  within.lights = {bulb_at({0.1F, 1, 0}, 1)};
  under.lights = {bulb_at({0, 0.9F, 0}, 0.405F)};
  for (const std::string& solver : solvers()) {
    CAPTURE(solver);
    const vec3 alone = mean_of(with(scene, solver + " samples=2"));
    CHECK(mean_of(with(within, solver + " samples=2")) == Near{alone, 0});
    CHECK(mean_of(with(under, solver + " samples=2")) == Near{alone + 0.5F * clay, 0.01F});
  }
}

TEST_CASE("glass mirrors Fresnel's share, and a mirror its own") {
  Scene glass = with(over_floor({.diffuse = black, .opacity = 0, .ior = 1.5F}), "samples=64");
  Scene mirror = over_floor({.diffuse = black, .reflectivity = 0.6F});
  for (Scene* scene : {&glass, &mirror})
    scene->objects.push_back(level_square({0, 1, 0}, 0.5F, matte(black, white)));
  for (const std::string& solver : ray_solvers()) {
    CAPTURE(solver);
    CHECK(mean_of(with(glass, solver)) == Near{vec3(0.04F)});  // ((n - 1) / (n + 1))²
    CHECK(mean_of(with(mirror, solver)) == Near{vec3(0.6F), 0.01F});
  }
}

TEST_CASE("photons bring the light of a lamp's mirror image, which paths cannot find") {
  Scene scene = with(over_floor(matte(clay)), "bounces=1");
  scene.camera.height = 0.3F;
  scene.lights = {bulb_at({0, 1, 0}, 1)};
  scene.objects.push_back(
      quad_of({0.5F, 0, -1}, {0, 0, 2}, {0, 1, 0}, {.diffuse = black, .reflectivity = 1}));
  const vec3 direct = mean_of(with(scene, "renderer=raster"));
  CHECK(mean_of(with(scene, "renderer=path")) == Near{direct});
  CHECK(mean_of(with(scene, "renderer=photon")) == Near{direct + clay / std::pow(2.0F, 1.5F), 0.01F});
}

TEST_CASE("four times the samples at least halve the path tracer's error") {
  const Scene scene = with(lit_room(), "renderer=path");
  const auto noise = [&](const std::string& samples) {
    const FloatImage a = buffer_of(with(scene, samples), Buffer::color),
                     b = buffer_of(with(scene, samples + " seed=1"), Buffer::color);
    double sum = 0;
    for (std::size_t i = 0; i < a.values.size(); ++i) sum += std::pow(a.values[i] - b.values[i], 2);
    return std::sqrt(sum);
  };
  CHECK(noise("samples=64") > 0);
  CHECK(noise("samples=64") < 0.5 * noise("samples=16"));
}

TEST_CASE("the paths of a traced pixel add up to its colour, with or without the other pixels") {
  for (const std::string& solver : ray_solvers()) {
    const Scene scene = with(lit_room(), solver + " samples=9");
    for (const bool is_alone : {false, true}) {
      const Frame frame =
          Renderer().render(scene, {.trace_pixel = ivec2(5, 7), .only_traced_pixel = is_alone});
      REQUIRE(frame.transport->paths.size() == 9);
      vec3 sum(0);
      for (const std::vector<PathStep>& path : frame.transport->paths)
        for (const PathStep& step : path)
          for (const LightShare& gain : step.gains) sum += gain.light / 9.0F;
      CHECK(sum == Near{color_at(scene, 5, 7), 1e-5F});
    }
  }
}

TEST_CASE("the bytes depend on the seed, and not on threads or on being watched") {
  for (const std::string& solver : solvers()) {
    CAPTURE(solver);
    const Scene scene = with(lit_room(), solver);
    const Image alone = picture_of(with(scene, "threads=1"));
    std::vector<float> shares;
    const auto watch = [&](float share, const Image*) { shares.push_back(share); };
    CHECK((Renderer().render(with(scene, "threads=5"), {.progress = watch}).picture == alone));
    CHECK(shares.size() >= 2);
    CHECK(std::ranges::is_sorted(shares));
    CHECK((picture_of(with(scene, "seed=1")) != alone));
  }
}

TEST_CASE("a cancelled frame stops, and leaves nothing behind") {
  for (const std::string& solver : solvers()) {
    CAPTURE(solver);
    const Scene scene = with(lit_room(), solver);
    Renderer renderer;
    std::atomic<bool> cancel = false;
    int reports = 0;
    const auto stop = [&](float, const Image*) { cancel = ++reports > 0; };
    renderer.render(scene, {.cancel = &cancel, .progress = stop});
    CHECK(reports == 1);
    CHECK((renderer.render(scene, {.reuse = Reuse::same_effort}).picture == picture_of(scene)));
  }
}

TEST_CASE("radiosity keeps its solution while only the camera moves") {
  Scene scene = with(lit_room(), "renderer=radiosity");
  Renderer renderer;
  const auto solves = [&](Reuse reuse) {
    bool has_solved = false;
    const Frame frame =
        renderer.render(scene, {.progress = [&](float, const Image*) { has_solved = true; }, .reuse = reuse});
    CHECK((frame.picture == picture_of(scene)));
    return has_solved;
  };
  CHECK(solves(Reuse::same_effort));
  scene.camera.position.x -= 0.5F;
  CHECK_FALSE(solves(Reuse::same_effort));
  CHECK(solves(Reuse::nothing));
  scene.lights[0].position.y += 0.1F;
  CHECK(solves(Reuse::same_effort));
  scene.objects[1].materials = {std::make_shared<Material>(matte(red))};
  CHECK(solves(Reuse::same_effort));
}

TEST_CASE("patches are finer where the light changes, and a patch's hemicube shows what it sees") {
  Scene scene = with(over_floor(matte(clay)), "renderer=radiosity samples=4");
  scene.objects.push_back(level_square({0, 3, 0}, 0.05F, matte(black, vec3(900, 0, 0))));
  scene.objects.push_back(quad_of({-2, 0.1F, -2}, {2, 0, 0}, {0, 0, 4}, matte(black)));
  const auto patch_at = [&](float x) {
    scene.camera.position.x = scene.camera.target.x = x;
    return Renderer().render(scene, {.trace_pixel = ivec2(6)}).transport->patch.value();
  };
  const auto area_of = [](const PatchTrace& patch) {
    return glm::length(glm::cross(patch.corners[1] - patch.corners[0], patch.corners[2] - patch.corners[0]));
  };
  const PatchTrace on_edge = patch_at(0.01F), in_light = patch_at(0.6F);
  CHECK(area_of(on_edge) < area_of(in_light) / 3);
  // The lamp is 1/30 of the distance wide, and the hemicube's top has 80 cells to a unit.
  CHECK(std::ranges::count(in_light.hemicube.pixels, Rgba8{255, 0, 0}) == Approx(7.1).margin(3.2));
}

TEST_CASE("odd scenes under random settings give numbers") {
  Renderer renderer;
  for (int seed = 0; seed < seeds(45); ++seed) {
    Random random(seed);
    Scene scene = seed % 4 == 0 ? showcase(random) : odd_scene(random);
    scene.settings = random_settings(random);
    scene = with(scene, solvers()[seed % solvers().size()] + " samples=1 buffer=color");
    CAPTURE(seed, describe(scene.settings));
    const Frame frame = renderer.render(
        scene, {.buffers = {Buffer::color, Buffer::depth}, .trace_pixel = scene.settings.size / 2});
    CHECK(count_not_a_number(frame.buffers.at(Buffer::color)) == 0);
  }
}

}  // namespace scanlight::test
