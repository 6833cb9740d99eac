"""A student's kit in the window."""
import os

import numpy as np

from driver import WindowTest
from support import needs

RED = (255, 0, 0)


@needs(os.environ.get("CXX", "c++").split()[-1])
class Exercise(WindowTest):
    def save(self, file: str, body: str):
        self.write(f"kit/{file}", self.blank[file].replace("throw not_written;", body))

    def open(self, *arguments):
        self.scanlight("exercise", "new", "kit")
        self.blank = {path.name: path.read_text() for path in (self.folder / "kit").glob("*.cpp")}
        return self.view("--exercise", "kit", *arguments, XDG_CACHE_HOME=str(self.folder / "cache"))

    def test_each_save_is_drawn_beside_ours(self):
        window = self.open("square.toml")
        self.assertEqual([pane["label"] for pane in window.state["panes"]], ["Yours", "Ours"])

        def shows_the_square():
            return [bool(np.all(window.picture(pane) == RED, axis=2).any()) for pane in (0, 1)]

        self.assertEqual(shows_the_square(), [True, True])
        for body, error, shown in (("return {}", "does not compile", True), ("return {};", "", False),
                                   ("return {{int(corners.at(3).x), 0, 0}};", "threw an exception", True)):
            self.save("07_fill.cpp", body)
            window.until(lambda state: error in state["error"] and bool(error) == bool(state["error"]))
            self.assertEqual(shows_the_square(), [shown, True])

    def test_with_no_input_it_shows_the_scene_of_the_task_that_was_saved(self):
        window = self.open("--size", "320x180")
        self.assertIn("transforms", window.state["panes"][0]["arguments"][0])
        self.save("14_mip_level.cpp", "return 9;")
        window.until(lambda state: "filtering" in state["panes"][0]["arguments"][0])
        self.assertLess(window.picture(0)[-20:].std(), window.picture(1)[-20:].std() / 4)
