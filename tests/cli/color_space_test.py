"""Under gamma = "srgb", plain numbers are linear and every other colour shows as itself."""
from support import SQUARE_SCENE, ProgramTest

STEEL = (51, 102, 153)
FORMS = ["#336699", "rgb(51, 102, 153)", "hsl(210, 50%, 40%)", "cmy(0.8, 0.6, 0.4)", "linear(0.0331, 0.1329, 0.3185)"]
LINEAR = "0.0331,0.1329,0.3185"
INSIDE, OUTSIDE = (5, 25), (15, 5)


class ColorSpaceTest(ProgramTest):
    def shown(self, place, *changes, gamma="srgb"):
        flags = (f"--set={change}" for change in changes)
        return tuple(self.render("square.toml", "--gamma", gamma, *flags)[place])

    def test_every_form_shows_as_itself_under_either_gamma(self):
        for form in FORMS:
            for gamma in "srgb", "off":
                self.assertEqual(self.shown(INSIDE, f"material.red.color={form}", gamma=gamma), STEEL, form)

    def test_every_key_of_a_colour_agrees(self):
        white, black = "material.red.color=1", "material.red.color=0"
        pattern = [white, "material.red.diffuse_map.color_a={}", "material.red.diffuse_map.color_b={}",
                   "material.red.diffuse_map.turbulence=0"]
        for place, changes in [(OUTSIDE, ["background={}"]),
                               (INSIDE, [black, "material.red.emission={}"]),
                               (INSIDE, [white, "light.0.color={}"]),
                               (INSIDE, [white, "light.0.color=0", "ambient={}"]),
                               (INSIDE, ["fog.mode=exp", "fog.density=9", "fog.color={}"]),
                               (INSIDE, ["material.red.diffuse_map=checker", *pattern]),
                               (INSIDE, ["material.red.diffuse_map=marble", *pattern])]:
            for color in "#336699", LINEAR:
                with self.subTest(changes=changes, color=color):
                    self.assertEqual(self.shown(place, *(change.format(color) for change in changes)), STEEL)

    def test_the_colours_of_vertices_agree(self):
        polygon = ('shape = "polygon"\nvertices = [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]]\n'
                   f'colors = ["#336699", [{LINEAR}], "hsl(210, 50%, 40%)", "#369"]')
        self.write("square.toml", SQUARE_SCENE.replace('mesh = "square.obj"', polygon))
        self.assertEqual(self.shown(INSIDE, "material.red.color=1"), STEEL)

    def test_an_animation_ends_on_its_colours(self):
        self.scanlight("render", "square.toml", "--gamma", "srgb", "--frames", 2, "--animate",
                       "background=#996633..#336699", "-o", "%d.png")
        self.assertEqual([tuple(self.pixels(f"{n}.png")[OUTSIDE]) for n in (0, 1)], [STEEL[::-1], STEEL])
