#include "rasterizer/inspect/steps/steps.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "rasterizer/inspect/common/drawn_scene.h"
#include "rasterizer/inspect/steps/fill_player.h"
#include "rasterizer/io/scene/bundled.h"
#include "rasterizer/pipeline/buffers.h"
#include "tests/inspect/small_scene.h"

using namespace scanlight;

namespace {

// One unit is one pixel. A red triangle 5 away covers rows of 4, 3, 2 and 1 pixels from the top left.
// Then a green one, 7 away, covers rows of 6, 5, 4, 3, 2 and 1.
Scene two_triangles() {
  return SceneDocument::parse(R"(
    camera = { position = [4, -4, 5], target = [4, -4, 0], projection = "orthographic", height = 8, near = 1, far = 9 }
    render = { size = "8x8", shading = "unlit", background = 0 }
    material = { red = { color = [1, 0, 0] }, green = { color = [0, 1, 0] } }
    object = [{ shape = "polygon", material = "red", vertices = [[0, 0, 0], [0, -4.5, 0], [4.5, 0, 0]] },
              { shape = "polygon", material = "green", vertices = [[0, 0, -2], [0, -6.5, -2], [6.5, 0, -2]] }])")
      .build()
      .scene;
}

std::string row_of(const Image& picture, int y) {
  std::string row;
  for (int x = 0; x < picture.width; ++x)
    row += picture.at(x, y).r > 0 ? 'r' : picture.at(x, y).g > 0 ? 'g' : '.';
  return row;
}

FillCursor cursor_of(FillPlayer& player) {
  const std::optional<FillCursor> cursor = player.cursor();
  REQUIRE(cursor);
  return cursor.value_or(FillCursor{});
}

std::size_t index_of(const Steps& steps, StepKind kind) {
  return std::ranges::find(steps.list(), kind, &Step::kind) - steps.list().begin();
}

bool has_step(const Steps& steps, StepKind kind) { return index_of(steps, kind) < steps.list().size(); }

}  // namespace

TEST_CASE("The fill steps by pixel, scanline and triangle, both ways") {
  FillPlayer player(two_triangles());
  CHECK(player.length() == 10 + 21);
  CHECK(!player.cursor());
  CHECK(row_of(player.color(), 0) == "........");
  const auto after = [&](FillUnit unit, std::int64_t count) {
    player.step(unit, count);
    return player.position();
  };
  CHECK(after(FillUnit::pixel, 2) == 2);
  CHECK(row_of(player.color(), 0) == "rr......");
  CHECK(after(FillUnit::scanline, 1) == 4);
  CHECK(after(FillUnit::scanline, 4) == 16);
  CHECK(row_of(player.color(), 0) + row_of(player.color(), 1) == "rrrrgg..rrr.....");
  CHECK(after(FillUnit::scanline, -2) == 9);
  CHECK(after(FillUnit::triangle, 1) == 10);
  CHECK(after(FillUnit::triangle, 1) == 31);
  CHECK(after(FillUnit::pixel, 1) == 31);
  CHECK(after(FillUnit::triangle, -1) == 10);
  CHECK(after(FillUnit::scanline, -99) == 0);
  CHECK(after(FillUnit::scanline, std::numeric_limits<std::int64_t>::max()) == 31);
}

TEST_CASE("The cursor gives the edges, the span and the depth test") {
  FillPlayer player(two_triangles());
  player.seek(10 + 6 + 2);
  const FillCursor hidden = cursor_of(player);
  CHECK((hidden.pixel == ivec2(1, 1) && hidden.span.begin == 0 && hidden.span.end == 5 && !hidden.written));
  CHECK((hidden.left.x == 0 && hidden.right.x == 5 && hidden.right.slope == -1));
  CHECK(hidden.depth == Approx(7));
  CHECK(hidden.depth_before == Approx(5));
  const vec2 weighted = glm::mat3x2(hidden.corners[0], hidden.corners[1], hidden.corners[2]) * hidden.weights;
  CHECK(glm::distance(weighted, vec2(1.5F)) < 1e-5F);
  CHECK(contains(to_plain_text(player.describe()), "dropped: it is not nearer"));

  REQUIRE(player.seek_pixel({3, 1}));
  CHECK(player.position() == 10 + 6 + 4);
  CHECK(cursor_of(player).written);
  CHECK(player.depth().at(3, 1) == Approx(7));
  CHECK(std::isinf(player.depth().at(4, 1)));
  CHECK(!player.seek_pixel({7, 7}));
  CHECK(!player.seek_pixel({8, 0}));
}

TEST_CASE("A surface shows until a later one covers it") {
  Scene scene = two_triangles();
  std::swap(scene.objects[0], scene.objects[1]);
  FillPlayer player(scene);
  player.seek(21 + 2);
  CHECK(row_of(player.color(), 0) == "rrgggg..");
}

TEST_CASE("The finished fill is the frame, and its z-buffer the frame's") {
  for (const char* name :
       {"default", "cutouts", "translucency", "decals", "clipping", "displacement", "shading"}) {
    INFO(name);
    const Scene scene = small_scene(name, {{"aa", "none"}, {"floor", "true"}});
    const Frame frame = Renderer().render(scene, {.buffers = {Buffer::depth}});
    FillPlayer player(scene);
    player.seek(player.length() / 2);
    CHECK(player.color() != frame.picture);
    player.seek(player.length());
    CHECK(player.color() == frame.picture);
    CHECK(player.depth() == frame.buffers.at(Buffer::depth));
    const Image greys = make_viewable(player.depth(), Buffer::depth);
    CHECK(std::ranges::equal(player.depth_picture().pixels, greys.pixels,
                             [](Rgba8 a, Rgba8 b) { return std::abs(a.r - b.r) <= 1; }));
  }
}

TEST_CASE("In every bundled scene the last step is the frame, and the sources exist") {
  std::set<StepKind> kinds;
  std::set<std::string> sources;
  const auto check = [&](const Scene& scene) {
    Steps steps(scene);
    CHECK(steps.draw(steps.list().size() - 1) == Renderer().render(scene).picture);
    for (const Step& step : steps.list()) {
      CHECK((!step.label.empty() && !step.explanation.empty() && !step.formulas.empty() &&
             !step.facts.empty() && !step.sources.empty()));
      kinds.insert(step.kind);
      sources.insert(step.sources.begin(), step.sources.end());
    }
  };
  for (const std::string& name : bundled_scene_names()) {
    if (name == "shaders" && !SCANLIGHT_GLSL) continue;
    INFO(name);
    check(small_scene(name));
  }
  for (const char* method : {"map", "pcss", "irregular", "volume", "projected"})
    check(small_scene("default", {{"shadows", method}}));
  CHECK(kinds.size() == step_kinds);
  for (const std::string& source : sources) {
    INFO(source);
    CHECK(std::filesystem::is_regular_file(bundled_folder().parent_path() / source));
  }
}

TEST_CASE("Each shading step adds something, and the last of them is the frame") {
  Steps steps(small_scene("default", {{"fog.mode", "exp"}, {"material.red.bump_map", "brick"}}));
  const std::size_t last = steps.list().size() - 1;
  for (std::size_t i = index_of(steps, StepKind::ambient); i < last; ++i) {
    INFO(steps.list()[i].name);
    CHECK((steps.draw(i) == steps.draw(last)) == (steps.list()[i].kind == StepKind::fog));
    CHECK(steps.draw(i) != steps.draw(i - 1));
  }
  CHECK(steps.draw(index_of(steps, StepKind::shadows) - 2) ==
        Renderer()
            .render(small_scene("default", {{"shadows", "none"}, {"material.red.bump_map", "brick"}}))
            .picture);
}

TEST_CASE("Stages that a scene does not use are left out") {
  const Steps unlit(two_triangles());
  for (int kind = 0; kind < step_kinds; ++kind)
    CHECK(has_step(unlit, StepKind(kind)) ==
          (StepKind(kind) <= StepKind::depth || StepKind(kind) == StepKind::result));
  CHECK(!has_step(Steps(small_scene("default", {{"specular", "none"}})), StepKind::specular));
  CHECK(!has_step(Steps(small_scene("default", {{"light.0.shadow", "false"}})), StepKind::light_view));
  CHECK(Steps(Scene{.settings = {.size = {4, 4}}}).list().size() == 1);
}

TEST_CASE("Clipping comes before the divide, and shows a cut even where the frame has none") {
  Steps steps(small_scene("default"));
  CHECK(index_of(steps, StepKind::clip) + 1 == index_of(steps, StepKind::device));
  const auto is_orange = [](Rgba8 pixel) {
    return pixel.r > 100 && pixel.r > pixel.g && pixel.g > 2 * pixel.b;
  };
  CHECK(std::ranges::count_if(steps.draw(index_of(steps, StepKind::clip)).pixels, is_orange) > 50);
  CHECK(contains(to_plain_text(steps.list()[index_of(steps, StepKind::clip)].facts), "clips none"));
}

TEST_CASE("The steps quote the scene's own matrices and counts") {
  const Steps steps(two_triangles());
  const auto text_of = [&](StepKind kind) {
    return to_plain_text(steps.list().at(index_of(steps, kind)).facts);
  };
  CHECK(contains(text_of(StepKind::view), "1  0  0  -4\n    0  1  0  4\n    0  0  1  -5\n"));
  CHECK(contains(text_of(StepKind::frustum), "0     0     -0.25  -1.25\n"));
  CHECK(contains(text_of(StepKind::fill), "spans      10\n  fragments  31\n"));
  CHECK(contains(text_of(StepKind::depth), "pixels covered  21"));
}

TEST_CASE("The frustum's step gives the camera's own aspect, where it has one") {
  const Steps steps(small_scene("default", {{"camera.aspect", "0.625"}}));
  CHECK(contains(to_plain_text(steps.list().at(index_of(steps, StepKind::frustum)).facts), " 0.625\n"));
}

TEST_CASE("Every step can be drawn for a camera that sees nothing, or one pixel") {
  for (const Override& change : std::vector<Override>{{"camera.target", "0,3.5,99"}, {"size", "1x1"}}) {
    Steps steps(small_scene("default", {change, {"shadows", "irregular"}}));
    for (std::size_t i = 0; i < steps.list().size(); ++i) CHECK(!steps.draw(i).pixels.empty());
  }
}

TEST_CASE("An outside view frames the camera and its subject, and colours triangles by their fate") {
  Scene scene = two_triangles();
  scene.settings.cull = Cull::front;
  Renderer renderer;
  const ivec2 size(320, 180);
  const OutsideView view(renderer, scene, OutsideKind::fates);
  const Camera camera = view.camera(size);
  const Image picture = view.draw(renderer, camera, size, false);
  const auto seen_at = [&](dvec3 world) {
    const ivec2 pixel = Projector(camera, size).to_screen(world).value_or(dvec2(-1));
    REQUIRE(pixel == glm::clamp(pixel, ivec2(0), size - 1));
    return picture.at(pixel.x, pixel.y);
  };
  CHECK(seen_at({4, -4, 5}) == Rgba8{255, 255, 255});
  const Rgba8 culled = seen_at({1.5, -1.5, -2});
  CHECK((culled.r > culled.b && culled.b > culled.g));  // a reddish purple, though the material is green
}
