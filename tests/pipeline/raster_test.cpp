// From triangles to fragments: coverage, clipping, the depth test, interpolation and the buffers.
#include <glm/ext/matrix_transform.hpp>

#include "rasterizer/simd/dispatch.h"
#include "tests/pipeline/ray_cast.h"
#include "tests/pipeline/support.h"
#include "tests/support/catch.h"

namespace scanlight::test {
namespace {

// Cuts a square around a 64 × 48 screen into triangles at random pixel centres, pixel corners and subpixels.
// The sums are exact, so no two overlap; many are slivers.
std::vector<vec3> random_tiling(Random& random, float margin) {
  const vec3 a = on_screen(-margin, 64 + margin), b = on_screen(64 + margin, 64 + margin),
             c = on_screen(64 + margin, -margin), d = on_screen(-margin, -margin);
  std::vector<vec3> corners{a, b, c, a, c, d};
  for (int cut = 0; cut < 60; ++cut) {
    const vec2 pixel{random.below(64), random.below(48)};
    const vec2 within = random.one_in(2)   ? vec2(0.5F)
                        : random.one_in(3) ? vec2(0)
                                           : vec2{random.below(256), random.below(256)} / 256.0F;
    const vec3 point = on_screen(pixel.x + within.x, pixel.y + within.y);
    const auto area = [&](vec3 p, vec3 q) {
      return (double{p.x} - point.x) * (double{q.y} - point.y) -
             (double{p.y} - point.y) * (double{q.x} - point.x);
    };
    std::vector<vec3> next;
    for (const vec3* old = corners.data(); old != corners.data() + corners.size(); old += 3) {
      if (area(old[0], old[1]) < 0 || area(old[1], old[2]) < 0 || area(old[2], old[0]) < 0) {
        next.insert(next.end(), old, old + 3);
        continue;
      }
      for (int i = 0; i < 3; ++i) {
        if (area(old[i], old[(i + 1) % 3]) > 0) next.insert(next.end(), {old[i], old[(i + 1) % 3], point});
      }
    }
    corners = next;
  }
  return corners;
}

// Snapping may turn a sliver over. Its pixels are then covered by two fronts and a back.
int pixels_not_covered_once(const Scene& scene) {
  const FloatImage fronts = buffer_of(with(scene, "cull=back"), Buffer::overdraw);
  const FloatImage backs = buffer_of(with(scene, "cull=front"), Buffer::overdraw);
  int count = count_of(buffer_of(scene, Buffer::triangle), -1);
  for (std::size_t i = 0; i < fronts.values.size(); ++i)
    count += std::abs(fronts.values[i] - backs.values[i]) != 1;
  return count;
}

}  // namespace

TEST_CASE("a mesh that tiles the screen covers each pixel exactly once") {
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    Scene scene = screen_scene(64, 48);
    scene.objects = {triangles_of(random_tiling(random, seed % 2 == 0 ? 0 : 100), plain(white))};
    for (const Simd simd : usable_simd()) {
      CAPTURE(seed, simd);
      scene.settings.simd = simd;
      CHECK(count_of(buffer_of(scene, Buffer::overdraw), 1) == 64 * 48);
      CHECK(Renderer().render(scene).stats.fragments == 64 * 48);
      CHECK(picture_of(scene) == Image(64, 48, {255, 255, 255}));

      // A pixel drawn twice would be brighter.
      Scene veiled = scene;
      veiled.objects[0].materials = {std::make_shared<Material>(plain(white, 0.4F))};
      CHECK(picture_of(veiled) == Image(64, 48, {102, 102, 102}));
    }
  }
}

TEST_CASE("clipping opens no crack and draws nothing twice") {
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Scene scene = screen_scene(64, 48);
    scene.objects = {triangles_of(random_tiling(random, 50000))};
    CHECK(pixels_not_covered_once(scene) == 0);  // past the guard band

    const vec3 eye = on_screen(32, 24, 4) + random.point(-2, 2);
    scene.camera = {.position = eye, .target = eye + vec3(random.between(-0.5F, 0.5F), 0.7F, -1), .fov = 60};
    scene.camera.near_plane = 0.01F;
    CHECK(pixels_not_covered_once(scene) == 0);  // behind the eye

    scene.objects = {shape_of(ShapeKind::sphere, eye + random.point(-1, 1), random.point(2, 40))};
    scene.camera.fov = random.between(1, 170);
    CHECK(pixels_not_covered_once(scene) == 0);  // all around
  }
}

TEST_CASE("a centre on the top or left edge is inside, and on the bottom or right it is not") {
  Scene scene = screen_scene(8, 8);
  scene.objects = {screen_box({2.5, 1.5}, {5.5, 6.5})};
  const FloatImage overdraw = buffer_of(scene, Buffer::overdraw);
  for (int y = 0; y < 8; ++y) {
    for (int x = 0; x < 8; ++x) CHECK(overdraw.at(x, y) == (x >= 2 && x < 5 && y >= 1 && y < 6));
  }

  scene.objects = {screen_box({2.25, 2.25}, {3.25, 3.25})};
  CHECK(color_at(scene, 2, 2) == Near{white});
  CHECK(color_at(with(scene, "pixel_center=0"), 2, 2) == Near{black});
  CHECK(color_at(with(scene, "pixel_center=0"), 3, 3) == Near{white});
}

TEST_CASE("the z-buffer finds what a ray finds, between the near and far planes") {
  for (int seed = 0; seed < 20; ++seed) {
    Random random(seed);
    std::vector<vec3> corners(60);
    for (vec3& corner : corners) corner = random.point(-4, 4);
    Scene scene = screen_scene(96, 64);
    scene.camera = {.position = random.point(-3, 3), .height = 5, .near_plane = 0.5F, .far_plane = 4};
    if (seed % 3 == 0) scene.camera.projection = Projection::orthographic;
    scene.objects = {triangles_of(corners)};
    const Truth truth = cast_rays(scene);
    for (const std::string& renderer : both_renderers()) {
      CAPTURE(seed, renderer);
      // Snapping moves an edge by up to 1/512 pixel.
      CHECK(count_apart(buffer_of(with(scene, renderer), Buffer::triangle), truth.triangle, 0) <= 6);
      CHECK(count_apart(buffer_of(with(scene, renderer), Buffer::depth), truth.depth, 1e-3F) <= 6);
    }
  }
}

TEST_CASE("the nearest triangle wins, or the earlier of two, or with no depth test the last") {
  Scene scene = screen_scene(8, 8);
  scene.objects = {screen_box({0, 0}, {8, 8}, plain(white), 1), screen_box({0, 0}, {8, 8}, plain(red), 2),
                   screen_box({0, 0}, {8, 8}, plain(green), 2), screen_box({0, 0}, {8, 8}, plain(blue), 0)};
  CHECK(picture_of(scene) == Image(8, 8, {255, 0, 0}));
  CHECK(picture_of(with(scene, "depth_test=false")) == Image(8, 8, {0, 0, 255}));
  CHECK(count_of(buffer_of(scene, Buffer::overdraw), 4) == 64);

  // Within one mesh too, whose triangles the renderer regroups.
  Random random(1);
  std::vector<vec3> corners = random_tiling(random, 0);
  const std::vector<vec3> once = corners;
  corners.insert(corners.end(), once.begin(), once.end());
  scene = screen_scene(64, 48);
  scene.objects = {triangles_of(corners)};
  const FloatImage first = buffer_of(scene, Buffer::triangle);
  FloatImage last = buffer_of(with(scene, "depth_test=false"), Buffer::triangle);
  for (float& number : last.values) number -= static_cast<float>(once.size()) / 3;
  CHECK(*std::min_element(first.values.begin(), first.values.end()) >= 0);
  CHECK(count_apart(first, last, 0) == 0);
}

TEST_CASE("a counter-clockwise face is a front, also under a mirroring transform") {
  Scene scene = screen_scene(8, 8);
  scene.objects = {screen_box({-8, 0}, {8, 8})};
  for (const std::string& renderer : both_renderers()) {
    for (const float mirror : {1.0F, -1.0F}) {
      CAPTURE(renderer, mirror);
      scene.objects[0].local_to_world[0][0] = mirror;
      CHECK(color_at(with(scene, renderer + " cull=back"), 3, 4) == Near{white});
      CHECK(color_at(with(scene, renderer + " cull=front"), 3, 4) == Near{black});
    }
  }
}

TEST_CASE("perspective interpolation divides by depth, and affine does not") {
  // The corners land on three corners of the picture, and the second is three times as far.
  Mesh mesh = *triangles_of({{-1, -1, -1}, {3, -3, -3}, {-1, 1, -1}}).mesh;
  mesh.colors = {vec4(red, 1), vec4(green, 1), vec4(blue, 1)};
  Scene scene = screen_scene(64, 64);
  scene.camera = {.position = {0, 0, 0}, .target = {0, 0, -1}, .fov = 90};
  scene.objects = {object_of(mesh, plain(white))};
  for (const std::string& renderer : both_renderers()) {
    for (const ivec2 pixel : {ivec2(5, 20), ivec2(31, 50), ivec2(60, 63)}) {
      CAPTURE(renderer, pixel.x);
      const float b = (pixel.x + 0.5F) / 64, c = 1 - (pixel.y + 0.5F) / 64, a = 1 - b - c;
      const vec3 correct = vec3(a, b / 3, c) / (a + b / 3 + c);
      CHECK(color_at(with(scene, renderer), pixel.x, pixel.y) == Near{correct, 1e-4F});
      CHECK(value_at(with(scene, renderer), Buffer::barycentric, pixel.x, pixel.y) == Near{correct, 1e-4F});
      CHECK(color_at(with(scene, renderer + " interpolation=affine"), pixel.x, pixel.y) ==
            Near{{a, b, c}, 1e-4F});
    }
  }
}

TEST_CASE("wireframe and edges outline a polygon without its diagonal, and points mark its corners") {
  Scene scene = screen_scene(26, 20);
  scene.objects = {screen_box({4.5, 4.5}, {20.5, 14.5})};
  const Image wires = picture_of(with(scene, "draw=wireframe")),
              edges = picture_of(with(scene, "draw=edges")),
              thick = picture_of(with(scene, "draw=wireframe line_width=3")),
              points = picture_of(with(scene, "draw=points"));
  for (int y = 0; y < 20; ++y) {
    for (int x = 0; x < 26; ++x) {
      CAPTURE(x, y);
      const int out_x = std::abs(x - 12) - 8, out_y = std::abs(y - 9) - 5, outside = std::max(out_x, out_y);
      const bool is_at_corner = std::abs(out_x) <= 1 && std::abs(out_y) <= 1;
      CHECK(points.at(x, y).r == (is_at_corner ? 255 : 0));
      if (is_at_corner) continue;
      CHECK(wires.at(x, y).r == (outside == 0 ? 255 : 0));
      CHECK(thick.at(x, y).r == (std::abs(outside) <= 1 ? 255 : 0));
      if (outside < -1) CHECK(edges.at(x, y).r == 255);
      if (outside >= 0) CHECK(edges.at(x, y).r < 160);
    }
  }
}

TEST_CASE("the buffers hold the terms of the lighting equation") {
  Scene scene = with(screen_scene(16, 8), "shading=phong ambient=0.5");
  scene.lights = {sun_from({0, 3, 4})};  // n·l = 0.8, (n·h)² = 0.9 and (r·v)² = 0.64
  const Material material{.ambient = vec3(0.2F),
                          .diffuse = vec3(0.5F),
                          .specular = vec3(0.1F),
                          .emission = {0, 0, 0.3F},
                          .shininess = 2,
                          .diffuse_map = map_of(Image(1, 1, {255, 51, 0}))};
  scene.objects = {screen_box({0, 0}, {8, 8}, material, 3)};
  const vec3 texture(1, 0.2F, 0);

  for (const std::string settings :
       {"shading=phong", "shading=gouraud", "shading=flat", "aa=ssaa4", "renderer=ray"}) {
    CAPTURE(settings);
    const Scene lit = with(scene, settings);
    const auto at = [&](Buffer buffer) { return value_at(lit, buffer, 1, 2); };
    CHECK(at(Buffer::depth).x == Approx(7));
    CHECK(at(Buffer::position) == Near{on_screen(1.5F, 2.5F, 3)});
    CHECK(at(Buffer::normal) == Near{{0, 0, 1}});
    CHECK(at(Buffer::uv) == Near{{1.5F / 8, 5.5F / 8, 0}});
    CHECK(at(Buffer::triangle).x == 1);
    CHECK(at(Buffer::texture) == Near{texture});
    CHECK(at(Buffer::ambient) == Near{0.1F * texture});
    CHECK(at(Buffer::diffuse) == Near{0.4F * texture});
    CHECK(at(Buffer::specular) == Near{vec3(0.09F), 1e-4F});
    CHECK(at(Buffer::emission) == Near{{0, 0, 0.3F}});
    CHECK(at(Buffer::color) == Near{{0.59F, 0.19F, 0.39F}});
    CHECK(at(Buffer::lightness).x == Approx(0.39).margin(0.004));
    CHECK(value_at(with(lit, "specular=phong"), Buffer::specular, 1, 2) == Near{vec3(0.064F), 1e-4F});

    CHECK(count_of(buffer_of(lit, Buffer::depth), infinity) == 64);
    CHECK(count_of(buffer_of(lit, Buffer::triangle), -1) == 64);
    CHECK(count_of(buffer_of(lit, Buffer::overdraw), 0) == 64);
  }
}

TEST_CASE("a normal that is too long gives a white highlight, however high the shininess") {
  for (const float shininess : {1000.0F, 1e5F}) {
    Scene scene{
        .camera = {.position = {0, 5, 0.1}},
        .settings = {.size = {3, 3}, .renormalize = false},
        .lights = {sun_from({0, 1, 0})},
        .objects = {level_square(
            {0, 0, 0}, 9,
            {.ambient = vec3(0), .diffuse = vec3(0), .specular = {1, 1, 0}, .shininess = shininess})}};
    scene.objects[0].local_to_world = glm::scale(mat4(1), vec3(0.5F));
    CHECK(picture_of(scene).at(1, 1) == Rgba8{255, 255, 0});
    CHECK(count_not_a_number(buffer_of(scene, Buffer::specular)) == 0);
  }
}

TEST_CASE("a scene that cannot be drawn is refused with the cause, and the renderer goes on") {
  Scene good = screen_scene(8, 8);
  good.objects = {screen_box({0, 0}, {8, 8})};
  Renderer renderer;
  const auto refuses = [&](const std::string& cause, const std::function<void(Scene&)>& spoil) {
    Scene scene = good;
    spoil(scene);
    const std::string error = error_of([&] { renderer.render(scene); });
    CAPTURE(cause, error);
    CHECK(contains(error, cause));
    CHECK(renderer.render(good).picture == Image(8, 8, {255, 255, 255}));
  };
  const auto refuses_mesh = [&](const std::string& cause, void (*spoil)(Mesh&)) {
    Mesh mesh = *good.objects[0].mesh;
    spoil(mesh);
    refuses(cause, [&](Scene& s) { s.objects[0].mesh = std::make_shared<Mesh>(mesh); });
  };
  const auto refuses_map = [&](const std::string& cause, const Image& image) {
    refuses(cause, [&](Scene& s) {
      s.objects = {screen_box({0, 0}, {8, 8}, {.diffuse_map = map_of(image)})};
    });
    refuses(cause, [&](Scene& s) {
      s.objects = {screen_box({0, 0}, {8, 8}, {.displacement_map = map_of(image)})};
    });
  };

  for (const FloatImage& heights : {FloatImage(1, 1, 1), FloatImage(2, 2, 3)}) {
    Map map = map_of(Image(2, 2));
    map.heights = std::make_shared<FloatImage>(heights);
    refuses("heights", [&](Scene& s) { s.objects = {screen_box({0, 0}, {8, 8}, {.bump_map = map})}; });
  }
  refuses("16384", [](Scene& s) { s.settings.size.x = 16385; });
  refuses("size", [](Scene& s) { s.settings.size.y = 0; });
  refuses("shadow_size", [](Scene& s) { s.settings.shadow_size = -1; });
  refuses("line_width", [](Scene& s) { s.settings.line_width = 1e9F; });
  refuses("pixel_center", [](Scene& s) { s.settings.pixel_center.x = NAN; });
  refuses("bounces", [](Scene& s) { s.settings.bounces = 100000; });
  refuses("threads", [](Scene& s) { s.settings.threads = 100000; });
  refuses("256", [](Scene& s) { s.lights.resize(257); });
  refuses("same point", [](Scene& s) { s.camera.target = s.camera.position; });
  refuses("not finite", [](Scene& s) { s.camera.position.x = NAN; });
  refuses("far", [](Scene& s) { s.camera.near_plane = s.camera.far_plane = 1; });
  refuses("light 0", [](Scene& s) { s.lights = {sun_from(vec3(0))}; });
  refuses("no mesh", [](Scene& s) { s.objects[0].mesh = nullptr; });
  refuses("null", [](Scene& s) { s.objects[0].materials = {nullptr}; });
  refuses("transform", [](Scene& s) { s.objects[0].local_to_world[3][1] = infinity; });
  refuses("environment", [](Scene& s) { s.environment.image = std::make_shared<FloatImage>(); });
  refuses("environment", [](Scene& s) { s.environment.image = std::make_shared<FloatImage>(4, 2, 1); });
  refuses("environment", [](Scene& s) {
    s.environment = {std::make_shared<FloatImage>(4, 2, 3), Environment::Layout::cube};
  });
  refuses("six squares", [](Scene& s) {
    s.environment = {std::make_shared<FloatImage>(2, 24, 3), Environment::Layout::cube};
  });
  refuses_mesh("one tangent for each vertex", [](Mesh& mesh) { mesh.tangents.resize(1); });
  refuses_mesh("one second (u, v) for each vertex", [](Mesh& mesh) { mesh.second_uvs.resize(1); });
  refuses_mesh("vertex 4 does not exist", [](Mesh& mesh) { mesh.triangles[1].corners[2] = 4; });
  refuses_mesh("finite", [](Mesh& mesh) { mesh.vertices[0].position.y = NAN; });
  refuses_mesh("finish()", [](Mesh& mesh) { mesh.parts.clear(); });
  refuses_mesh("one colour for each vertex", [](Mesh& mesh) { mesh.colors.resize(1); });
  refuses_mesh("smoothing group", [](Mesh& mesh) { mesh.smoothing_groups.resize(1); });
  refuses_map("from 1 to", Image());
  refuses_map("16384", Image(16385, 1));
  CHECK(contains(error_of([&] { renderer.render(good, {.trace_pixel = ivec2(8, 0)}); }), "outside"));
}

}  // namespace scanlight::test
