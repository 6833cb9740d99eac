import json
import re

from browser import drive, needs_browser
from support import ROOT, SQUARE_SCENE, ProgramTest, square_picture

TITLE = '</title></h1><img id="stray" src=x onerror="document.title=1"> & co'
MATERIAL = "</td></script><b id='stray'>red"

# Added to the page, to press its keys and to note what shows.
DRIVER = """<script>
addEventListener("load", () => {
  const shown = () => [...document.querySelectorAll(".slide")].filter(slide => slide.offsetParent).map(slide => slide.id).join();
  const press = key => (document.body.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true})), shown());
  const seen = {
    titles: [document.title, document.querySelector("h1").textContent],
    cells: [...document.querySelectorAll("th")].map(cell => cell.textContent),
    stray: document.getElementById("stray") !== null,
    broken: [...document.images].filter(image => !image.naturalWidth).length,
    opened: shown(),
    keys: ["ArrowRight", "ArrowLeft", "ArrowLeft", "Home", "ArrowLeft", "End", "ArrowRight"].map(press),
    address: location.hash,
    overflowing: [],
  };
  press("Home");
  for (const slide of document.querySelectorAll(".slide")) {
    const notes = slide.querySelector(".notes"), formula = slide.querySelector("pre");
    if (notes.scrollHeight > notes.clientHeight || formula.scrollWidth > formula.clientWidth) seen.overflowing.push(slide.id);
    press("ArrowRight");
  }
  document.body.textContent = JSON.stringify(seen);
});
</script>"""


class StepsTest(ProgramTest):
    def steps(self, *arguments) -> dict[str, dict]:
        return {step["name"]: step for step in self.json("steps", *arguments, "-o", "out")["steps"]}

    def test_numbered_pictures_and_a_page(self):
        steps = self.steps("square.toml")
        names = ["model-space", "world-space", "view-space", "frustum", "clip-and-cull", "perspective-divide", "wireframe",
                 "one-triangle", "scanline-fill", "z-buffer", "normals", "ambient", "diffuse", "result"]
        self.assertEqual(self.new_files(), [f"out/{i + 1:02}-{name}.png" for i, name in enumerate(names)] + ["out/index.html"])
        self.assert_same(self.pixels(steps["ambient"]["file"]), square_picture(inside=(0, 0, 0)))
        self.assert_same(self.pixels(steps["z-buffer"]["file"], "L"), square_picture(255, 0), within=1)
        self.assert_same(self.pixels(steps["normals"]["file"]), square_picture((128, 128, 255), (0, 0, 0)), within=1)
        self.assert_same(self.pixels(steps["result"]["file"]), square_picture())

    def test_the_last_step_is_the_frame(self):
        flags = ["default", "--size", "96x54", "--aa", "msaa4", "--set", "fog.mode=exp", "--background", "transparent"]
        steps = self.steps(*flags)
        self.assertEqual(list(steps)[-6:], ["specular", "texture", "light-view", "shadows", "fog", "result"])
        self.assert_same(self.pixels(steps["result"]["file"], "RGBA"), self.render(*flags, mode="RGBA"))
        for step in steps.values():
            self.assertTrue(all((ROOT / source).is_file() for source in step["sources"]), step["sources"])

    def test_a_second_run_removes_only_its_own_stale_pictures(self):
        self.steps("square.toml")
        self.write("out/03-mine.png", "not from scanlight")
        steps = self.steps("square.toml", "--shading", "unlit")
        self.assertEqual(self.new_files(), [step["file"] for step in steps.values()] + ["out/index.html"])
        self.assertEqual(self.read("out/03-mine.png"), b"not from scanlight")

    def test_a_failed_run_keeps_the_old_files(self):
        (self.folder / "out/14-result.png").mkdir(parents=True)
        self.write("out/01-model-space.png", "old")
        self.assert_refused("14-result.png", "steps", "square.toml", "-o", "out")
        self.assertEqual(self.read("out/01-model-space.png"), b"old")

    def test_refusals(self):
        self.assert_refused("needs -o DIR", "steps", "square.toml")
        self.assert_refused("must name a folder", "steps", "square.toml", "-o", "-")
        self.assert_refused("square.obj is a file", "steps", "square.toml", "-o", "square.obj/out")
        self.assert_refused("missing.obj", "steps", "missing.obj", "-o", "out")
        self.assertFalse((self.folder / "out").exists())

    @needs_browser
    def test_the_page_turns_offline_and_names_stay_text(self):
        scene = SQUARE_SCENE.replace("material.red", f'material."{MATERIAL}"').replace('"red"', f'"{MATERIAL}"')
        self.write("named.toml", f"title = {json.dumps(TITLE)}\n{scene}name = {json.dumps(TITLE)}\n")
        self.steps("named.toml")
        self.assertFalse(re.search(r"https?:|url\(|@import", self.read("out/index.html").decode()))

        seen = drive(self.folder / "out/index.html", DRIVER, fragment="#view-space", window="1600,1000")
        self.assertEqual(seen["titles"], [f"{TITLE}, step by step", TITLE])
        self.assertLessEqual({MATERIAL, TITLE}, set(seen["cells"]))
        self.assertEqual((seen["stray"], seen["broken"], seen["opened"]), (False, 0, "view-space"))
        self.assertEqual(seen["keys"], ["frustum", "view-space", "world-space", "model-space", "model-space", "result", "result"])
        self.assertEqual((seen["address"], seen["overflowing"]), ("#result", []))
