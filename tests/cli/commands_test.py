"""The command line itself, and the commands that only print."""
import re
import shlex

from support import SQUARE_OBJ, ProgramTest, square_picture


class CommandLine(ProgramTest):
    def commands(self):
        return re.findall(r"^  (\w+) ", self.text("--help").split("Commands:")[1].split("Options:")[0], re.M)

    def test_version(self):
        self.assertRegex(self.text("--version"), r"^scanlight \d+\.\d+\.\d+\n$")

    def test_every_command_has_help_with_examples(self):
        self.assertLessEqual({"view", "render", "info", "bench", "list", "color"}, set(self.commands()))
        for command in self.commands():
            page = self.text(command, "--help")
            self.assertIn(f"\n  scanlight {command}", page.split("Examples:")[1])
            self.assertEqual(page, self.text("help", command))

    def test_the_examples_work(self):
        self.write("model.obj", SQUARE_OBJ)
        for command in ("render", "info", "bench", "list", "color"):
            for example in re.findall(r"^  scanlight (.*)", self.text(command, "-h"), re.M):
                with self.subTest(example):
                    small = ["--size", "16x16", "--shadow-size", "32"] if command in ("render", "bench") else []
                    self.scanlight(*shlex.split(example), *small)

    def test_every_setting_takes_the_default_that_help_gives(self):
        page = " ".join(self.text("info", "--help").split("Picture:")[1].split())
        settings = re.findall(r"(--[a-z-]+) \S+ .*?\(default (.*?)\)", page)
        self.assertGreater(len(settings), 25)
        self.scanlight("info", "square.toml", *(word for setting in settings for word in setting))

    def test_the_last_word_on_a_setting_wins(self):
        green = square_picture(outside=(0, 255, 0))
        self.assert_same(self.render("square.toml", "--background", "1", "--set", "background=0,1,0"), green)
        self.assert_same(self.render("--set", "background=1", "square.toml", "--background=[0, 1, 0]"), green)

    def test_a_boolean_may_stand_alone(self):
        def triangles(*words):
            return self.json("bench", *words, "--size", "8x8", "--frames", 1)["triangles"]
        self.assertEqual(triangles("--floor", "false", "square.obj"), 2)
        self.assertGreater(triangles("--floor", "square.obj"), 2)
        self.assertEqual(triangles("square.obj", "--floor"), triangles("--floor", "TRUE", "square.obj"))

    def test_a_file_may_look_like_a_flag(self):
        self.write("--help.obj", SQUARE_OBJ)
        self.assertRegex(self.text("info", "--", "--help.obj"), r"triangles +2\n")

    def test_mistakes_are_named(self):
        for cause, line in [
            ("did you mean 'render'", "rendr square.toml"),
            ("did you mean '--shading'", "render --shadng flat -o a.png"),
            ("gouraud", "render --shading goroud -o a.png"),
            ("no option -o, though render has", "square.toml -o a.png"),
            ("needs -o FILE", "render square.toml"),
            ("-o needs a value", "render square.toml -o"),
            ("-o needs a value", "render -o --size 4x4"),
            ("KEY=VALUE", "info --set camera.fov"),
            ("fov", "info --set camera.fvo=30"),
            ("16384", "render --size 16385x1 -o a.png"),
            ("size", "render --size 0x0 -o a.png"),
            ("missing.obj", "info missing.obj"),
            ("target", "render square.toml --set camera.position=0,0,0 -o a.png"),
            ("--frames must be a whole number", "bench --frames 0"),
            ("did not expect 'more'", "list more"),
            ("needs COLOR", "color"),
            ("not a colour", "color -1,0,0"),
        ]:
            with self.subTest(line):
                self.assert_refused(cause, *line.split())

    def test_a_bad_file_is_named_with_its_line(self):
        self.write("bad.toml", "[render]\nshadng = 'flat'\n")
        self.assert_refused(r"bad.toml:2.*shading", "render", "bad.toml", "-o", "a.png")


class Reports(ProgramTest):
    def test_info(self):
        info = self.json("info", "square.toml", "--set", "object.0.translate=1,2,3")
        self.assertEqual((info["triangles"], info["vertices"], info["lights"]), (2, 4, 1))
        self.assertEqual([text.split(";")[0] for text in info["warnings"]], ["square.toml:6: no object is in the camera's view"])
        self.assertEqual(info["bounds"], {"min": [1, 2, 3], "max": [2, 3, 3]})
        self.assertEqual([(m["name"], m["diffuse"]) for m in info["materials"]], [("red", [1, 0, 0])])

    def test_a_warning_is_given_once_and_stays_text(self):
        self.write("lost.obj", "mtllib l<ö>st'.mtl\n" + SQUARE_OBJ)
        self.assertIn("l<ö>st'.mtl", self.json("info", "lost.obj")["warnings"][0])
        done = self.scanlight("render", "lost.obj", "--size", "8x8", "--frames", 3, "--animate", "ambient=0..1",
                              "-o", "a.gif")
        self.assertEqual((done.stdout, done.stderr.count("l<ö>st'.mtl")), (b"", 1))

    def test_bench(self):
        report = self.json("bench", "square.toml", "--frames", 3, "--threads", 1, "--simd", "off")
        self.assertEqual((report["frames"], report["threads"], report["simd"]), (3, 1, "off"))
        self.assertTrue(0 < report["min_ms"] <= report["median_ms"] <= report["max_ms"])
        self.assertIn("shade", report["stages"])

    def test_list_names_scenes_that_open(self):
        names = [scene["name"] for scene in self.json("list")["scenes"]]
        self.assertEqual(names[0], "default")
        self.assertLessEqual(set(names), set(self.text("list").split()))
        self.assertEqual(self.json("info", "default")["triangles"], self.json("info")["triangles"])

    def test_lessons_keep_their_numbers_and_end_with_a_question(self):
        lessons = self.json("list")["lessons"]
        self.assertEqual([lesson["name"] for lesson in lessons[:16]], (
            "transforms clipping scanline-fill z-buffer colour lights phong-equation shading normals "
            "perspective-correction filtering bump shadows irregular-z-buffer fog ray-tracing").split())
        for lesson in lessons:
            with open(lesson["file"], encoding="utf-8") as file:
                self.assertIn("[page.question]", file.read().split("[[page]]")[-1], lesson["name"])

    def test_color(self):
        red = self.json("color", "#f00")
        self.assertEqual((red["hex"], red["hsl"], red["cmyk"]), ("#ff0000", [0, 1, 0.5], [0, 1, 1, 0]))
        self.assert_same(red["lab"], [53.24, 80.09, 67.20], within=0.01)
        self.assertIn("gamut", self.scanlight("color", "lab(50, -120, 0)").stderr)

    def test_every_form_that_color_prints_reads_back(self):
        for color in ("#3366cc", "#ffffff", "#000000", "#ff8000"):
            forms = [line[12:] for line in self.text("color", color).splitlines()[:-2]]  # luminance and cones are no forms
            self.assertEqual([self.json("color", form)["hex"] for form in forms], [color] * 11)
