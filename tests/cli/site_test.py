"""`site`, on a stand-in for what tools/web writes. tests/web opens a real one."""
import json
import os
import resource

from PIL import Image

from support import SQUARE_OBJ, SQUARE_SCENE, ProgramTest

LESSON = """title = "Week <1>"
summary = "Squares"
[[page]]
scene = "../scenes/ring.toml"
picture = "board.png"
panes = [{ label = "One" }, { "object.0.mesh" = "other.obj" }]
[[page]]
scene = "filtering"
"""


class SiteTest(ProgramTest):
    def setUp(self):
        super().setUp()
        for name in "engine.wasm", "index.html", "site.json", "fonts/a.ttf":
            self.write(f"built/{name}", name)
        self.site = dict(env=os.environ | {"SCANLIGHT_SITE": str(self.folder / "built")})

    def files_in(self, folder):
        files = (self.folder / folder).rglob("*")
        return {str(file.relative_to(self.folder / folder)): file.read_bytes() for file in files if file.is_file()}

    def test_own_scenes_and_lessons_come_with_all_that_they_read_and_no_more(self):
        self.write("course/scenes/ring.toml", SQUARE_SCENE.replace("square.obj", "../my meshes/é.obj"))
        self.write("course/my meshes/é.obj", "mtllib é.mtl\nusemtl m\n" + SQUARE_OBJ)
        self.write("course/my meshes/é.mtl", "newmtl m\nKd 1 0 0\n")
        self.write("course/scenes/other.obj", SQUARE_OBJ)
        self.write("course/scenes/exam.obj", SQUARE_OBJ)
        self.write("course/lessons/01-week.toml", LESSON)
        Image.new("RGB", (4, 4)).save(self.folder / "course/lessons/board.png")
        self.scanlight("site", "course/lessons/01-week.toml", "course/scenes/ring.toml", "--title", "G 101", "-o", "out/",
                       **self.site)

        ring = ["my meshes/é.mtl", "my meshes/é.obj", "scenes/ring.toml"]
        week = sorted(["lessons/01-week.toml", "lessons/board.png", "scenes/other.obj", *ring])
        self.assertEqual(json.loads(self.read("out/site.json")), {
            "title": "G 101",
            "scenes": [dict(name="ring", title="ring", description="", file="scenes/ring.toml", files=ring)],
            "lessons": [dict(name="week", title="Week <1>", description="Squares", file="lessons/01-week.toml", files=week)]})
        self.assertEqual(self.files_in("out/own"), {name: self.read(f"course/{name}") for name in week})
        self.assertEqual(self.read("out/fonts/a.ttf"), b"fonts/a.ttf")

    def test_writing_again_replaces_the_site_and_keeps_other_files(self):
        self.write("out/CNAME", "example.org")
        self.scanlight("site", "square.toml", "-o", "out", **self.site)
        self.write("built/index.html", "newer")
        self.assertEqual(self.json("site", "-o", "out", **self.site), dict(scenes=[], lessons=[], folder="out", warnings=[]))
        files = self.files_in("out")
        self.assertEqual(sorted(files), ["CNAME", "engine.wasm", "fonts/a.ttf", "index.html", "site.json"])
        self.assertEqual((files["index.html"], files["CNAME"]), (b"newer", b"example.org"))

    def test_a_failed_write_keeps_the_old_site(self):
        self.scanlight("site", "square.toml", "-o", "out", **self.site)
        before = self.files_in("out")
        self.write("large.obj", SQUARE_OBJ + "# a comment\n" * 2000)
        small_disk = dict(preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9999, 9999)))
        for folder in "out", "new":
            self.assert_refused(f"cannot write the site to {folder}", "site", "large.obj", "-o", folder, **self.site, **small_disk)
        self.assertEqual(self.files_in("out"), before)
        self.assertEqual([path.name for path in self.folder.rglob(".*")], [])

    def test_what_a_browser_cannot_read_is_named(self):
        Image.new("RGB", (4, 4)).save(self.folder / "t.tiff")
        self.write("t.toml", SQUARE_SCENE.replace("specular = 0", 'diffuse_map = "t.tiff"'))
        self.assertRegex(self.scanlight("site", "t.toml", "-o", "out", **self.site).stderr, "t.tiff: .*browser cannot read")

    def test_refusals(self):
        self.write("full.toml", SQUARE_SCENE.replace("square.obj", str(self.folder / "square.obj")))
        self.write("home/index.html", "mine")
        self.write("broken.toml", "[[page]]\nscene = 'absent.toml'\n")
        self.scanlight("site", "square.toml", "-o", "out", **self.site)
        for cause, *arguments in [("full.toml: .*not by a full one", "full.toml", "-o", "new"),
                                  ("would both be called square", "square.toml", "square.obj", "-o", "new"),
                                  ("broken.toml:1: .*absent.toml", "broken.toml", "-o", "new"),
                                  ("every bundled scene already", "shading", "-o", "new"),
                                  ("outside", "square.toml", "--root", "home", "-o", "new"),
                                  ("index.html is not part of a site", "-o", "home"),
                                  ("keep your originals elsewhere", "out/own/square.toml", "-o", "out"),
                                  ("copied from there", "-o", "built"),
                                  ("that is a file", "-o", "square.obj"),
                                  ("cannot write the site to no/such", "-o", "no/such")]:
            with self.subTest(cause):
                self.assert_refused(cause, "site", *arguments, **self.site)
        self.assert_refused("tools/web", "site", "-o", "new", env=os.environ | {"SCANLIGHT_SITE": "home"})
