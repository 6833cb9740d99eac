"""Colours that are given by their spectra. The chromaticities are the CIE's own."""
import numpy as np

from support import ROOT, SQUARE_SCENE, ProgramTest

WAVY = "reflectance(400: 0.62, 450: 0.2503, 490: 0.44, 530: 0.5212, 580: 0.033, 620: 0.575, 700: 0.845)"
EVEN = "reflectance(550: 0.35)"


class SpectraTest(ProgramTest):
    def test_lights_have_their_published_chromaticities(self):
        for light, xy in {"550nm": (0.3016, 0.6923), "480 NM": (0.0913, 0.1327), "blackbody(2856)": (0.4475, 0.4074),
                          "blackbody(6500K)": (0.3135, 0.3237), "illuminant(A)": (0.4476, 0.4074),
                          "illuminant(C)": (0.3101, 0.3162), "illuminant(D50)": (0.3457, 0.3585),
                          "illuminant(D65)": (0.3127, 0.3290), "illuminant(E)": (0.3333, 0.3333),
                          "illuminant(F2)": (0.3721, 0.3751), "illuminant(F11)": (0.3805, 0.3769)}.items():
            with self.subTest(light):
                color = self.json("color", light)
                self.assert_same(color["xyY"][:2], xy, within=2e-4)
                self.assertAlmostEqual(max(color["linear"]), 1, places=3)

    def test_a_surface_returns_its_share_of_the_light(self):
        self.assert_same(self.json("color", EVEN)["linear"], [0.35] * 3, within=1e-3)
        self.assert_same(self.json("color", EVEN, "--under", "E")["cones"], [0.35] * 3, within=1e-3)
        ramp = "reflectance(500: 0.2, 600: 60%)"
        self.assertAlmostEqual(self.json("color", ramp, "--under", "575nm")["luminance"], 0.5, places=4)
        self.assertAlmostEqual(self.json("color", f"{ramp} * {ramp} * 650nm")["luminance"], 0.36, places=4)

    def test_filters_multiply(self):
        self.assertEqual(self.json("color", "cyan * yellow")["hex"], "#00ff00")
        self.assert_same(self.json("color", "linear(.5, .5, 1) * linear(.5, 1, .2)")["linear"], [0.25, 0.5, 0.2], within=1e-4)

    def test_metamers_match_in_daylight_and_part_under_a_bulb(self):
        self.assertLess(self.json("color", WAVY, "--against", EVEN)["difference"], 0.1)
        self.assertGreater(self.json("color", WAVY, "--against", EVEN, "--under", "A")["difference"], 10)
        self.assertIn(WAVY, (ROOT / "models" / "03-colour" / "metamers.toml").read_text())

    def test_a_scene_shows_a_spectrum_as_its_colour(self):
        self.write("square.toml", SQUARE_SCENE)
        for gamma in "off", "srgb":
            picture = self.render("square.toml", "--gamma", gamma, "--background", "blackbody(2856)")
            self.assert_same(picture[15, 5], self.json("color", "blackbody(2856)")["bytes"], within=1)

    def test_tables_are_read_as_people_save_them(self):
        wanted = self.json("color", "reflectance(400: 0.1, 550: 0.625, 700: 0.2)")["xyz"]
        for text in ["400,0.1\n550,0.625\n700,0.2", "\ufeffnm;R\r\n400;0,1\r\n550;0,625\r\n700;0,2\r\n",
                     '"nm","%"\n700,20\n550,62.5\n400,10\n', "# a leaf\n400\t.1\n\n550  .625 # peak\n700 2e-1\n".encode("utf-16")]:
            with self.subTest(text):
                self.write("leaf.csv", text.encode() if isinstance(text, str) else text)
                self.assert_same(self.json("color", "leaf.csv")["xyz"], wanted, within=1e-5)

    def test_what_is_no_spectrum_is_refused(self):
        for cause, text in [("leaf.csv:2: a line needs two", "400,0.1\n500\n"), ("leaf.csv:1: 0.4 is not a wavelength", "0.4,0.1"),
                            ("leaf.csv:1: a reflectance is", "400,-1"), ("leaf.csv: it gives 400 nm twice", "400,0\n400,1"),
                            ("leaf.csv: it needs wavelengths", "nm,R\n")]:
            self.write("leaf.csv", text)
            self.assert_refused(cause, "color", "leaf.csv", "-o", "chart.png")
        for cause, *words in [("from 380 to 780", "900nm"), ("kelvin", "blackbody(0)"), ("illuminants are", "illuminant(Z)"),
                              ("pairs", "reflectance(0.5)"), ("only one", "550nm * 600nm"), ("no spectrum", "red * 550nm"),
                              ("not a colour", "red *"), ("needs a surface", "red", "--under", "A"), ("none.csv", "none.csv"),
                              ("takes a light", EVEN, "--under", "0.5")]:
            self.assert_refused(cause, "color", *words)

    def test_the_chart_marks_each_colour_in_its_place(self):
        self.scanlight("color", "xyY(0.4, 0.45, 0.3)", "-o", "one.png")
        self.scanlight("color", "xyY(0.4, 0.45, 0.3)", "--against", "xyY(0.2, 0.6, 0.3)", "-o", "two.png")
        diagram = np.s_[140:635, 680:1120]  # 550 pixels to a unit, from (0, 0.9)
        rows, columns = np.nonzero((self.pixels("one.png")[diagram] != self.pixels("two.png")[diagram]).any(2))
        self.assert_same([columns.mean() / 550, 0.9 - rows.mean() / 550], [0.2, 0.6], within=0.003)
