"""The kit from end to end, with a real compiler. tests/exercises tries right and wrong solutions of each task."""
import csv
import io
import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np

from support import PROGRAM, ProgramTest, needs, square_picture

STUB = "throw not_written;"
FILL = "07_fill.cpp"


@unittest.skipIf(sys.platform == "win32", "exercises need fork()")
@needs(os.environ.get("CXX", "c++").split()[-1])
class Exercise(ProgramTest):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory(prefix="scanlight-")
        cls.addClassCleanup(scratch.cleanup)
        os.environ["XDG_CACHE_HOME"] = scratch.name
        cls.solved = Path(scratch.name, "solved")
        subprocess.run([PROGRAM, "exercise", "new", cls.solved, "--solutions"], check=True, stdout=subprocess.DEVNULL)

    def attempt(self, file: str, *bodies: str, kit="kit"):
        """Writes a task whose functions have these bodies."""
        self.scanlight("exercise", "new", kit, "--tasks", file)
        text = self.read(f"{kit}/{file}").decode()
        for body in bodies:
            text = text.replace(STUB, body, 1)
        self.write(f"{kit}/{file}", text)

    def solve(self, file: str, old="", new="", kit="kit"):
        text = (self.solved / file).read_text()
        self.assertIn(old, text)
        self.write(f"{kit}/{file}", text.replace(old, new))

    def check(self, *arguments, status=1) -> dict:
        return {task["name"]: task for task in self.json("exercise", "check", *arguments, status=status)["tasks"]}

    def test_a_fresh_kit_passes_nothing_and_the_solutions_pass_all(self):
        self.scanlight("exercise", "new", "kit")
        self.assertEqual([task["verdict"] for task in self.check("kit").values()], ["not started"] * 17)
        self.assertNotIn(b'class="failed"', self.read("kit/report.html"))
        self.assertEqual([task["passed"] for task in self.check(self.solved, status=0).values()], [True] * 17)
        self.assertEqual((self.solved / "report.html").read_text().count("data:image"), 2 * 17)

    def test_the_blank_tasks_compile(self):
        self.scanlight("exercise", "new", "kit")
        self.write("all.cpp", "".join(f'#include "{file}"\n' for file in (self.folder / "kit").glob("*.cpp")))
        subprocess.run([*os.environ.get("CXX", "c++").split(), *os.environ.get("CXXFLAGS", "").split(), "-std=c++20",
                        "-fsyntax-only", "all.cpp"], cwd=self.folder, check=True)
        self.write("kit/08_z_test.cpp", self.read("kit/08_z_test.cpp") + b"\n")
        self.assertEqual(self.check("kit", "--tasks", "8")["z-test"]["verdict"], "not started")

    def test_the_solutions_draw_what_we_do(self):
        bulb = ("--set", "light.0.type=point")
        for arguments in (("transforms", "--shadows", "map", "--shadow-size", 128), ("bump", "--shadows", "irregular"),
                          ("normals", "--shadows", "irregular", "--normals", "average", *bulb),
                          ("lights", "--shadows", "none", "--shading", "gouraud"),
                          ("clipping", "--shading", "gouraud"), ("clipping", "--shading", "flat", "--specular", "phong")):
            with self.subTest(arguments):
                arguments += ("--size", "120x68", "--aa", "none")
                done = self.scanlight("render", *arguments, "--exercise", self.solved, "-o", "yours.png")
                self.assertNotIn("stands in", done.stderr)
                wrong = abs(self.pixels("yours.png") - self.render(*arguments, "--renderer", "textbook")).max(axis=2) > 2
                self.assertLess(wrong.mean(), 0.001)

    def test_new_adds_tasks_and_replaces_none(self):
        self.scanlight("exercise", "new", "kit", "--tasks", "1-2,Mip-Level")
        self.assertEqual(self.new_files(), ["kit/01_model_matrix.cpp", "kit/02_look_at.cpp", "kit/14_mip_level.cpp",
                                            "kit/README.md", "kit/kit.h"])
        self.write("kit/02_look_at.cpp", "mine")
        self.assert_refused("never replaced", "exercise", "new", "kit", "--tasks", "2")
        self.assert_refused("never replaced", "exercise", "new", "kit", "--solutions")
        self.scanlight("exercise", "new", "kit", "--tasks", "2-3")
        self.assertEqual(self.read("kit/02_look_at.cpp"), b"mine")
        self.assertIn(b"(03_perspective.cpp)", self.read("kit/README.md"))

    def test_refusals(self):
        self.assert_refused("no task 'bumb'.*bump", "exercise", "new", "kit", "--tasks", "bumb")
        self.assert_refused("no task '7-3'", "exercise", "new", "kit", "--tasks", "7-3")
        self.assert_refused("new or check", "exercise", "chek", "kit")
        self.assert_refused("no such folder", "exercise", "check", "kit")
        self.assert_refused("no task's file", "render", "--exercise", ".", "-o", "a.png")
        self.assert_refused("cannot make the folder", "exercise", "new", "square.obj")
        self.assert_refused(r"\.csv", "exercise", "check", self.solved, "-o", "a.txt")
        self.assert_refused("cannot confine", "render", "--exercise", self.solved, "--root", ".", "-o", "a.png")
        bare = {key: value for key, value in os.environ.items() if key != "CXX"} | {"PATH": str(self.folder)}
        self.assert_refused("need a C\\+\\+ compiler", "exercise", "check", self.solved, env=bare)

    def test_a_task_that_cannot_run_fails_alone(self):
        self.attempt("01_model_matrix.cpp", "return from_rows({scale, scale * place}, {}, {});")
        self.attempt("02_look_at.cpp", 'printf("got %g\\x1b", up.y); return *(dmat4* volatile)nullptr;')
        self.attempt("03_perspective.cpp", "std::exit(0);")
        self.attempt("04_back_faces.cpp", "return on_screen[7].x > 0;")
        self.attempt("05_clipping.cpp", "for (volatile int i = 0;;) i = 1;")
        self.attempt("06_line.cpp", "std::vector<Span> all; for (;;) all.resize(all.size() * 4 + 1);")
        self.solve(FILL)
        self.attempt("08_z_test.cpp", "return dot(on_screen, dvec3(depths[0], depths[1], depths[2]));")
        self.attempt("13_bilinear.cpp", "dvec4 helper(); return helper();")
        self.solve("14_mip_level.cpp", "double mip_level(", "double level(")
        tasks = self.check("kit", "--tasks", "1-9,13-14")
        for name, verdict, words in (("model-matrix", "does not compile", r"(?s)01_model_matrix.cpp:\d\d:\d+: error.*write dot"),
                                     ("look-at", "does not run", r"(?s)crashed.*up +\(0, 1, 0\).*got 1\?"),
                                     ("perspective", "does not run", "exit"),
                                     ("back-faces", "does not run", "index"),
                                     ("clipping", "does not run", "loop"),
                                     ("line", "does not run", "memory"),
                                     ("fill", "right", "^$"),
                                     ("z-test", "unfinished", r"is_nearer\(\) is not written"),
                                     ("weights", "missing", "09_weights.cpp"),
                                     ("bilinear", "does not compile", r"helper\(\)"),
                                     ("mip-level", "does not compile", "keep the names")):
            with self.subTest(name):
                self.assertEqual(tasks[name]["verdict"], verdict)
                self.assertRegex(tasks[name]["feedback"], words)

        for name in ("03_perspective.cpp", "05_clipping.cpp", "06_line.cpp"):
            (self.folder / "kit" / name).unlink()
        done = self.scanlight("render", "square.toml", "--exercise", "kit", "-o", "a.png")
        self.assertRegex(done.stderr, "(?s)01_model_matrix.cpp does not compile.*02_look_at.cpp crashed")
        self.assert_same(self.pixels("a.png"), square_picture())

    def test_a_header_of_their_own_counts(self):
        self.attempt("08_z_test.cpp", "return dot(on_screen, dvec3(depths[0], depths[1], depths[2]));",
                     '\n#include "mine.h"\n')
        self.write("kit/mine.h", "return depth <= held;")
        self.assertIn("In a tie", self.check("kit")["z-test"]["feedback"])
        self.write("kit/mine.h", "return depth < held;")
        self.check("kit", status=0)

    def test_a_class_is_graded_into_each_kind_of_file(self):
        self.solve(FILL, kit="class/ada")
        self.attempt(FILL, 'printf("<script>"); return {};', kit='class/b "ü"')
        self.write("class/cy/notes.txt", "")
        self.scanlight("exercise", "check", "class", "-o", "a.csv", "-o", "a.html", status=1)
        rows = list(csv.DictReader(io.StringIO(self.read("a.csv").decode("utf-8-sig"))))
        self.assertEqual([(row["student"], float(row["score"])) for row in rows], [("ada", 1), ('b "ü"', 0), ("cy", 0)])
        self.assertIn(b"&lt;script&gt;", self.read("a.html"))
        self.scanlight("exercise", "check", "class/ada", "--tasks", "7-8", "-o", "results.json", status=1)
        self.assertEqual([(test["name"], test["score"]) for test in json.loads(self.read("results.json"))["tests"]],
                         [("fill", 1), ("z-test", 0)])

    def test_render_steps_and_explain_draw_with_their_functions(self):
        self.attempt("01_model_matrix.cpp", "return from_rows({1, 0, 0, -1}, {0, 1, 0, 0}, {0, 0, 1, 0});")
        self.solve(FILL)
        moved = np.roll(square_picture(), -10, axis=1)
        self.assert_same(self.render("square.toml", "--exercise", "kit"), moved)
        self.scanlight("render", "square.toml", "--exercise", "kit", "--buffer", "depth", "-o", "depth.npy")
        self.assertAlmostEqual(np.load(self.folder / "depth.npy")[5, 15], 5, places=4)

        last = self.json("steps", "square.toml", "--exercise", "kit", "-o", "steps")["steps"][-1]
        self.assertIn("your functions", last["title"])
        self.assert_same(self.pixels(last["file"]), moved)

        found = self.json("explain", "square.toml", "--exercise", "kit", "--pixel", "25,5")
        self.assertEqual([(row["task"], row["color"], row["differs"]) for row in found["exercise"]],
                         [("all", [0, 0, 255], True), ("model-matrix", [0, 0, 255], True), ("fill", [255, 0, 0], False)])
