import csv
import io
import json
import os
import shutil
import subprocess

import numpy as np
from PIL import Image

from support import PROGRAM, ROOT, SQUARE_SCENE, ProgramTest, square_picture

# Gradescope's "Autograder Specifications": the keys of results.json, and their types.
NUMBER = (int, float)
RESULT_KEYS = dict(score=NUMBER, execution_time=NUMBER, output=str, output_format=str, test_output_format=str,
                   test_name_format=str, visibility=str, stdout_visibility=str, extra_data=dict, tests=list, leaderboard=list)
TEST_KEYS = dict(score=NUMBER, max_score=NUMBER, status=str, name=str, name_format=str, number=str, output=str,
                 output_format=str, tags=list, visibility=str, extra_data=dict)


class GradeTest(ProgramTest):
    def hand_in(self, name: str, pixels) -> None:
        Image.fromarray(np.uint8(pixels)).save(self.write(name, b""))

    def students(self, *arguments, status=1) -> dict:
        found = self.json("grade", *arguments, "--scene", "square.toml", status=status)
        self.assertEqual(found["passed"], status == 0)
        return {student["name"]: student["pictures"][0] for student in found["students"]}

    def gradescope_tests(self, name: str) -> dict:
        results = json.loads(self.read(name))
        for table, keys in [(results, RESULT_KEYS)] + [(test, TEST_KEYS) for test in results["tests"]]:
            for key, value in table.items():
                self.assertIsInstance(value, keys[key])
        for test in results["tests"]:
            self.assertEqual(test["status"], "passed" if test["score"] == test["max_score"] else "failed")
        self.assertAlmostEqual(results["score"], sum(test["score"] for test in results["tests"]))
        return {test["name"]: test for test in results["tests"]}

    def test_one_student(self):
        self.hand_in("ada/Square.BMP", square_picture())
        self.hand_in("ada/textures/square.png", square_picture()[::-1])
        self.assertEqual(self.students("ada", status=0)["ada"]["score"], 1)

        for name in ("absent", "broken"):
            self.write(f"{name}.toml", SQUARE_SCENE)
        self.write("ada/broken.png", b"\x89PNG\r\n\x1a\n")
        self.scanlight("grade", "ada", *"--scene absent.toml --scene broken.toml --scene square.toml --points 5 -o results.json".split(), status=1)
        tests = self.gradescope_tests("results.json")
        self.assertEqual([(name, test["score"], test["max_score"]) for name, test in tests.items()],
                         [("absent", 0, 5), ("broken", 0, 5), ("square", 5, 5)])
        self.assertIn("There is no absent.png", tests["absent"]["output"])
        self.assertRegex(tests["broken"]["output"], "cannot be read.*broken.png")

    def test_a_class(self):
        right = square_picture()
        half = right.copy()
        half[:10, 25:30] = right[0, 0]
        for name, pixels in dict(right=right, flipped=right[::-1], half=half, blank=0 * right, tiny=right[::4, ::4],
                                 doubled=right.repeat(2, 0).repeat(2, 1), stretched=right.repeat(3, 1)[:, 1:]).items():
            self.hand_in(f"class/{name}/out/square.png", pixels)
        self.write("class/idle/notes.txt", "")
        self.write("class/linked/notes.txt", "").with_name("square.png").symlink_to("../right/out/square.png")
        found = self.students("class", "--points", "16")
        self.assertEqual({name: found[name]["verdict"] for name in ("right", "doubled", "flipped", "blank", "tiny", "idle", "linked")},
                         dict(right="right", doubled="right", flipped="output", blank="unknown", tiny="wrong size", idle="missing", linked="unreadable"))
        # Flipped: seven stages of eight, and no pixel. Half: the pixels alone give a quarter of the points.
        self.assertEqual({name: found[name]["score"] for name in ("right", "flipped", "blank", "tiny", "idle", "linked")},
                         dict(right=16, flipped=7, blank=0, tiny=0, idle=0, linked=0))
        self.assertTrue(3.9 < found["half"]["score"] < 8 and found["stretched"]["score"] < 8)
        self.assertIn("flip-vertical", found["flipped"]["feedback"])
        self.assertEqual(self.students("class", "--all-or-nothing")["flipped"]["score"], 0)

    def test_layouts(self):
        self.hand_in("work/a/square.png", square_picture())
        self.hand_in("work/b/square.png", square_picture())
        self.assertEqual(list(self.students("work", status=0)), ["a", "b"])
        self.assertEqual(list(self.students("work/", "--layout", "student", status=0)), ["work"])
        self.hand_in("flat/ada.ppm", square_picture())
        self.assertEqual(self.students("flat")["flat"]["verdict"], "missing")
        self.assertEqual(list(self.students("flat", "--layout", "pictures", status=0)), ["ada"])

    def test_names_stay_text(self):
        names = ['<img src=x onerror="1">', '=1+1,"a"']
        for name in names:
            self.hand_in(f"class/{name}/square.png", square_picture()[::-1])
        for output in ("grades.csv", "grades.html", "grades.json"):
            self.scanlight("grade", "class", "--scene", "square.toml", "--points", "16", "-o", output, status=1)
        rows = list(csv.DictReader(io.StringIO(self.read("grades.csv").decode("utf-8-sig"), newline="")))
        self.assertEqual([(row["student"], row["score"], row["verdict"]) for row in rows], [(names[0], "7", "output"), ("'" + names[1], "7", "output")])
        page = self.read("grades.html").decode()
        self.assertNotIn("<img src=x", page)
        self.assertEqual(page.count('src="data:image/png'), 6)
        self.assertEqual(list(self.gradescope_tests("grades.json")), [f"{name}: square" for name in names])

    def test_refusals(self):
        self.hand_in("ada/square.png", square_picture())
        scene = ("--scene", "square.toml")
        self.assert_refused("nobody", "grade", "nobody", *scene)
        self.assert_refused("--scene", "grade", "ada")
        self.assert_refused("absent.toml", "grade", "ada", "--scene", "absent.toml", "-o", "results.json")
        self.assert_refused(r"\.csv or \.html", "grade", "ada", *scene, "-o", "grades.xls")
        self.assert_refused("two scenes are called square", "grade", "ada", *scene, *scene)
        self.assert_refused("no folders of students", "grade", "ada", *scene, "--layout", "students")
        self.assert_refused("square.toml", "grade", "ada", *scene, "--root", "ada")

    def test_the_example_autograder(self):
        shutil.copytree(ROOT / "tools/examples/gradescope", self.folder / "source")
        (self.folder / "results").mkdir()
        self.hand_in("submission/cube.png", self.render("source/scenes/cube.toml"))
        self.hand_in("submission/overlap.ppm", self.render("source/scenes/overlap.toml", "--depth-test", "false", "--cull", "back"))
        environment = os.environ | {"AUTOGRADER": str(self.folder), "PATH": f"{PROGRAM.parent}{os.pathsep}{os.environ['PATH']}"}
        subprocess.run([self.folder / "source/run_autograder"], env=environment, check=True, stdout=subprocess.DEVNULL)
        tests = self.gradescope_tests("results/results.json")
        self.assertEqual((tests["cube"]["score"], tests["overlap"]["status"]), (10, "failed"))
        self.assertIn("The first stage at fault is depth", tests["overlap"]["output"])
