import base64
import io
import json
import re

import numpy as np
from PIL import Image

from browser import drive, needs_browser
from support import SQUARE_SCENE, ProgramTest, square_picture

SMALL = ("default", "--size", "160x90")
CURVE, ZOOM_FRAME = (0, 114, 178), (230, 159, 0)


class SheetTest(ProgramTest):
    def sheet(self, *arguments) -> tuple[list[dict], list[np.ndarray]]:
        """Each panel's JSON, and its pixels as cut from the sheet."""
        panels = self.json("compare", *arguments, "-o", "sheet.png")["panels"]
        sheet = self.pixels("sheet.png")
        return panels, [sheet[y:y + h, x:x + w] for x, y, w, h in (panel["place"] for panel in panels)]

    def test_no_panels_input_is_overwritten(self):
        for name in "a.ppm", "b.ppm":
            self.write(name, b"P6 1 1 255 abc")
        key = "material.red.diffuse_map"
        for words in ["--vary", f"{key}=a.ppm,b.ppm"], ["--against", f"{key}=b.ppm"]:
            self.assert_refused("is an input", "compare", "square.toml", *words, "-o", "b.ppm")
            self.assertEqual(self.read("b.ppm"), b"P6 1 1 255 abc")

    def test_flat_gouraud_and_phong_as_render_draws_them(self):
        panels, pictures = self.sheet(*SMALL)
        self.assertEqual([p["settings"] for p in panels], [{"shading": s} for s in ("flat", "gouraud", "phong")])
        for panel, picture in zip(panels, pictures):
            self.assertGreater(panel["ms"], 0)
            self.assert_same(picture, self.render(*SMALL, "--shading", panel["settings"]["shading"]))

    def test_the_work_done_leads_and_times_can_be_hidden(self):
        # A sheet of 3 by 3 squares, which fills 10 by 10 pixels.
        self.write("sheet.toml", "[camera]\nprojection = 'orthographic'\nheight = 4\nposition = [0, 0, 5]\ntarget = [0, 0, 0]\n"
                                 "[render]\nsize = '40x20'\n[[object]]\nshape = 'plane'\nsegments = 3\nrotate = [90, 0, 0]\n")
        self.assertEqual([panel["work"] for panel in self.json("compare", "sheet.toml")["panels"]],
                         ["9 polygons lit", "16 vertices lit", "100 pixels lit"])
        self.assertRegex(self.text("compare", "sheet.toml", "-o", "timed.html"), r"16 vertices lit +[\d.]+ ms")
        self.assertRegex(self.read("timed.html").decode(), r"16 vertices lit, [\d.]+ ms<")
        self.assertNotIn("ms", self.text("compare", "sheet.toml", "--hide-times", "-o", "plain.html"))
        self.assertIn("16 vertices lit<", self.read("plain.html").decode())

    def test_a_second_key_makes_rows(self):
        panels, pictures = self.sheet(*SMALL, "--vary", "camera.fov=20,30,40", "--vary", "light.0.position=[4,5,3],[-4,5,3]")
        places = np.array([panel["place"] for panel in panels]).reshape(2, 3, 4)
        self.assert_same(places[0, :, 0], places[1, :, 0])
        self.assertEqual([len(set(row[:, 1])) for row in places], [1, 1])
        self.assertEqual(panels[3]["settings"], {"camera.fov": "20", "light.0.position": "[-4,5,3]"})
        for panel, picture in zip(panels, pictures):
            changes = [word for key, value in panel["settings"].items() for word in ("--set", f"{key}={value}")]
            self.assert_same(picture, self.render(*SMALL, *changes))

    def test_values(self):
        def values(vary):
            return [value for p in self.json("compare", "square.toml", "--vary", vary)["panels"] for value in p["settings"].values()]

        self.assertEqual(values("cull"), ["none", "back", "front"])
        self.assertEqual(values("Shading=FLAT, Phong"), ["flat", "phong"])
        self.assertEqual(values("background=[1,0,0]"), ["[1,0,0]"])
        self.assertEqual(values("background=hsl(0, 1, 0.5),#00f"), ["hsl(0, 1, 0.5)", "#00f"])

    def test_small_panels_are_enlarged_to_match(self):
        _, pictures = self.sheet("square.toml", "--vary", "size=40x20,120x60")
        for picture in pictures:
            self.assert_same(picture, square_picture().repeat(3, 0).repeat(3, 1))

    def test_errors_against_a_reference(self):
        panels, _ = self.sheet("square.toml", "--vary", "material.red.diffuse=[1,0,0],[0.8,0,0],[0,0,0]",
                               "--against", "material.red.diffuse=1,0,0")
        self.assertEqual([(p["wrong_percent"], p["max_error"]) for p in panels], [(0, 0), (12.5, 51), (12.5, 255)])

    def test_each_panel_has_its_own_reference(self):
        panels, _ = self.sheet("square.toml", "--vary", "background=[0,0,1],[1,0,0]", "--against", "cull=front")
        self.assertEqual([p["wrong_percent"] for p in panels], [12.5, 0])

    def test_zoom_shows_that_part_magnified(self):
        (panel,), _ = self.sheet("square.toml", "--vary", "cull=none", "--zoom", "18,8,8,4")
        below = self.pixels("sheet.png")[panel["place"][1] + 20:]
        rows, columns = np.nonzero((below == ZOOM_FRAME).all(axis=2))
        inset = below[rows.min():rows.max(), columns.min():columns.max()]
        cell = inset.shape[1] / 8
        self.assertGreater(cell, 30)
        centres = inset[np.ix_(np.int_((np.arange(4) + 0.5) * cell), np.int_((np.arange(8) + 0.5) * cell))]
        self.assert_same(centres, square_picture()[8:12, 18:26])

    def test_profile_follows_the_row(self):
        for row, heights in [(50, 2), (150, 1)]:
            (panel,), _ = self.sheet("square.toml", "--size", "400x200", "--vary", "cull=none", "--profile", row)
            x, y, width, height = panel["place"]
            curve = (self.pixels("sheet.png")[y + height:, x:x + width] == CURVE).all(axis=2).argmax(axis=0)
            self.assertEqual(len({curve[100], curve[250], curve[350]}), heights)
            self.assertLessEqual(curve[250], curve[100])  # red is brighter than blue

    def test_a_table_and_a_warning_when_nothing_changes(self):
        done = self.scanlight("compare", "square.toml", "--vary", "filter=nearest,bilinear", "-o", "sheet.jpg")
        self.assertRegex(done.stdout.decode(), r"filter = nearest +100 pixels lit +[\d.]+ ms\nfilter = bilinear")
        self.assertIn("change nothing", done.stderr)

    def test_refusals(self):
        for cause, *options in [
            ("did you mean 'shading'", "--vary", "shadng=flat"),
            ("gourod", "--vary", "shading=flat,gourod"),
            ("empty value", "--vary", "shading=flat,,phong"),
            ("list the values", "--vary", "camera.fov"),
            ("varied twice", "--vary", "cull", "--vary", "render.cull"),
            ("at most two", "--vary", "cull", "--vary", "aa", "--vary", "gamma"),
            ("size of its panel", "--against", "size=8x8"),
            ("X,Y,W,H", "--zoom", "1,2,3"),
            ("inside the 40x20", "--zoom", "30,0,11,5"),
            ("rows are 0 to 19", "--profile", 20),
            ("limit of 16384", "--size", "16000x16000"),
            ("limit of 16384", "--size", "6000x2"),
        ]:
            self.assert_refused(cause, "compare", "square.toml", *options, "-o", "sheet.png")
        self.assert_refused("must end in", "compare", "square.toml", "-o", "sheet.gif")


TITLE = "</title></h1><script>document.title = 'run'</script><marquee>&amp; \"é\""
MATERIAL = "<marquee>&lt;'"

# Added to the page, to work its controls and to note what they do.
DRIVER = """<script>
addEventListener("load", () => {
  const byId = id => document.getElementById(id);
  const state = () => ({left: byId("left").src, right: byId("right").src, clip: getComputedStyle(byId("right")).clipPath});
  const seen = {
    titles: [document.title, document.querySelector("h1").textContent],
    choices: [...byId("left-choice").options].map(option => option.text),
    stray: document.querySelector("marquee") !== null,
    broken: [...document.images].filter(image => !image.naturalWidth).length,
    start: state(),
  };
  byId("wipe").value = 20;
  byId("wipe").dispatchEvent(new Event("input"));
  document.body.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowRight", bubbles: true}));
  byId("left-choice").selectedIndex = 1;
  byId("left-choice").dispatchEvent(new Event("change"));
  seen.moved = state();
  document.querySelector("button[value=zoom]").click();
  seen.zoomed = state();
  document.body.textContent = JSON.stringify(seen);
});
</script>"""


def pixels_of(uri: str) -> np.ndarray:
    return np.asarray(Image.open(io.BytesIO(base64.b64decode(uri.split(",")[1], validate=True))).convert("RGB"))


@needs_browser
class PageTest(ProgramTest):
    def test_the_wipe_works_and_names_stay_text(self):
        scene = SQUARE_SCENE.replace("material.red", f'material."{MATERIAL}"').replace('"red"', f'"{MATERIAL}"')
        self.write("named.toml", f"title = {json.dumps(TITLE)}\n{scene}")
        key = f"material.{MATERIAL}.diffuse"
        self.scanlight("compare", "named.toml", "--vary", f"{key}=[1,0,0],[0,1,0]", "--against", f"{key}=1",
                       "--zoom", "18,8,8,4", "--profile", 9, "-o", "page.html")
        page = self.read("page.html").decode()
        self.assertEqual(set(re.findall(r'(?:src|href)="(\w*)', page)), {"data"})

        seen = drive(self.folder / "page.html", DRIVER)
        self.assertEqual(seen["titles"], [TITLE, TITLE])
        self.assertEqual(seen["choices"], [f"{key} = [1,0,0]", f"{key} = [0,1,0]", f"reference: {key} = 1"])
        self.assertEqual((seen["stray"], seen["broken"]), (False, 0))
        self.assert_same(pixels_of(seen["start"]["left"]), square_picture())
        self.assert_same(pixels_of(seen["start"]["right"]), square_picture(inside=(255, 255, 255)))
        self.assert_same(pixels_of(seen["moved"]["left"]), square_picture(inside=(0, 255, 0)))
        self.assert_same(pixels_of(seen["zoomed"]["left"]), square_picture(inside=(0, 255, 0))[8:12, 18:26])
        self.assertRegex(seen["start"]["clip"] + seen["moved"]["clip"], r"50%\).*22%\)")
