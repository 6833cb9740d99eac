// The settings and keys that match a course's handout, against values worked by hand.
#include "rasterizer/io/scene/scene_document.h"
#include "tests/pipeline/support.h"
#include "tests/support/catch.h"

namespace scanlight::test {
namespace {

// Rows of # and ., between bars.
std::string coverage_of(const Scene& scene) {
  const Image picture = picture_of(scene);
  std::string rows;
  for (int y = 0; y < picture.height; ++y, rows += '|') {
    for (int x = 0; x < picture.width; ++x) rows += picture.at(x, y).r > 127 ? '#' : '.';
  }
  return rows;
}

Scene handout(const std::string& renderer, const std::string& toml) {
  return with(SceneDocument::parse(toml).build().scene, "background=0 " + renderer);
}

Scene screen_for(const std::string& renderer, int width, int height) {
  return with(screen_scene(width, height), renderer);
}

}  // namespace

TEST_CASE("vertices move to whole pixels, and take their colours along") {
  const std::string renderer = GENERATE("renderer=raster", "renderer=textbook");
  Scene scene = screen_for(renderer, 5, 4);
  scene.objects = {screen_box({0.7, 0.2}, {3.8, 2.3})};
  CHECK(coverage_of(with(scene, "vertex_snap=round")) == ".###.|.###.|.....|.....|");
  CHECK(coverage_of(with(scene, "vertex_snap=truncate")) == ".....|###..|###..|.....|");
  CHECK(coverage_of(with(scene, "vertex_snap=truncate pixel_center=0,1")) == "###..|###..|.....|.....|");

  // Black at x = 0.7 and white at 3.8, which are truncated to 0 and 3.
  Mesh ramp = *scene.objects[0].mesh;
  for (const Vertex& vertex : ramp.vertices) ramp.colors.emplace_back(vec3(vertex.position.x > 2), 1);
  scene.objects = {object_of(ramp, plain(white))};
  CHECK(color_at(with(scene, "vertex_snap=truncate"), 0, 1) == Near{vec3(0.5F / 3)});
  CHECK(color_at(with(scene, "vertex_snap=truncate"), 2, 2) == Near{vec3(2.5F / 3)});
}

TEST_CASE("whole pixels give no shadow acne") {
  Scene scene{.camera = {.position = {0.3, 2, 4}},
              .settings = {.size = {40, 30}, .vertex_snap = VertexSnap::truncate},
              .lights = {sun_from({1, 2, 1})},
              .objects = {level_square({0, 0, 0}, 1.3F)}};
  for (const std::string method : {"map", "irregular", "volume", "projected"}) {
    CAPTURE(method);
    CHECK(count_apart(picture_of(with(scene, "shadows=" + method)), picture_of(scene), 1) == 0);
  }
}

TEST_CASE("Bresenham's lines run from the pixel of one end to that of the other") {
  const std::string renderer = GENERATE("renderer=raster", "renderer=textbook");
  Scene scene = with(screen_for(renderer, 6, 5), "draw=wireframe lines=bresenham");
  // From pixel (0, 0) to (4, 2) to (1, 4). Only the first side has ties: at x = 1 and 3. The last has one at
  // y = 2.
  scene.objects = {
      triangles_of({on_screen(0.1F, 0.9F), on_screen(4.9F, 2.1F), on_screen(1.5F, 4.5F)}, plain(white))};
  for (const char* more : {"supersample=1", "supersample=3", "pixel_center=0,1", "vertex_snap=truncate"})
    CHECK(coverage_of(with(scene, more)) == "##....|#.##..|.#..#.|.###..|.#....|");
}

TEST_CASE("supersampling takes the mean of a regular grid") {
  Scene scene = screen_scene(2, 1);
  scene.objects = {screen_box({-1, -1}, {0.6, 0.3})};
  for (const std::string renderer : {"renderer=raster", "renderer=textbook", "renderer=ray"}) {
    CAPTURE(renderer);
    CHECK(color_at(with(scene, renderer + " supersample=2"), 0, 0) == Near{vec3(1 / 4.0F)});
    CHECK(color_at(with(scene, renderer + " supersample=3"), 0, 0) == Near{vec3(2 / 9.0F)});
    CHECK(color_at(with(scene, renderer + " supersample=4 aa=msaa4"), 0, 0) == Near{vec3(2 / 16.0F)});
    // The mean is taken in linear light: 1.055 · 0.25^(1 / 2.4) - 0.055.
    CHECK(color_at(with(scene, renderer + " supersample=2 gamma=srgb"), 0, 0) == Near{vec3(0.5371F)});
  }
}

TEST_CASE("without its clamp, Gouraud shading blends corners that are too bright") {
  Scene scene = with(screen_scene(4, 1), "shading=gouraud ambient=0");
  scene.lights = {sun_from({0, 0, 1})};
  // n·l is 0 on the left and 1 on the right, where the colour is 2.
  Mesh mesh = *screen_box({0, 0}, {4, 1.1}).mesh;
  for (Vertex& vertex : mesh.vertices) vertex.normal = vertex.position.x > 2 ? vec3(0, 0, 1) : vec3(1, 0, 0);
  scene.objects = {object_of(mesh, {.diffuse = vec3(2)})};
  for (const std::string renderer : {"renderer=raster", "renderer=textbook", "renderer=ray"}) {
    CAPTURE(renderer);
    CHECK(color_at(with(scene, renderer), 1, 0) == Near{vec3(0.375F)});
    CHECK(color_at(with(scene, renderer + " gouraud_clamp=false"), 1, 0) == Near{vec3(0.75F)});
    CHECK(color_at(with(scene, renderer + " gouraud_clamp=false"), 3, 0) == Near{white});
  }
}

TEST_CASE("a normal map's green points up, or down") {
  Scene scene = with(screen_scene(1, 1), "shading=phong ambient=0");
  scene.lights = {sun_from({0, 0.6, 0.8})};
  // The normal (0, 0.6, 0.8), which with green down gives n·l = 0.64 - 0.36.
  const Material material{.diffuse = white, .normal_map = map_of(Image(1, 1, {128, 204, 230}))};
  scene.objects = {quad_of(on_screen(-1, 3), {3, 0, 0}, {0, 4, 0}, material)};
  for (const std::string renderer : {"renderer=raster", "renderer=textbook", "renderer=ray"}) {
    CAPTURE(renderer);
    CHECK(color_at(with(scene, renderer), 0, 0) == Near{white});
    CHECK(color_at(with(scene, renderer + " green_down=true"), 0, 0) == Near{vec3(0.283F)});
  }
}

TEST_CASE("the nearest mip level changes at √2 texels to a pixel") {
  Image stripes(2, 2, {0, 0, 0});
  stripes.at(0, 0) = stripes.at(0, 1) = {255, 255, 255};
  for (const std::string renderer : {"renderer=raster", "renderer=textbook", "renderer=ray"}) {
    // The pixel's centre is at a white texel's centre, and level 1 is grey.
    const auto color_with = [&](float texels) {
      Scene scene = screen_for(renderer + " filter=nearest-mip", 1, 1);
      const float side = 2 / texels;
      scene.objects = {quad_of(on_screen(0.5F - side / 4, 0.5F + side / 2.5F), {side, 0, 0}, {0, side, 0},
                               {.diffuse = white, .diffuse_map = map_of(stripes)})};
      return color_at(scene, 0, 0);
    };
    CAPTURE(renderer);
    CHECK(color_with(1.38F) == Near{white});
    CHECK(color_with(1.45F) == Near{vec3(0.5F)});
  }
}

TEST_CASE("a handout's three matrices put a square where they say") {
  // The square goes to x from 2 to 4 and y from 0 to 2, at 2 from the eye. The frustum's window at 1 is x
  // from -1 to 3 and y from -1 to 2, so the square is at x from 4 to 6 of 8, and one row of 3 above the
  // bottom.
  const std::string toml = R"([camera]
view_matrix = [[0, 0, -1, 0], [0, 1, 0, 0], [1, 0, 0, -5], [0, 0, 0, 1]]
projection_matrix = [[0.5, 0, 0.5, 0], [0, 0.6666667, 0.3333333, 0], [0, 0, -2, -3], [0, 0, -1, 0]]
[render]
size = "8x3"
shading = "unlit"
[material.white]
color = 1
[[object]]
shape = "polygon"
material = "white"
vertices = [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]]
matrix = [[0, 0, 1, 3], [0, 2, 0, 0], [-2, 0, 0, -2], [0, 0, 0, 1]])";
  for (const std::string renderer : {"renderer=raster", "renderer=textbook", "renderer=ray"})
    CHECK(coverage_of(handout(renderer, toml)) == "........|....##..|........|");
}

TEST_CASE("vertices in clip space keep their own z and w, whatever the camera") {
  const std::string renderer = GENERATE("renderer=raster", "renderer=textbook");
  const std::string head = "[camera]\nposition = [3, 4, 5]\n[render]\nsize = '4x1'\ncull = 'back'\n";
  const auto strip = [](const std::string& vertices, const std::string& colors) {
    return "[[object]]\nshape = 'polygon'\nclip_space = true\nvertices = " + vertices +
           "\ncolors = " + colors + "\n";
  };

  // w is 0.25 on the left and 0.75 on the right. At 3/8 of the way, the weight is (3/8 / 3) / (5/8 + 3/8 /
  // 3).
  const std::string ramp = strip(
      "[[-0.25, -0.25, 0, 0.25], [0.75, -0.75, 0, 0.75], [0.75, 0.75, 0, 0.75], [-0.25, 0.25, 0, 0.25]]",
      "[0, 1, 1, 0]");
  CHECK(color_at(handout(renderer, head + ramp), 1, 0) == Near{vec3(1 / 6.0F)});
  CHECK(color_at(handout(renderer + " interpolation=affine", head + ramp), 1, 0) == Near{vec3(0.375F)});

  // z runs from -2 to 2, so the ends are clipped. Its w of 1 is larger, yet it is in front where z < 0.
  const std::string slope = strip("[[-1, -1, -2], [1, -1, 2], [1, 1, 2], [-1, 1, -2]]", "[1, 1, 1, 1]");
  CHECK(coverage_of(handout(renderer, head + slope)) == ".##.|");
  CHECK(coverage_of(handout(renderer, head + ramp + slope)) == ".#.#|");

  const std::string parallel = "[camera]\nprojection = 'orthographic'\n[render]\nsize = '4x1'\n";
  CHECK(coverage_of(handout(renderer, parallel + slope)) == ".##.|");
  CHECK(contains(error_of([&] { picture_of(handout(renderer, parallel + ramp)); }),
                 "camera.projection = perspective"));
  CHECK(contains(error_of([&] { picture_of(handout("renderer=ray", head + slope)); }), "clip_space needs"));
}

}  // namespace scanlight::test
