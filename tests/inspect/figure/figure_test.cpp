// What all figures share: their layout, their handles and their refusals.
#include "tests/inspect/figure/support.h"

namespace {

void check_text_is_clear(const Drawing& drawing) {
  std::vector<const Drawing::Text*> texts;
  for (const Drawing::Shape& shape : drawing.shapes)
    if (const auto* text = std::get_if<Drawing::Text>(&shape)) texts.push_back(text);
  std::string faults;
  const Box page = Box{vec2(0), drawing.size}.grown(0.01F);
  for (std::size_t i = 0; i < texts.size(); ++i) {
    const Box box = box_of(*texts[i]);
    if (!page.holds(box.low) || !page.holds(box.high)) faults += "'" + texts[i]->words + "' is cut. ";
    for (std::size_t k = 0; k < i; ++k)
      if (box.meets(box_of(*texts[k])))
        faults += "'" + texts[i]->words + "' is on '" + texts[k]->words + "'. ";
  }
  INFO(faults);
  CHECK(faults.empty());
}

const char* const movable = R"(
  camera = { position = [3, 4, 9], target = [0, 0, 0] }
  light = [{ type = "point", position = [-1, 2, 1] }]
  object = [{ name = "base", rotate = [10, 40, 70], scale = [1, 2, 0.5], translate = [0.5, 0, 0] },
            { name = "sail", parent = "base", shape = "polygon", rotate = [0, 30, 0], scale = 0.7, vertices = [[0, 0, 0], [1, 0, 0], [0, 1, 0]] }])";

const Handle& handle_named(const std::vector<Handle>& handles, std::string_view label) {
  const auto found = std::ranges::find(handles, label, &Handle::label);
  REQUIRE(found != handles.end());
  return *found;
}

}  // namespace

TEST_CASE("Every figure draws its example with no text cut or covered, from a phone to a projector") {
  Renderer renderer;
  for (const FigureKind& kind : figure_kinds()) {
    const BuiltScene built = built_from(std::string(kind.example));
    FigureRequest request{.smooth = false};
    for (const auto& [size, scale] :
         {std::pair{ivec2(400, 300), 1.0F}, {{360, 560}, 1.5F}, {{1280, 720}, 1.5F}, {{1920, 1080}, 1.0F}}) {
      INFO(kind.name << " at " << size.x);
      request.size = size, request.text_scale = scale;
      const Figure figure = draw_figure(renderer, kind, built, request);
      INFO(figure.missing);
      CHECK(figure.missing.empty());
      CHECK((!figure.numbers.empty() && !figure.drawing.description.empty()));
      CHECK((figure.pixel.has_value() == kind.takes_pixel && figure.camera.has_value() == kind.takes_camera));
      check_text_is_clear(figure.drawing);
      request.pixel = figure.pixel;
    }
    if (!kind.overlays) continue;
    const Image over =
        to_image(draw_figure(renderer, kind, built, {.size = {320, 180}, .overlay = true}).drawing);
    const auto clear = std::ranges::count(over.pixels, no_color);
    CHECK((clear > 320 * 180 / 3 && clear < 320 * 180));
  }
}

TEST_CASE("Any figure of an odd scene is drawn, or says what is missing") {
  const std::vector<BuiltScene> scenes{
      built_from("title = 'empty'"),
      built_from("default", {{"size", "1x1"}}),
      built_from("triangle", {{"camera.target", "0,0,99"}}),
      built_from("projection", {{"camera.projection", "orthographic"}, {"size", "30x50"}}),
      built_from("object = [{ shape = 'mesh', vertices = [[0, 0, 0], [1, 1, 0]], faces = [[0, 1], [0]] }]"),
      built_from("object = [{ shape = 'polygon', clip_space = true, vertices = [[-1, -1, 0, 1], [2, -2, 0, "
                 "2], [0, 1, 0, -1]] }]"),
      built_from("shaders", {{"size", "48x27"}}),
      built_from("cornell-box", {{"size", "32x32"}})};
  for (std::size_t i = 0; i < scenes.size(); ++i) {
    for (const FigureKind& kind : figure_kinds()) {
      INFO(kind.name << " of scene " << i);
      const Drawn figure(std::string(kind.name).c_str(), scenes[i]);
      CHECK(figure.numbers.empty() != figure.missing.empty());
      CHECK(!contains(to_svg(figure.drawing), "nan,"));
      check_text_is_clear(figure.drawing);
    }
  }
}

TEST_CASE("A figure's own pixel is on the surface, even one thinner than its search can see") {
  // The search's middle row is at y = 4.0 of 8, and this strip covers only the pixels' centres at y = 3.5.
  const BuiltScene strip = built_from(R"(
    camera = { position = [0, 0, 5], target = [0, 0, 0], projection = "orthographic", height = 8 }
    render = { size = "1024x8" }
    object = [{ shape = "polygon", vertices = [[-99, -0.2, 0], [99, -0.2, 0], [99, 0.8, 0], [-99, 0.8, 0]] }])");
  CHECK(Drawn("fog", strip).pixel.value_or(ivec2(0)).y == 3);
}

TEST_CASE("A figure names what the scene lacks") {
  const BuiltScene bare = built_from("triangle");
  CHECK(contains(Drawn("footprint", bare).missing, "diffuse_map"));
  CHECK(contains(Drawn("hierarchy", bare).missing, "parent"));
  CHECK(contains(Drawn("refraction", bare).missing, "ior"));
  CHECK(contains(Drawn("blend", bare).missing, "opacity"));
  CHECK(contains(Drawn("penumbra", bare).missing, "casts no shadow"));
  CHECK(contains(Drawn("scanline", bare, {}, ivec2(0)).missing, "Pixel (0, 0) shows no surface"));
  CHECK(contains(
      Drawn("vectors", built_from("light = [{ type = 'ambient' }]\nobject = [{ shape = 'box' }]")).missing,
      "no lamp"));
  CHECK(
      contains(Drawn("lobes", built_from("default"), {{"light", "7"}}).missing, "no lamp with the number 7"));
}

TEST_CASE("Names and parameters are checked") {
  const auto refusal = [](const char* name, const FigureParameters& parameters) {
    return error_of([&] { check_parameters(figure_named(name), parameters); });
  };
  CHECK(contains(refusal("frustrum", {}), "did you mean 'frustum'"));
  CHECK(contains(refusal("frustum", {{"amount", "1.5"}}), "must be a number from 0 to 1, not '1.5'"));
  CHECK(contains(refusal("line", {{"dx", "2.5"}}), "auto or a whole number"));
  CHECK(contains(refusal("normals", {{"of", "edges"}}), "vertices or faces"));
  CHECK(contains(refusal("fog", {{"mode", "exp"}}), "it takes none"));
  CHECK(Drawn("Mip_Pyramid", built_from("filtering")).has("level"));
}

TEST_CASE("A dragged vertex, object or lamp ends under the pointer") {
  const ivec2 size(640, 480);
  for (const char* projection : {"perspective", "orthographic"}) {
    for (const char* label : {"light 0", "base", "sail", "vertex 1 of sail"}) {
      INFO(label << " " << projection);
      const BuiltScene before =
          built_from(movable, {{"camera.projection", projection}, {"camera.height", "8"}});
      const Handle handle = handle_named(handles_seen_by(before, before.scene.camera, size), label);
      const vec2 to = handle.at + vec2(37, -21);
      const BuiltScene after = built_from(movable, {handle.dragged_to(to)});
      CHECK(glm::distance(handle_named(handles_seen_by(after, before.scene.camera, size), label).at, to) <
            0.1F);
    }
  }
}

TEST_CASE("In a figure, a drag moves what the handle stands for") {
  Renderer renderer;
  FigureRequest request{
      .size = {400, 300}, .parameters = {{"space", "view"}, {"matrices", "none"}}, .smooth = false};
  const Figure first = draw_figure(renderer, figure_named("outside"), built_from(movable), request);
  request.camera = first.camera;
  for (const char* label : {"light 0", "sail"}) {
    const Handle& handle = handle_named(first.handles, label);
    const vec2 to = handle.at + vec2(-9, 14);
    const Figure second =
        draw_figure(renderer, figure_named("outside"), built_from(movable, {handle.dragged_to(to)}), request);
    CHECK(glm::distance(handle_named(second.handles, label).at, to) < 0.1F);
    CHECK(handle_near(first.handles, handle.at + vec2(0.1F), 5) == &handle);
  }
  CHECK(handle_near(first.handles, vec2(-50), 5) == nullptr);

  // Far above the point is along its normal.
  const Drawn before("vectors", built_from("default"));
  const Handle& lamp = handle_named(before.handles, "light 0");
  const Drawn after("vectors", built_from("default", {lamp.dragged_to({200, -1e6})}), {{"light", "0"}},
                    before.pixel);
  CHECK(after.one("angle_n_l") < 0.1);
}
