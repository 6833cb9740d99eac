#include <glm/ext/matrix_transform.hpp>

#include "rasterizer/textbook/stages.h"
#include "tests/pipeline/random_scene.h"
#include "tests/support/catch.h"

namespace scanlight::test {
namespace {

Material course_material(Random& random) {
  const auto sometimes_a_map = [&](int one_in) {
    if (!random.one_in(one_in)) return Map{};
    const int width = 1 + random.below(12);
    Map map = map_of(random.image(width, 1 + random.below(12)), static_cast<Wrap>(random.below(3)));
    if (random.one_in(2))
      map.uv_transform =
          glm::mat3x2(random.between(0.5F, 3), 0.3F, -0.2F, random.between(-2, -0.5F), 0.1F, 0.4F);
    return map;
  };
  return {.ambient = random.point(0, 1),
          .diffuse = random.point(0, 1),
          .specular = random.one_in(4) ? black : random.point(0, 1),
          .emission = random.one_in(4) ? random.point(0, 0.3F) : black,
          .shininess = random.pick(std::array{1.0F, 4.5F, 16.0F}),
          .diffuse_map = sometimes_a_map(2),
          .specular_map = sometimes_a_map(6),
          .emission_map = sometimes_a_map(6),
          .opacity_map = sometimes_a_map(8),
          .normal_map = sometimes_a_map(6),
          .bump_map = sometimes_a_map(4),
          .bump_strength = 0.5F,
          .opacity = random.one_in(5) ? 0.6F : 1,
          .alpha_mode = static_cast<AlphaMode>(random.below(4)),
          .unlit = random.one_in(12),
          .single_sided = random.one_in(8)};
}

// Anything that a first course covers. Shapes cross each other, the picture's edges and the near plane.
Scene course_scene(Random& random) {
  Scene scene{.camera = {.position = vec3(0, 1, 4) + random.point(-1.5F, 1.5F),
                         .projection = random.one_in(5) ? Projection::orthographic : Projection::perspective,
                         .fov = random.between(30, 90),
                         .near_plane = random.between(0.5F, 3),
                         .far_plane = random.between(6, 20)}};
  for (int count = 1 + random.below(3); count > 0; --count) {
    scene.lights.push_back({.type = static_cast<LightType>(random.below(4)),
                            .position = vec3(0, 3, 2) + random.point(-3, 3),
                            .attenuation = vec3(1, 0, 0) + random.point(0, 0.05F),
                            .cutoff = random.between(20, 80),
                            .exponent = random.between(0, 3)});
  }
  for (int count = 1 + random.below(4); count > 0; --count) {
    const Material material = course_material(random);
    Mesh mesh = make_shape({static_cast<ShapeKind>(random.below(6)), 5 + random.below(6), 4});
    // Off the borders of texels, where `nearest` may take either, and a point shows its vertex many times.
    for (Vertex& vertex : mesh.vertices) {
      vertex.u += 0.0137F;
      vertex.v += 0.0071F;
    }
    Object& object = scene.objects.emplace_back(object_of(std::move(mesh), material));
    object.local_to_world = glm::translate(mat4(1), random.point(-1.5F, 1.5F));
    object.local_to_world *= turned(random.between(0, 360), {1, 2, 3});
    object.local_to_world =
        glm::scale(object.local_to_world, random.point(0.5F, 1.5F) * (random.one_in(6) ? -1.0F : 1.0F));
  }
  scene.objects.push_back(level_square({0, -1.7, 0}, 9, course_material(random)));
  scene.fog = {.mode = static_cast<FogMode>(random.below(4)),
               .start = 2,
               .end = 15,
               .density = 0.1F,
               .distance = static_cast<FogDistance>(random.below(2)),
               .per = static_cast<FogPer>(random.below(2))};

  scene.settings = {.size = {64, 48}, .shadow_size = 128};
  for (const char* name :
       {"shading", "viewer", "eye_falloff", "ambient", "background", "cull", "depth_test", "interpolation",
        "pixel_center", "normals", "normal_matrix", "flip_v", "gamma", "point_size", "simd"}) {
    if (random.one_in(3)) setting_named(name).set(scene.settings, random_value(random, setting_named(name)));
  }
  scene.settings.specular = random.pick(std::array{Specular::blinn, Specular::phong, Specular::none});
  if (scene.settings.specular == Specular::ggx) scene.settings.specular = Specular::blinn;
  scene.settings.filter = random.pick(std::array{Filter::nearest, Filter::bilinear, Filter::trilinear});
  scene.settings.shadows = random.pick(std::array{Shadows::none, Shadows::map, Shadows::irregular});
  if (random.one_in(5)) scene.settings.draw = random.one_in(3) ? DrawMode::points : DrawMode::wireframe;
  return scene;
}

// The same, as some handout would have it.
Scene handout_scene(Random& random) {
  Scene scene = course_scene(random);
  for (const Setting& setting : settings_table()) {
    if (setting.group == "Course conventions" && random.one_in(setting.name == "supersample" ? 6 : 1))
      setting.set(scene.settings, random_value(random, setting));
  }
  if (scene.settings.lines == LineRule::bresenham && random.one_in(2))
    scene.settings.draw = DrawMode::wireframe;
  if (!scene.settings.gouraud_clamp && random.one_in(2)) scene.settings.shading = Shading::gouraud;
  avoid_ties(scene.settings);
  if (random.one_in(3)) scene.settings.filter = Filter::nearest_mip;
  if (random.one_in(3)) scene.camera.aspect = random.between(0.5F, 2);
  if (random.one_in(3)) scene.camera.shift = random.point(-0.6F, 0.6F);
  if (random.one_in(3)) {
    dmat4 to_clip(1);
    for (int i = 0; i < 4; ++i) to_clip[i] = dvec4(random.point(-0.6F, 0.6F), i == 3 ? 1 : 0);
    for (int i = 0; i < 3 && scene.camera.projection == Projection::perspective; ++i)
      to_clip[i].w = random.between(-0.5F, 0.5F);
    scene.objects[0].local_to_clip = to_clip;
  }
  return scene;
}

Image drawn_with(const textbook::Stages& stages, const Scene& scene) {
  return Renderer().render(with(scene, "renderer=textbook"), {.stages = &stages}).picture;
}

template <class Stage>
bool is_called(Stage textbook::Stages::*entry, const std::vector<Scene>& scenes) {
  textbook::Stages stages;
  bool was_called = false;
  stages.*entry = [&was_called, original = stages.*entry](auto&&... arguments) {
    was_called = true;
    return original(arguments...);
  };
  return std::ranges::any_of(scenes,
                             [&](const Scene& scene) { return drawn_with(stages, scene), was_called; });
}

}  // namespace

TEST_CASE("the fast renderer draws what the textbook draws") {
  const bool by_handout = GENERATE(false, true);
  int pixels = 0, apart = 0;
  for (int seed = 0; seed < seeds(150); ++seed) {
    Random random(seed);
    const Scene scene = by_handout ? handout_scene(random) : course_scene(random);
    CAPTURE(by_handout, seed, describe(scene.settings));
    // One works in floats and the other in doubles, so a sample within rounding of an edge, be it of a
    // triangle, a texel, a cone or a shadow, may fall on its other side.
    const int count = count_apart(picture_of(scene), picture_of(with(scene, "renderer=textbook")), 1);
    CHECK(count <= 6);
    apart += count;
    pixels += 64 * 48;
  }
  CHECK(apart <= pixels / 5000);
}

TEST_CASE("clusters that are hidden or turned away are passed over, and no pixel changes") {
  std::uint64_t passed_over = 0, tested = 0;
  for (int seed = 0; seed < seeds(24); ++seed) {
    Random random(seed);
    Scene scene = course_scene(random);
    scene.settings.draw = DrawMode::solid;
    scene.settings.cull = random.one_in(3) ? Cull::none : Cull::back;
    if (scene.settings.shadows == Shadows::irregular) scene.settings.shadows = Shadows::none;
    for (Object& object : std::span(scene.objects).first(scene.objects.size() - 1)) {
      object.mesh = std::make_shared<const Mesh>(
          make_shape({.kind = random.pick(std::array{ShapeKind::sphere, ShapeKind::torus}), .segments = 48}));
      object.materials = {std::make_shared<const Material>()};
    }
    CAPTURE(seed, describe(scene.settings));
    const Frame fast = Renderer().render(scene), plain = Renderer().render(with(scene, "renderer=textbook"));
    CHECK(count_apart(fast.picture, plain.picture, 1) <= 6);
    tested += fast.stats.fragments;
    passed_over += plain.stats.fragments - std::min(fast.stats.fragments, plain.stats.fragments);
  }
  CHECK(passed_over > tested / 100);
}

TEST_CASE("the textbook draws with a program's own stage") {
  Scene scene = screen_scene(4, 1);
  scene.objects = {screen_box({0, 0}, {3, 1}, plain(red), 1), screen_box({1, 0}, {4, 1}, plain(green), 0)};
  textbook::Stages stages;
  CHECK(drawn_with(stages, scene).at(1, 0) == Rgba8{255, 0, 0});
  stages.is_nearer = [](double depth, double held) { return held == infinity || depth > held; };
  CHECK(drawn_with(stages, scene).at(1, 0) == Rgba8{0, 255, 0});
  CHECK(contains(error_of([&] { Renderer().render(scene, {.stages = &stages}); }), "renderer = textbook"));
}

TEST_CASE("the textbook calls every entry of its table") {
  std::vector<Scene> scenes;
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    scenes.push_back(
        with(seed % 2 == 0 ? course_scene(random) : handout_scene(random), "size=12x9 shadow_size=8"));
    scenes.back().settings.shading = std::array{Shading::flat, Shading::gouraud, Shading::phong}[seed % 3];
  }
  using S = textbook::Stages;
  const std::tuple entries{&S::normal_matrix, &S::look_at,        &S::perspective, &S::orthographic,
                           &S::divide_by_w,   &S::viewport,       &S::clip,        &S::is_back_face,
                           &S::snap,          &S::scan_triangle,  &S::scan_line,   &S::scan_point,
                           &S::depth_at,      &S::is_nearer,      &S::barycentric, &S::correct_perspective,
                           &S::nearest,       &S::bilinear,       &S::mip_level,   &S::trilinear,
                           &S::tangents_of,   &S::downhill,       &S::bumped,      &S::light,
                           &S::color_of,      &S::flat,           &S::shade_flat,  &S::gouraud,
                           &S::shade_gouraud, &S::phong,          &S::shade_phong, &S::shadow_map_test,
                           &S::hides,         &S::linear_fog,     &S::exp_fog,     &S::exp2_fog,
                           &S::fogged,        &S::over,           &S::encode_srgb, &S::to_byte,
                           &S::whole_pixel,   &S::bresenham_line, &S::lifted};
  static_assert(std::tuple_size_v<decltype(entries)> == sizeof(S) / sizeof(S::to_byte));
  const auto called =
      std::apply([&](auto... entry) { return std::vector<bool>{is_called(entry, scenes)...}; }, entries);
  CHECK(called == std::vector<bool>(called.size(), true));
}

TEST_CASE("the textbook refuses, by name, what goes beyond a first course") {
  Scene scene = with(screen_scene(4, 4), "renderer=textbook shading=phong");
  scene.objects = {screen_box({0, 0}, {3, 3}, {.diffuse_map = map_of(Image(2, 2))})};
  CHECK(error_of([&] { picture_of(scene); }).empty());
  for (const auto& [name, value] : {std::pair<std::string, std::string>{"aa", "msaa4"},
                                    {"filter", "area"},
                                    {"shadows", "volume"},
                                    {"bump", "emboss"},
                                    {"draw", "edges"},
                                    {"buffer", "normal"}}) {
    const Scene beyond = with(scene, (name + "=").append(value));
    CHECK(contains(error_of([&] { picture_of(beyond); }), (name + " = ").append(value)));
  }
  Mesh with_tangents = *scene.objects[0].mesh;
  with_tangents.tangents.assign(with_tangents.vertices.size(), {1, 0, 0, 1});
  scene.objects = {object_of(with_tangents, {.normal_map = map_of(Image(2, 2))})};
  CHECK(contains(error_of([&] { picture_of(scene); }), "normal_map"));
}

}  // namespace scanlight::test
