"""The Cornell box, and how its renderers show their work."""
import os
import pty

import numpy as np

from support import ProgramTest

# Rows and columns of a 64x64 picture.
WALLS = {"left": np.s_[14:40, 3:11], "right": np.s_[14:48, 53:61], "back": np.s_[16:26, 16:48],
         "ceiling": np.s_[2:6, 12:52], "floor": np.s_[57:62, 10:29]}


class TransportTest(ProgramTest):
    def test_the_three_methods_agree_on_each_wall(self):
        means = {}
        for renderer in "path", "radiosity", "photon":
            self.scanlight("render", "cornell-box", "--renderer", renderer, "--size", "64x64", "--samples", 32, "-o", "box.npy")
            light = ((np.load(self.folder / "box.npy") + 0.055) / 1.055) ** 2.4
            means[renderer] = np.array([light[wall].mean() for wall in WALLS.values()])
        for renderer in "radiosity", "photon":
            self.assert_same(means[renderer] / means["path"], [1] * len(WALLS), within=0.03)

    def test_explain_follows_the_paths_or_gives_the_patch(self):
        box = "cornell-box", "--size", "32x32", "--samples", 4, "--gamma", "off"
        for renderer, heading in ("path", "Path 3"), ("photon", "global map has"), ("radiosity", "after 2 bounces"):
            with self.subTest(renderer):
                asked = "explain", *box, "--renderer", renderer, "--pixel", "20,11"
                found = self.json(*asked, "-o", "explained.png")
                self.assertEqual(found["color"], list(self.render(*box, "--renderer", renderer)[11, 20]))
                self.assertIn("of back", found["summary"])
                self.assertIn(heading, self.text(*asked))
                trace = found["transport"]
                if renderer == "radiosity":
                    self.assert_same([corner[2] for corner in trace["corners"]], [0.5592] * 3, within=1e-5)
                    continue
                gains = [gain["light"] for path in trace["paths"] for step in path for gain in step["gains"]]
                self.assert_same(np.sum(gains, 0) / 4 * 255, found["color"], within=0.51)

    def test_photons_are_drawn_where_they_land(self):
        dots = self.render("cornell-box", "--renderer", "photon", "--draw", "points", "--point-size", 1, "--samples", 4,
                           "--bounces", 1, "--size", "64x64").any(2)
        self.assertGreater(dots[WALLS["back"]].mean(), 0.1)
        self.assertFalse(dots[WALLS["ceiling"]].any())  # which the panel cannot light

    def test_a_terminal_shows_progress_within_a_frame(self):
        screen, terminal = pty.openpty()
        self.scanlight("render", "cornell-box", "--size", "8x8", "-o", "box.png", stderr=terminal)
        os.close(terminal)
        self.assertRegex(os.read(screen, 4096).decode(), r"\[[# ]{30}\] \d+%")
        os.close(screen)
