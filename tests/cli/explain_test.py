import numpy as np

from support import SQUARE_SCENE, ProgramTest

# The square again, one nearer and one farther, and a sun that throws the small near one's shadow to the right.
LAYERS = SQUARE_SCENE.replace("position = [0, 0, 1]", "position = [-1, 0, 1]") + """
[[object]]
name = "behind"
mesh = "square.obj"
translate = [0, 0, -2]

[[object]]
name = "shade"
mesh = "square.obj"
scale = 0.3
translate = [0, 0, 0.5]
"""


class ExplainTest(ProgramTest):
    def explain(self, scene: str, x: int, y: int, *arguments) -> dict:
        return self.json("explain", scene, "--pixel", f"{x},{y}", *arguments)

    def test_a_pixel_of_the_square(self):
        found = self.explain("square.toml", 27, 7)  # the point (0.75, 0.25)
        self.assertEqual(found["color"], [255, 0, 0])
        [fragment] = found["fragments"]
        self.assertEqual((fragment["visible"], fragment["material"]), (True, "red"))
        self.assertAlmostEqual(fragment["depth"], 5, places=4)
        corners, shading = fragment["corners"], fragment["shading"]
        for space, expected in [("world", [0.75, 0.25, 0]), ("view", [0.75, 0.25, -5]), ("screen", [27.5, 7.5])]:
            self.assert_same(np.dot(shading["weights"], [c[space] for c in corners]), expected, within=1e-3)
        self.assertTrue(fragment["span"]["begin"] <= 27 < fragment["span"]["end"] and fragment["span"]["y"] == 7)
        [light] = shading["sites"][0]["lights"]
        self.assert_same([light["l"], light["diffuse"]], [[0, 0, 1], [1, 0, 0]], within=1e-4)

    def test_the_background(self):
        found = self.explain("square.toml", 0, 0)
        self.assertEqual((found["color"], found["fragments"], found["winner"]), ([0, 0, 255], [], None))
        self.assertIn("It shows the background", self.text("explain", "square.toml", "--pixel", "0,0"))

    def test_why_the_others_lost(self):
        self.write("layers.toml", LAYERS)
        outcomes = lambda *flags: [(round(f["depth"], 2), f["outcome"], f["visible"])
                                   for f in self.explain("layers.toml", 21, 9, *flags)["fragments"]]
        self.assertEqual(outcomes(), [(5, "hidden", False), (7, "hidden", False), (4.5, "visible", True)])
        self.assertEqual(outcomes("--set", "object.1.translate=0,0,0", "--set", "object.2.translate=0,0,-1"),
                         [(5, "visible", True), (5, "tied", False), (6, "hidden", False)])
        self.assertEqual(outcomes("--depth-test=false", "--set", "object.2.translate=0,0,-3"),
                         [(5, "replaced", False), (7, "replaced", False), (8, "visible", True)])
        self.assertRegex(self.text("explain", "layers.toml", "--pixel", "21,9"), r"behind +7 .*hidden: triangle [45] is 2.5 nearer")

    def test_the_shadow_and_what_casts_it(self):
        self.write("layers.toml", LAYERS)
        for method in "irregular", "map":
            found = self.explain("layers.toml", 26, 9, "--shadows", method)
            [verdict] = found["fragments"][found["winner"]]["shadows"]
            self.assertEqual((found["color"], verdict["visibility"]), ([0, 0, 0], 0))
            self.assertIn(verdict["blocker"]["triangle"], (4, 5))
            self.assert_same(verdict["blocker"]["position"], [0.15, 0.05, 0.5], within=1e-3)
        self.assertRegex(self.text("explain", "layers.toml", "--pixel", "26,9", "--shadows", "irregular"),
                         r"in shadow: blocked by triangle [45] of shade, 0.707")
        lit = self.explain("layers.toml", 26, 2, "--shadows", "irregular")
        self.assertEqual((lit["color"], lit["fragments"][0]["shadows"][0]["blocker"]), ([180, 0, 0], None))

    def test_the_colour_is_what_render_writes(self):
        for flags in [], ["--shading", "gouraud", "--aa", "msaa4"], ["--gamma", "srgb", "--set", "fog.mode=exp"]:
            flags = ["--size", "96x54", *flags]
            picture = self.render("default", *flags)
            for x, y in (27, 25), (48, 44), (70, 22):
                self.assert_same(self.explain("default", x, y, *flags)["color"], picture[y, x])

    def test_the_picture_magnifies_the_pixel(self):
        self.scanlight("explain", "square.toml", "--pixel", "20,9", "-o", "why.png")
        magnifier = self.pixels("why.png")[80:366, -308:-22][13::26, 13::26]
        self.assert_same(magnifier, self.render("square.toml")[4:15, 15:26])

    def test_an_exact_sphere_has_no_corners(self):
        self.write("ball.toml", SQUARE_SCENE.replace('mesh = "square.obj"', 'shape = "sphere"'))
        output = self.scanlight("explain", "ball.toml", "--pixel", "25,5", "--renderer", "ray").stdout
        self.assertRegex(output.decode(), r"(?s)exact sphere.*normal +\(0.55, 0.45, 0.7036\)")
        self.assertNotIn("corner 0", output.decode())

    def test_a_name_cannot_reach_the_terminal_as_a_command(self):
        self.write("named.toml", SQUARE_SCENE + 'name = "a\\u001b[2Jb\\nc"\n')
        self.assertIn("a [2Jb c", self.text("explain", "named.toml", "--pixel", "25,5"))
        self.assertEqual(self.explain("named.toml", 25, 5)["fragments"][0]["object"], "a\x1b[2Jb\nc")

    def test_refusals(self):
        self.assert_refused("--pixel", "explain", "square.toml")
        self.assert_refused("outside the 40x20 picture", "explain", "square.toml", "--pixel", "40,0")
        for pixel in "3", "1,2,3", "a,b", "1.5,2", "-1,2", "":
            self.assert_refused("--pixel", "explain", "square.toml", f"--pixel={pixel}")
        self.assert_refused("why.txt", "explain", "square.toml", "--pixel", "1,1", "-o", "why.txt")
