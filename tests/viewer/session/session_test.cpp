#include "rasterizer/scene/keys/words.h"
#include "tests/viewer/session/support.h"
#include "viewer/session/grid.h"

namespace scanlight::viewer {

TEST_CASE("with no threads, work is done only when it is pumped") {
  Sitting at;
  CHECK_FALSE(at.session.pump());
  at.session.set("material.red.diffuse", "[0, 1, 0]");
  CHECK(at.session.pump() == 0);  // the edit
  CHECK((at.session.drawing()->panes[0].image->at(250, 50) == pure_red));
  CHECK((at.color_at(250, 50) == pure_green));

  at.folder.save("square.toml",
                 square_scene + "fog = { mode = 'linear', start = 0, end = 1, color = [1, 0, 0] }");
  CHECK((at.color_at(250, 50) == pure_green));
  at.session.look_at_files();
  CHECK((at.color_at(250, 50) == pure_red));
}

TEST_CASE("an object follows its grip, and the whole drag is one step") {
  Sitting at;
  CHECK(at.hand.grips().empty());
  at.session.moves_things = true;
  at.drag({253, 52}, {-100, 50});  // a little off its middle
  CHECK(numbers_in(at.session.value("object.0.translate")) == std::vector{-1.0, -0.5, 0.0});
  CHECK((at.color_at(100, 149) == pure_red));
  CHECK((at.color_at(99, 149) == pure_blue));
  CHECK(placed(scene_from(at.session.scene_text(".")).objects[0], vec3(0)).x == -1);

  at.drag({150, 100}, {0, 25});
  at.session.undo();
  CHECK((at.color_at(100, 50) == pure_red));
  at.session.undo();
  CHECK((at.color_at(299, 0) == pure_red));
  CHECK_FALSE(at.session.can_undo());
  at.session.redo();
  CHECK((at.color_at(100, 50) == pure_red));
  at.session.set("shading", "flat");
  at.session.finish();
  CHECK_FALSE(at.session.can_redo());
}

TEST_CASE("a vertex and a lamp follow their grips") {
  Sitting at;
  at.session.moves_things = true;
  at.drag({200, 100}, {-50, 50});
  CHECK(numbers_in(list_items(at.session.value("object.0.vertices")).front()) ==
        std::vector{-0.5, -0.5, 0.0});
  at.drag({100, 150}, {-50, 0});
  CHECK(numbers_in(at.session.value("light.0.position")).front() == Approx(-1.5));
}

TEST_CASE("a fitted camera holds still while an object is dragged") {
  Sitting at(a_box);
  at.session.moves_things = true;
  const auto grip = [&] { return at.hand.grips().back().at; };
  const vec2 before = grip();
  at.drag(before, {40, -10});
  CHECK(glm::distance(grip(), before + vec2(40, -10)) < 0.5F);
}

TEST_CASE("undo leaves the view where it is, unless a key of the camera is undone") {
  Sitting at;
  at.session.set("camera.height", "4");
  at.session.set("shading", "flat");
  at.session.finish();
  at.drag({20, 20}, {-100, 0});  // a quarter of a turn
  at.session.undo();
  at.session.finish();
  CHECK(at.session.value("shading") == "phong");
  CHECK(at.session.camera().position.x == Approx(5));
  at.session.undo();
  at.session.finish();
  CHECK(at.session.value("camera.height") == "2");
  CHECK_FALSE(at.session.can_undo());
}

TEST_CASE("a figure follows the picked pixel, and outlasts a change of scene") {
  Sitting at(square_scene, {1000, 400});
  at.session.show_figure("scanline");
  const Box picture = at.drawn().snapshot->panes[0].cell;
  const ivec2 pixel = picture.size / 2 + ivec2(30, -20);
  REQUIRE(at.hand.pick(picture.origin + pixel));
  CHECK((at.drawn().first_figure()->pixel == pixel));
  CHECK((at.drawn().explanation->pixel == pixel));
  CHECK(at.session.figure_for_slide().drawing.size.x == 1280);
  at.session.open({"triangle"});
  CHECK(at.drawn().first_figure() != nullptr);

  at.session.show_figure("scanline", true);
  REQUIRE(at.drawn().panes.size() == 1);
  CHECK(at.drawn().panes[0].overlay->at(0, 0).a == 0);
  CHECK(contains(error_of([&] { at.session.figure_for_slide(); }), "no figure to save"));
  at.session.close_figures();
  CHECK_FALSE(at.drawn().panes[0].overlay);
}

TEST_CASE("a drag turns the figure or the scene, whichever it is in") {
  Sitting at(square_scene, {1000, 400});
  at.session.show_figure("outside");
  const auto onlooker = [&] { return at.drawn().first_figure()->camera.value().position; };
  const vec3 before = onlooker();
  at.drag({990, 5}, {-100, 0});
  CHECK(glm::distance(onlooker(), before) > 1);
  CHECK(at.session.camera().position.x == 0);
  at.drag({5, 5}, {-200, 0});
  CHECK(at.session.camera().position.x == Approx(5));
}

TEST_CASE("a pane's label leads with the work done") {
  Sitting at(square_scene, {1204, 200});
  at.session.edit({[](Setup& setup) { toggle_comparison(setup, comparisons()[0].panes); }});
  at.session.edit({[](Setup& setup) { setup.columns = plain_row; }});
  CHECK(at.drawn().detail(0, false) == "1 polygon lit");
  CHECK(at.drawn().detail(1, false) == "4 vertices lit");
  CHECK(at.drawn().detail(2, false) == "10,000 pixels lit");
  CHECK(at.drawn().detail(2, true).starts_with("10,000 pixels lit, "));
}

TEST_CASE("panes side by side close in on the subject, and a picked point stays on it") {
  Sitting at(square_scene, {1204, 200});
  REQUIRE(at.hand.pick({652, 50}));  // the square's middle
  at.session.edit({[](Setup& setup) { toggle_comparison(setup, comparisons()[0].panes); }});
  // The square and its margin are 0.52 of the view high, and the least that a pane takes in is 0.55.
  for (const int y : {10, 185}) CHECK((at.color_at(290, y) == pure_red));
  CHECK((at.color_at(290, 195) == pure_blue));
  CHECK(at.drawn().explanation->point.value().y == Approx(0.5).margin(0.02));
}

TEST_CASE("beside a figure, a narrow picture keeps the camera's own view") {
  Sitting at(square_scene, {600, 500});
  at.session.show_figure("outside");
  for (const BuiltPane& pane : at.drawn().snapshot->panes) CHECK(pane.scene.camera.height == 2);
}

TEST_CASE("panes take the columns that show the subject largest") {
  CHECK(best_columns({1280, 720}, 3, 1.7F) == 2);  // 359 high, against 250 in a row
  CHECK(best_columns({1280, 720}, 3, 1) == 3);     // 425 against 359
  CHECK(best_columns({800, 720}, 2, 1.7F) == 1);
  CHECK((grid_cells({202, 102}, 3, 2).back().origin == ivec2(51, 52)));
}

}  // namespace scanlight::viewer
