"""Runs the commands in the README and docs/, and follows their links."""
import os
import re
import shutil
import subprocess
import sys
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "viewer"))
from driver import Display  # noqa: E402
from support import PROGRAM, ROOT, SQUARE_OBJ, SQUARE_SCENE, ProgramTest, has_glsl  # noqa: E402

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCED = re.compile(r"^```(\w*)\n(.*?)^```", re.M | re.S)
PROGRAM_CALL = re.compile(r"(^|[\s(])scanlight(\s|$)", re.M)
# Lines that build, install or need more than a test can give them. tests/install covers installing.
NOT_RUN = re.compile(r"^\s*(tools/|\.ci/|build/|cmake|ctest|git |sudo |cp -r|cd |sbatch|source |CXX=)", re.M)
STL = "solid\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid\n"


def scripts_in(page: Path):
    """The `sh` blocks that call the program, and the typed lines of the `console` blocks."""
    for language, text in FENCED.findall(page.read_text()):
        if language == "console":
            text = "\n".join(re.findall(r"^\$ (.*)", text, re.M))
        text = re.sub(r"^tools/run(?= +[a-z-])", "scanlight", text, flags=re.M)
        if language in ("sh", "console") and PROGRAM_CALL.search(text) and not NOT_RUN.search(text):
            yield text


def prose_of(page: Path) -> str:
    return FENCED.sub("", page.read_text())


def anchors_in(page: Path) -> set[str]:
    """As GitHub makes them from headings."""
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links_in(page: Path):
    text = re.sub(r"`[^`\n]*`", "", prose_of(page))
    for link in re.findall(r"\]\(([^)\s]+)\)", text):
        if "://" not in link:
            path, _, anchor = link.partition("#")
            yield (page.parent / path).resolve() if path else page, anchor


class Pages(unittest.TestCase):
    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target, anchor in links_in(page):
                with self.subTest(page.name, target=str(target), anchor=anchor):
                    self.assertTrue(target.exists())
                    if anchor and target.suffix == ".md":
                        self.assertIn(anchor, anchors_in(target))

    def test_the_pipelines_excerpts_are_the_source(self):
        """Each `cpp` block is a run of lines from the last source file that the page linked to."""
        def lines(text):
            return "\n" + "\n".join(line.strip() for line in text.splitlines()) + "\n"

        page = (ROOT / "docs" / "pipeline.md").read_text()
        quoted = set()
        for block in FENCED.finditer(page):
            if block[1] == "cpp":
                source = ROOT / re.findall(r"\]\(\.\./(rasterizer/\S+\.(?:h|cpp))\)", page[:block.start()])[-1]
                self.assertIn(lines(block[2]), lines(source.read_text()), source.name)
                quoted.add(source)
        self.assertLessEqual(set((ROOT / "rasterizer" / "core").iterdir()), quoted)

    def test_the_readme_lists_every_page(self):
        self.assertEqual(set(PAGES[1:]) - {target for target, _ in links_in(PAGES[0])}, set())

    def test_every_picture_is_shown_and_small(self):
        shown = {target for page in PAGES for target, _ in links_in(page)}
        for picture in (ROOT / "docs" / "pictures").iterdir():
            with self.subTest(picture.name):
                self.assertIn(picture, shown)
                self.assertLess(picture.stat().st_size, 200_000)


class Commands(ProgramTest):
    """The files that the pages speak of as the reader's own are made here."""

    def setUp(self):
        super().setUp()
        for name in ("model.obj", "base.obj"):
            self.write(name, SQUARE_OBJ)
        self.write("part.stl", STL)
        self.write("own.frag", dict(FENCED.findall((ROOT / "docs/shaders.md").read_text()))["glsl"])
        shutil.copy(ROOT / "tools/fuzz/seeds/gltf/all.glb", self.folder / "statue.glb")
        for name in ("scene.toml", "assignment.toml"):
            self.write(name, SQUARE_SCENE)
        (self.folder / "submissions").mkdir()
        for name in ("mine.png", "expected.png", "submissions/a.png"):
            self.scanlight("render", "scene.toml", "--size", "64x36", "-o", name)

        (self.folder / "bin").mkdir()
        (self.folder / "bin/scanlight").symlink_to(Path(__file__).resolve().with_name("small_scanlight"))
        self.calls = self.write("calls", "")
        self.environment = {key: value for key, value in os.environ.items() if key != "DISPLAY"}
        if shutil.which("Xvfb") and PROGRAM.with_name("scanlight-view").exists():
            display = Display()
            self.addCleanup(display.close)
            self.environment = display.environment
        self.environment |= {"PATH": f"{self.folder}/bin:{os.environ['PATH']}", "HOME": str(self.folder),
                             "SCANLIGHT": str(PROGRAM), "CALLS": str(self.calls), "SLURM_ARRAY_TASK_ID": "1"}

    def test_they_work(self):
        for page in PAGES:
            for script in scripts_in(page):
                with self.subTest(page.name, script=script):
                    for words, tool in (("parallel ", "parallel"), ("ffmpeg", "ffmpeg"), (".mp4", "ffmpeg")):
                        if words in script and not shutil.which(tool):
                            self.skipTest(f"{tool} is not installed")
                    if re.search(r"\.frag|shaders", script) and not has_glsl():
                        self.skipTest("built without GLSL")
                    done = subprocess.run(["bash", "-euo", "pipefail", "-c", script], cwd=self.folder, text=True,
                                          env=self.environment, stdin=subprocess.DEVNULL, stderr=subprocess.PIPE,
                                          stdout=subprocess.DEVNULL, timeout=300)
                    self.assertEqual(done.returncode, 0, done.stderr)
        self.assertGreater(len(self.calls.read_text().splitlines()), 30)
