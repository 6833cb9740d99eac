#include "rasterizer/io/lesson/markup.h"
#include "tests/viewer/session/support.h"
#include "viewer/session/controls.h"

namespace scanlight::viewer {

TEST_CASE("markup becomes paragraphs, items and formulas") {
  using Kind = TextBlock::Kind;
  const std::vector<TextBlock> expected{
      {Kind::paragraph, {{"A "}, {"bold word", true}, {", "}, {"a**b", false, true}}},
      {Kind::formula, {{"x = **1"}, {"  + 2"}}},
      {Kind::item, {{"one goes on"}}},
      {Kind::item, {{"open", true}}},
      {Kind::paragraph, {{"<b>"}}}};
  CHECK((parse_markup(
             "\nA **bold\nword**, `a**b`\n    x = **1\n      + 2\n- one\n  goes on\n- **open\n\n\n<b>") ==
         expected));
}

TEST_CASE("a number is judged as people type it") {
  const Question half{.number = -0.5, .tolerance = 0.01, .unit = "°"};
  for (const char* given : {"-0.5", " -0,5 ", "-1/2", "−0.5", "-0.51", "-.49", "-0.5°", "-0.5 °", "1 / -2"})
    CHECK(judge(half, given) == Judgement::right);
  for (const char* given : {"0.5", "-0.511", "-0.489"}) CHECK(judge(half, given) == Judgement::wrong);
  for (const char* given : {"half", "1/0", "/", "°", "nan"})
    CHECK(judge(half, given) == Judgement::not_a_number);
  CHECK(judge(half, " ") == Judgement::unanswered);
  CHECK(right_answer(half) == "-0.5°");
}

TEST_CASE("each page keeps the answer to its question") {
  Sitting at;
  at.open_lesson(
      "[[page]]\nquestion = { ask = '?', choices = ['a', 'b', 'c'], answer = 2 }\n"
      "[[page]]\nquestion = { ask = '?', choices = [3, 1, 2], answer = 2 }");
  const auto attempt = [&] { return at.session.lesson()->attempt(); };
  at.session.answer("b");
  CHECK(attempt().shows_why());
  at.session.turn_to(1);
  CHECK(attempt().verdict == Judgement::unanswered);
  at.session.answer("1");  // the second choice, but the answer is the number 2
  CHECK(attempt().verdict == Judgement::wrong);
  CHECK_FALSE(attempt().shows_why());
  at.session.reveal_answer();
  CHECK(attempt().shows_why());
  at.session.turn_to(0);
  CHECK(attempt().verdict == Judgement::right);
}

TEST_CASE("a mistake in a figure, a picture or a question is refused with its line") {
  const std::pair<const char*, const char*> mistakes[]{
      {"figure = 'frustrum'", ":1: there is no figure 'frustrum'; did you mean 'frustum'"},
      {"figure = { amount = 1 }", ":2: 'figure' takes a figure's name"},
      {"figure = { name = 'frustum', amount = 2 }", ":1: amount of the figure 'frustum' must be"},
      {"overlay = 'fog'", ":1: 'fog' needs a pane of its own"},
      {"figure = 'fog'\nlayout = 'wipe'", ":1: a figure or a picture file needs a grid"},
      {"figure = 'fog'\npanes = [{}, {}, {}, {}]", ":2: a page has 1 to 4 panes"},
      {"figure = 'frustum'\ncontrols = ['figure.amont']", "did you mean 'figure.amount'"},
      {"panes = [{ figure = 'fog', picture = 'a.png' }]", ":2: a pane has only one of"},
      {"picture = 'none.png'", "none.png"},
      {"question = { answer = 1 }", ":2: a question needs 'ask'"},
      {"question = { ask = '?', answer = 'a' }", ":2: with no 'choices', the answer must be a number"},
      {"question = { ask = '?', answer = 1, tolerance = -1 }", ":2: the tolerance"},
      {"question = { ask = '?', answer = 'a', choices = ['a'] }", ":2: a question has 2 to 8"},
      {"question = { ask = '?', answer = 'a', choices = ['a', 'a'] }", ":2: each choice needs"},
      {"question = { ask = '?', answer = 3, choices = ['a', 'b'] }", ":2: the answer '3' is none"},
      {"question = { ask = '?', answer = 1, choices = [4, 8] }", ":2: the answer '1' is none"}};
  const SceneFolder folder;
  for (const auto& [page, cause] : mistakes) {
    const std::string file =
        folder.save("bad.toml", std::string("[[page]]\n") + page + "\nscene = 'triangle'");
    const std::string error = error_of([&] { setup_for(open_lesson(file), 0, {}); });
    CAPTURE(page, error);
    CHECK(contains(error, "bad.toml:"));
    CHECK(contains(error, cause));
  }
}

TEST_CASE("a lecturer's pictures show, but only from inside the root") {
  Sitting at;
  at.folder.save("art/red.ppm", red_picture(4, 2));
  at.open_lesson("[[page]]\npicture = 'art/red.ppm'\npanes = [{ picture = 'art/red.ppm' }]");
  CHECK(at.session.lesson()->picture->width == 4);
  at.session.set_area({100, 100});
  CHECK((at.color_at(50, 25) == pure_red));
  CHECK(at.color_at(50, 24).a == 0);
  CHECK_FALSE(at.hand.pick({50, 50}));

  const std::string inner =
      at.folder.save("inner/lesson.toml", "[[page]]\nscene = 'triangle'\npicture = '../art/red.ppm'");
  const Root root(at.folder.path / "inner");
  CHECK(contains(error_of([&] { setup_for(open_lesson(inner, root), 0, root); }), "outside the root"));
}

TEST_CASE("after a turn, every picture is of the new page, and the first is a quick one") {
  Sitting at;
  at.open_lesson(
      "[[page]]\n[[page]]\nset = { material.red.diffuse = [0, 1, 0] }\n[[page]]\nscene = 'none.toml'");
  at.session.set("shading", "flat");  // of the old page, and still under way
  at.session.turn_to(1);
  CHECK_FALSE(at.session.drawing());
  while (!at.session.drawing()) REQUIRE(at.session.pump());
  const Image sketch = *at.session.drawing()->panes[0].image;
  CHECK(sketch.width < 400);
  CHECK((sketch.at(sketch.width * 5 / 8, sketch.height / 4) == pure_green));
  CHECK(at.drawn().panes[0].image->width == 400);

  at.session.turn_to(2);
  at.session.set_area({300, 200});
  at.session.finish();
  CHECK(contains(at.session.error(), "none.toml"));
  CHECK_FALSE(at.session.drawing());
  at.session.close_lesson();
  at.session.dismiss_error();
  CHECK(at.drawn().panes[0].image->width == 300);
}

TEST_CASE("a page that was got ready has its picture at once, unless its file has changed") {
  const SceneFolder folder;
  folder.save("square.toml", square_scene);
  const auto lesson_with = [&](const std::string& color) {
    return open_lesson(folder.save(
        "lesson.toml", "scene = 'square.toml'\n[[page]]\n[[page]]\nset.material.red.diffuse = " + color));
  };
  const Lesson lesson = lesson_with("[0, 1, 0]");
  Session session(build_snapshot(setup_for(lesson, 0, {})), {});
  session.expect(lesson, 1);
  while (session.is_preparing()) std::this_thread::sleep_for(std::chrono::milliseconds(2));
  session.open_lesson(lesson, 1);
  REQUIRE(session.drawing());
  const Image& sketch = *session.drawing()->panes[0].image;
  CHECK((sketch.at(sketch.width * 5 / 8, sketch.height / 4) == pure_green));

  session.open_lesson(lesson_with("1"), 1);
  CHECK_FALSE(session.drawing());
}

TEST_CASE("only a bundled lesson has one after it") {
  const std::vector<Lesson> all = bundled_lessons();
  CHECK(lesson_after(all[0]).value().name == all[1].name);
  CHECK_FALSE(lesson_after(all.back()));
  const SceneFolder folder;
  CHECK_FALSE(lesson_after(open_lesson(folder.save(path_to_utf8(all[0].file.filename()), "[[page]]"))));
}

TEST_CASE("a page's controls tell their ranges, and reach its figure") {
  Sitting at(square_scene, {800, 400});
  at.open_lesson(
      "[[page]]\nfigure = { name = 'frustum', amount = 0.25, label = 'Mine' }\ncontrols = ['figure.amount', "
      "'light.0.intensity']");
  const std::vector<Control> controls = page_controls(at.session);
  REQUIRE(controls.size() == 2);
  CHECK(controls[0].number == 0.25);
  CHECK(controls[0].slider.value().high == 1);
  CHECK(controls[1].label == "light intensity");
  const Image before = *at.drawn().panes[1].image;
  CHECK(at.drawn().first_figure()->drawing.title == "Mine");
  at.session.set("figure.amount", "1");
  CHECK_FALSE((*at.drawn().panes[1].image == before));
  at.session.undo();
  CHECK((*at.drawn().panes[1].image == before));
}

}  // namespace scanlight::viewer
