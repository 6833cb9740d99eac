// scanlight's pictures against OpenGL's. Gouraud shading is held against the fixed-function pipeline,
// which has no formula of ours in it, and what that cannot draw against GLSL.
#include "rasterizer/inspect/diff/difference.h"
#include "rasterizer/renderer.h"
#include "tests/opengl/still_life.h"
#include "tests/support/catch.h"
#include "tools/bench/opengl/drawing.h"

namespace scanlight {
namespace {

using opengl::Pipeline;

// At most `percent` of the pixels may be off by more than `levels`. A pixel centre that lies
// within rounding of an edge may fall on either side of it.
struct Allowance {
  int levels = 2;
  double percent = 0.03;
};

void check_against(Pipeline pipeline, const Scene& scene, Allowance allowance = {}) {
  const Image ours = Renderer().render(scene).picture;
  const Difference difference = measure_difference(ours, opengl::draw(scene, pipeline), allowance.levels);
  CAPTURE(pipeline == Pipeline::glsl, difference.max_error, difference.worst_pixel.x,
          difference.worst_pixel.y);
  CHECK(difference.wrong_percent() <= allowance.percent);
}

// Checks `scene`, and that it differs from `before` by far more than the check would let pass.
void check_change(Pipeline pipeline, const Scene& before, const Scene& scene, Allowance allowance = {}) {
  check_against(pipeline, scene, allowance);
  Renderer renderer;
  const Difference effect =
      measure_difference(renderer.render(before).picture, renderer.render(scene).picture, allowance.levels);
  CHECK(effect.wrong_percent() > 4 * allowance.percent);
}

void check_at_vertices(Scene before, Scene scene, Allowance allowance = {}) {
  before.settings.shading = scene.settings.shading = Shading::gouraud;
  check_change(Pipeline::fixed_function, before, scene, allowance);
}

void check_at_vertices_and_pixels(const Scene& before, const Scene& scene, Allowance allowance = {}) {
  check_at_vertices(before, scene, allowance);
  check_change(Pipeline::glsl, before, scene, allowance);
}

TEST_CASE("lights and materials match OpenGL's") {
  Scene scene = still_life();
  Light& light = scene.lights.front();
  const Light spot{.type = LightType::spot, .position = {1, 4, 2}, .target = {-0.5F, 0, 0}, .cutoff = 27};
  SECTION("a point light") { light.position = {0.4F, 1.2F, 1.6F}; }
  SECTION("a directional light") { light.type = LightType::directional; }
  SECTION("attenuation, which dims the light's own ambient too") {
    light.attenuation = {0.4F, 0.08F, 0.03F};
    light.ambient = {0.3F, 0.2F, 0.4F};
  }
  SECTION("a spot with a hard edge") { light = spot; }
  SECTION("a spot with an exponent") {
    light = spot;
    light.cutoff = 90;
    light.exponent = 11;
    light.ambient = vec3(0.3F);
  }
  SECTION("several lights that together are too bright") {
    scene.lights.push_back(spot);
    scene.lights.push_back({.type = LightType::directional, .position = {3, 1, -1}, .intensity = 1.4F});
    scene.lights.push_back({.type = LightType::ambient, .diffuse = {0.1F, 0, 0.2F}});
  }
  SECTION("a viewer at infinity") { scene.settings.viewer = Viewer::infinite; }
  SECTION("emission, and a highlight so broad that it ends where the diffuse light does") {
    change_materials(scene, [](Material& material) {
      material.emission = {0, 0.15F, 0.1F};
      material.shininess = 0.7F;
    });
  }
  check_at_vertices_and_pixels(still_life(), scene);
}

TEST_CASE("flat and unlit shading match OpenGL's") {
  Scene smooth = still_life();
  smooth.lights.front().type = LightType::directional;  // so that it does not matter where a face is lit
  smooth.settings.viewer = Viewer::infinite;
  Scene scene = smooth;
  scene.settings.shading = GENERATE(Shading::flat, Shading::unlit);
  check_change(Pipeline::fixed_function, smooth, scene);
}

TEST_CASE("projection, clipping and culling match OpenGL's") {
  Scene scene = still_life();
  SECTION("an orthographic camera") { scene.camera.projection = Projection::orthographic; }
  SECTION("a wide, rolled camera among the objects") {
    scene.camera = {.position = {0, 0.5F, 1.4F}, .target = {0.2F, 0.6F, 0}, .up = {0.4F, 1, 0}, .fov = 110};
  }
  SECTION("near and far planes that cut the objects open, whose insides are lit from both sides") {
    scene.camera.near_plane = 5.3F;
    scene.camera.far_plane = 8;
  }
  SECTION("the floor's back face, lit from below") {
    scene.camera.position.y = -2;
    scene.lights.front().position.y = -3;
  }
  SECTION("front faces culled") { scene.settings.cull = Cull::front; }
  SECTION("back faces culled, seen through the floor") {
    scene.camera.position.y = -2;
    scene.settings.cull = Cull::back;
  }
  SECTION("no depth test") { scene.settings.depth_test = false; }
  SECTION("samples at the pixels' corners") { scene.settings.pixel_center = vec2(0); }
  check_at_vertices(still_life(), scene);
}

TEST_CASE("fog matches OpenGL's") {
  Scene scene = still_life();
  scene.fog = {.color = {0.6F, 0.7F, 0.8F}, .start = 4.5F, .end = 9, .density = 0.15F};
  scene.fog.mode = GENERATE(FogMode::linear, FogMode::exp, FogMode::exp2);
  check_at_vertices(still_life(), scene);
}

TEST_CASE("textures match OpenGL's") {
  Scene scene = still_life();
  Map map = checked_map(16, 2);
  Allowance allowance{.levels = 3};  // llvmpipe blends texels in 8 bits
  scene.settings.filter = Filter::bilinear;
  SECTION("nearest") {
    scene.settings.filter = Filter::nearest;
    allowance.percent = 0.3;  // and places them to 1/256 of a texel
  }
  SECTION("bilinear") {}
  SECTION("clamped and mirrored") {
    map.uv_transform = {{2.5F, 0.3F}, {0, 3}, {-0.7F, -1}};
    map.wrap_u = Wrap::clamp;
    map.wrap_v = Wrap::mirror;
  }
  SECTION("v flipped") { scene.settings.flip_v = true; }
  SECTION("trilinear") {
    map = checked_map(256, 4);
    scene.settings.filter = Filter::trilinear;
    allowance = {.levels = 8,
                 .percent = 1};  // OpenGL picks one level for four pixels, from their differences
  }
  SECTION("the nearest mip level") {
    map = checked_map(256, 4);
    scene.settings.filter = Filter::nearest_mip;
    allowance = {.levels = 8, .percent = 1};
  }
  Scene before = scene;
  change_materials(scene, [&](Material& material) { material.diffuse_map = map; });
  if (scene.settings.filter == Filter::trilinear || scene.settings.filter == Filter::nearest_mip) {
    before = scene;
    before.settings.filter = Filter::bilinear;
  }
  check_at_vertices_and_pixels(before, scene, allowance);
}

TEST_CASE("what fixed-function OpenGL lacks matches GLSL") {
  Scene scene = still_life();
  Settings& settings = scene.settings;
  SECTION("flat shading at the centroid") { settings.shading = Shading::flat; }
  SECTION("the reflection vector") { settings.specular = Specular::phong; }
  SECTION("eye falloff") {
    settings.eye_falloff = 2.0F;
    for (Light& light : scene.lights) light.diffuse *= 8, light.specular *= 8;
  }
  SECTION("the model matrix on normals") { settings.normal_matrix = NormalMatrix::model; }
  SECTION("normals that are not made unit") { settings.renormalize = false; }
  SECTION("sRGB") { settings.gamma = Gamma::srgb; }
  SECTION("radial fog at vertices") {
    scene.fog = {.mode = FogMode::exp2, .distance = FogDistance::radial, .per = FogPer::vertex};
  }
  check_change(Pipeline::glsl, still_life(), scene);
}

TEST_CASE("affine interpolation matches GLSL's noperspective") {
  Scene before = still_life();
  before.objects.front() =
      object_of({.kind = ShapeKind::plane}, {}, placed({0, 0, -0.5F}, vec3(2)));  // unclipped
  before.settings.filter = Filter::bilinear;
  change_materials(before, [](Material& material) { material.diffuse_map = checked_map(16, 2); });
  Scene scene = before;
  scene.settings.interpolation = Interpolation::affine;
  check_change(Pipeline::glsl, before, scene, {.levels = 3});
}

TEST_CASE("shadow maps match GLSL's") {
  Scene before = still_life();
  before.lights.front().type = GENERATE(LightType::directional, LightType::spot, LightType::point);
  Scene scene = before;
  scene.settings.shadows = Shadows::map;
  scene.settings.shadow_size = 1024;
  check_change(Pipeline::glsl, before, scene, {.percent = 0.8});  // the two maps' texels lie differently
}

TEST_CASE("a depth pre-pass leaves OpenGL's picture as it was") {
  opengl::Drawing drawing(still_life());
  drawing.draw();
  const Image direct = drawing.picture();
  drawing.draw(true);
  CHECK(measure_difference(direct, drawing.picture(), 0).wrong_percent() < 0.01);
}

TEST_CASE("OpenGL refuses what it cannot draw, by name") {
  Scene scene = still_life();
  CHECK(contains(error_of([&] { opengl::draw(scene, Pipeline::fixed_function); }), "Phong shading"));
  change_materials(scene, [](Material& material) { material.bump_map = checked_map(4, 1); });
  CHECK(contains(error_of([&] { opengl::draw(scene); }), "a bump or normal map"));
}

}  // namespace
}  // namespace scanlight
