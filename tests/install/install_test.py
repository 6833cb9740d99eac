"""Installs the build into a scratch folder, moves that folder, and uses it as a student would."""
import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from PIL import Image

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
from support import PROGRAM, ROOT, needs  # noqa: E402

CMAKE = os.environ.get("CMAKE", "cmake")
PROJECT = """
cmake_minimum_required(VERSION 3.22)
project(student CXX)
find_package(scanlight 0.1 REQUIRED)
add_executable(student main.cpp)
target_link_libraries(student PRIVATE scanlight::scanlight)
"""
HEADERS_PROJECT = """
cmake_minimum_required(VERSION 3.22)
project(headers CXX)
find_package(scanlight REQUIRED)
file(GLOB sources *.cpp)
add_library(headers OBJECT ${sources})
target_link_libraries(headers PRIVATE scanlight::scanlight)
"""
VERSION_PROJECT = """
cmake_minimum_required(VERSION 3.22)
project(version NONE)
find_package(scanlight ${wanted} QUIET NO_DEFAULT_PATH PATHS ${CMAKE_SOURCE_DIR})
message(STATUS "found: ${scanlight_FOUND}")
"""
SOURCE = """
#include "rasterizer/scanlight.h"
int main() {
  const scanlight::Scene scene = scanlight::SceneDocument::open({"only-installed"}).build().scene;
  scanlight::write_image("student.png", scanlight::Renderer().render(scene).picture);
}
"""
# It is in the install alone, so finding it shows that the checkout's scenes were not used.
SCENE = '[render]\nsize = "3x2"\nbackground = [0, 0, 1]\n[camera]\nposition = [0, 0, 5]\ntarget = [0, 0, 9]\n' \
        '[[object]]\nshape = "sphere"\n'


class Installed(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory(prefix="scanlight-")
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name).resolve()
        cls.output_of(CMAKE, "--install", PROGRAM.parent, "--prefix", cls.folder / "first")
        cls.prefix = (cls.folder / "first").rename(cls.folder / "moved ü")
        cls.program = cls.prefix / "bin/scanlight"
        (cls.prefix / "share/scanlight/only-installed.toml").write_text(SCENE)

    @classmethod
    def output_of(cls, *words) -> str:
        done = subprocess.run(list(map(str, words)), cwd=cls.folder, capture_output=True, text=True,
                              stdin=subprocess.DEVNULL, env=os.environ | {"HOME": str(cls.folder)})
        assert done.returncode == 0, f"{words}: {done.stdout}{done.stderr}"
        return done.stdout

    def build_project(self, folder: Path):
        generator = ["-GNinja"] if shutil.which("ninja") else []
        self.output_of(CMAKE, "-S", folder, "-B", folder / "build", f"-DCMAKE_PREFIX_PATH={self.prefix}", *generator)
        self.output_of(CMAKE, "--build", folder / "build")

    def assert_blue(self, name):
        with Image.open(self.folder / name) as image:
            self.assertEqual(list(image.convert("RGB").getdata()), [(0, 0, 255)] * 6)

    def test_the_program_finds_its_scenes_and_lessons_through_a_link(self):
        (self.folder / "link").symlink_to(self.program)
        self.output_of("./link", "render", "only-installed", "-o", "program.png")
        self.assert_blue("program.png")
        listing = json.loads(self.output_of("./link", "list", "--json"))
        self.assertEqual(len(listing["lessons"]), len(list(ROOT.glob("models/lessons/*.toml"))))

    def test_the_site_is_installed_if_it_was_built_and_otherwise_the_program_says_how(self):
        done = subprocess.run([self.program, "site", "-o", "public"], cwd=self.folder, capture_output=True, text=True)
        built = ROOT / "build/web/engine.wasm"
        if built.exists():
            self.assertEqual((self.folder / "public/engine.wasm").read_bytes(), built.read_bytes(), done.stderr)
        else:
            self.assertIn("Run tools/web", done.stderr)

    def test_the_exercises_need_nothing_of_the_source_tree(self):
        self.output_of(self.program, "exercise", "new", "kit", "--tasks", "fill", "--solutions")
        self.assertIn("1 of 1 passed", self.output_of(self.program, "exercise", "check", "kit"))

    def test_a_project_finds_the_library_and_the_library_its_scenes(self):
        (self.folder / "CMakeLists.txt").write_text(PROJECT)
        (self.folder / "main.cpp").write_text(SOURCE)
        self.build_project(self.folder)
        self.output_of("build/student")
        self.assert_blue("student.png")
        self.assertFalse((self.prefix / "include/scanlight/rasterizer/simd/lanes.h").exists())

    def test_every_header_compiles_alone_and_none_that_was_released_is_gone(self):
        include = self.prefix / "include/scanlight"
        installed = {header.relative_to(include).as_posix() for header in include.rglob("*.h")}
        released = set(Path(__file__).with_name("released_headers.txt").read_text().split())
        self.assertEqual(released - installed, set())
        project = self.folder / "headers"
        project.mkdir()
        (project / "CMakeLists.txt").write_text(HEADERS_PROJECT)
        for header in installed:
            (project / f"{header.replace('/', '-')}.cpp").write_text(f"#include <{header}>\n")
        self.build_project(project)

    def test_a_project_that_asks_for_an_old_version_accepts_every_later_one(self):
        rules = next(self.prefix.rglob("scanlight-config-version.cmake")).read_text()
        today = self.output_of(self.program, "--version").split()[1]
        self.assertIn(f'"{today}"', rules)
        for offered, wanted, found in [("0.1.0", "0.1", 1), ("0.2.0", "0.1", 1), ("1.3.2", "0.1", 1), ("0.2.0", "0.3", 0)]:
            with self.subTest(offered=offered, wanted=wanted):
                project = self.folder / f"{offered} for {wanted}"
                project.mkdir()
                (project / "CMakeLists.txt").write_text(VERSION_PROJECT)
                (project / "scanlight-config.cmake").touch()
                (project / "scanlight-config-version.cmake").write_text(rules.replace(f'"{today}"', f'"{offered}"'))
                self.assertIn(f"found: {found}", self.output_of(CMAKE, "-S", project, "-B", project / "build", f"-Dwanted={wanted}"))

    def test_the_man_page_has_every_option_of_help(self):
        page = (self.prefix / "share/man/man1/scanlight.1").read_text().replace("\\-", "-")
        for command in ("view", "render", "compare", "diff", "explain"):
            self.assertIn(f".SS scanlight {command} ", page)
            for word in self.output_of(self.program, command, "--help").split():
                if word.startswith("--"):
                    self.assertIn(word, page)

    def check_completion(self, complete):
        (self.folder / "my model.obj").touch()
        for typed, expected in [("ren", ["render"]), ("render --shadows pc", ["pcf", "pcss"]),
                                ("render four-", ["four-spheres"]), ("diff --thr", ["--threshold"]),
                                ("render -o my", ["my model.obj"]), ("--shading g", ["gouraud"]),
                                ("render --size my", [])]:
            with self.subTest(typed):
                self.assertEqual(sorted(complete(typed)), expected)

    def test_bash_completes(self):
        script = 'source "$0"; COMP_WORDS=(scanlight "$@"); COMP_CWORD=$#\n' \
                 '_scanlight scanlight "${COMP_WORDS[$#]}" "${COMP_WORDS[$# - 1]}"\n' \
                 'for word in "${COMPREPLY[@]}"; do echo "$word"; done'
        file = self.prefix / "share/bash-completion/completions/scanlight"
        self.check_completion(lambda typed: self.output_of("bash", "-c", script, file, *typed.split()).splitlines())

    @needs("fish")
    def test_fish_completes(self):
        def complete(typed):
            file = self.prefix / "share/fish/vendor_completions.d/scanlight.fish"
            lines = self.output_of("fish", "--no-config", "-c", 'source $argv[1]; complete -C "scanlight $argv[2]"', "--",
                                   file, typed)
            words = [line.split("\t")[0] for line in lines.splitlines()]
            return [word for word in words if word.startswith(typed.split()[-1])]  # fish adds fuzzy matches
        self.check_completion(complete)

    @needs("zsh")
    def test_zsh_completes(self):
        script = Path(__file__).with_name("complete.zsh")
        functions = self.prefix / "share/zsh/site-functions"
        self.check_completion(lambda typed: self.output_of("zsh", "-f", script, functions, f"scanlight {typed}").splitlines())
