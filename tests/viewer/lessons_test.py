import os

import numpy as np

from driver import WindowTest
from support import ProgramTest, needs_glsl

OWN_LESSON = """title = "A square"
scene = "square.toml"

[[page]]
title = "Red"
text = "It is **red**."

[[page]]
title = "Two more"
set = { material.red.diffuse = [0, 1, 0] }
panes = [{ label = "Green" }, { material.red.diffuse = "#ffff00" }]
"""

QUIZ = """[[page]]
scene = "square.toml"
text = "A long page. "
controls = ["shading", "specular", "ambient", "camera.height"]
question = { ask = "Which?", choices = ["This", "That"], answer = "That", why = "So it is." }

[[page]]
scene = "square.toml"
question = { ask = "How much?", answer = 0.5 }
""".replace("A long page. ", "A long page. " * 30)


class LessonTest(WindowTest):
    @needs_glsl
    def test_every_page_loads_and_draws(self):
        lessons = self.json("list")["lessons"]
        self.assertGreaterEqual(len(lessons), 16)
        window = self.view("--lesson", 1, "--size", "480x450")
        for lesson in lessons:
            self.assertGreaterEqual(lesson["pages"], 3, lesson["description"])
            for page in range(1, lesson["pages"] + 1):
                state = window.state
                with self.subTest(lesson=lesson["name"], page=page):
                    self.assertEqual((state["lesson"]["name"], state["lesson"]["page"]), (lesson["name"], page))
                    self.assertEqual((state["error"], state["warnings"]), ("", []))
                    for pane in range(len(state["panes"])):
                        self.assertEqual(state["panes"][pane].get("figure", {}).get("missing", ""), "")
                        self.assertGreater(np.ptp(window.picture(pane)[50:], axis=(0, 1)).max(), 10, "it is blank")
                if (lesson, page) != (lessons[-1], lesson["pages"]):
                    window.click("next")

    def test_a_lecturers_own_lesson_opens_and_reloads(self):
        file = self.write("own.toml", OWN_LESSON)
        window = self.view("own.toml", "--size", "600x400")
        self.assert_same(window.picture()[100, 400], (255, 0, 0))
        panes = window.keys("Next")["panes"]
        self.assertEqual([pane["label"] for pane in panes], ["Green", "material.red.diffuse #ffff00"])
        self.assert_same([window.picture(pane)[180, 170] for pane in (0, 1)], [(0, 255, 0), (255, 255, 0)])

        self.write("draft", OWN_LESSON.replace("Green", "Still green")).replace(file)
        window.until(lambda state: state["panes"][0]["label"] == "Still green")
        self.write("draft", OWN_LESSON.replace("panes", "pains")).replace(file)
        self.assertRegex(window.until(lambda state: state["error"])["error"], "own.toml:11: .*'panes'")

        window.click("Lessons")
        state = window.click("lesson=fog")
        self.assertEqual((state["lesson"]["name"], state["error"]), ("fog", ""))
        self.assertNotIn("lesson", window.click("close"))

    def test_questions_and_controls_all_show_on_a_projector(self):
        self.write("quiz.toml", QUIZ)
        window = self.view("quiz.toml", "--text-size", 150, "--size", "600x400")
        self.display.xdotool("windowsize", window.id, 1280, 720)
        state = window.until(lambda state: state["window"] == [1280, 720])
        self.assertLessEqual(state["panes"][0]["box"][0], 0.35 * 1280)
        self.assertTrue(state["lesson"]["text_fits"])
        self.assertLessEqual({"shading", "specular", "ambient", "camera.height"}, set(state["controls"]))
        self.assertEqual(window.click("choice 1")["lesson"]["verdict"], "wrong")
        self.assertEqual(window.click("choice 2")["lesson"]["verdict"], "right")
        self.assertNotIn("next", window.click("next")["controls"])  # no lesson follows a lecturer's own
        window.click("answer")
        window.type("1/2")
        self.assertEqual(window.keys("Return")["lesson"]["verdict"], "right")

    def test_a_picked_point_stays_when_the_side_panel_narrows_the_picture(self):
        self.write("own.toml", '[[page]]\nscene = "phong-equation"\nset = { specular = "none" }\npick = [-0.3, -0.15]')
        window = self.view("own.toml", "--size", "700x500")
        before = window.state["pick"]
        after = window.keys("Tab")["pick"]
        self.assertLess(after["pixel"][0], before["pixel"][0])
        self.assert_same(after["color"], before["color"], within=4)


class BadLessonTest(ProgramTest):
    def test_a_mistake_is_refused_with_its_line(self):
        bare = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
        for text, cause in {
            'title = "x"': r":1: .*at least one",
            '[[page]]\ntitle = "x': r":2: ",
            '[[page]]\nlayout = "swipe"': r":2: .*wipe",
            "[[page]]\npixel_size = 0": r":2: .*1 to 32",
            "[[page]]\npanes = [{}, {}, {}, {}, {}]": r":2: .*1 to 4 panes",
            "[[page]]\npanes = [1]": r":2: a table",
            '[[page]]\ncontrols = "shading"': r":2: .*list",
            '\n[[page]]\nscene = "none.toml"': r":2: .*none.toml",
            '[[page]]\nset = { shadng = "flat" }': r":1: .*'shading'",
            '[[page]]\npanes = [{ shading = "flatt" }]': r":1: .*flat",
            '[[page]]\ncontrols = ["light.9.color"]': r":1: .*light",
        }.items():
            with self.subTest(text):
                self.write("bad.toml", text)
                self.assert_refused("bad.toml" + cause, "view", "--lesson", "bad.toml", env=bare)
