import xml.etree.ElementTree as ElementTree

from support import SQUARE_SCENE, ProgramTest

SVG = "{http://www.w3.org/2000/svg}"


class FigureTest(ProgramTest):
    def test_every_listed_figure_is_well_formed_svg(self):
        figures = self.json("figure")["figures"]
        self.assertEqual(len(figures), 18)
        for figure in figures:
            self.json("figure", figure["name"], "--size", "160x90", "--figure-size", "400x300", "-o", "out.svg")
            svg = ElementTree.fromstring(self.read("out.svg"))
            self.assertEqual(svg.get("viewBox"), "0 0 400 300")
            self.assertIn(figure["title"], [text.text for text in svg.iter(SVG + "text")])

    def test_a_picture_and_its_numbers(self):
        found = self.json("figure", "line", "--param", "dx=3", "--param", "dy=1", "--figure-size", "320x200", "--bare", "-o", "out.png")
        self.assertEqual(self.pixels("out.png").shape[:2], (200, 320))
        self.assertEqual((found["pixel"], found["numbers"]["errors"]), (None, [0, 2, -2, 0]))

    def test_the_pixel_and_the_settings_reach_the_figure(self):
        found = self.json("figure", "footprint", "--size", "160x90", "--pixel", "80,80", "--filter", "nearest")
        self.assertEqual((found["pixel"], found["numbers"]["weights"]), ([80, 80], [1]))

    def test_a_name_stays_text(self):
        self.write("named.toml", SQUARE_SCENE + 'name = "<b>&"\n')
        self.json("figure", "outside", "named.toml", "-o", "out.svg")
        self.assertIn("M: <b>& to world", [text.text for text in ElementTree.fromstring(self.read("out.svg")).iter(SVG + "text")])

    def test_refusals(self):
        self.assert_refused("did you mean 'lobes'", "figure", "lobe", "-o", "out.svg")
        self.assert_refused("needs -o FILE", "figure", "fog")
        self.assert_refused("name the figure", "figure", "-o", "out.svg")
        self.assert_refused("from 0 to 1", "figure", "frustum", "--param", "amount=2", "-o", "out.svg")
        self.assert_refused("WxH", "figure", "fog", "--figure-size", "big", "-o", "out.svg")
        self.assert_refused("is outside", "figure", "fog", "square.toml", "--pixel", "999,0", "-o", "out.svg")
        self.assert_refused("diffuse_map", "figure", "footprint", "square.toml", "-o", "out.svg")
        self.assertEqual(self.new_files(), [])
