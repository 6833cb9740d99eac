"""What the end-to-end tests share. Run one file with: cd tests/cli && /usr/bin/python3 -m unittest render_test"""
import base64
import functools
import json
import os
import shutil
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

import numpy as np
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("SCANLIGHT", ROOT / "build" / "scanlight"))

# A red square, 5 away and lit head on, on blue. Of 40x20 pixels it covers exactly x = 20..29, y = 0..9.
SQUARE_OBJ = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n"
SQUARE_SCENE = """
[camera]
projection = "orthographic"
height = 2
position = [0, 0, 5]
target = [0, 0, 0]

[render]
size = "40x20"
ambient = 0
background = [0, 0, 1]

[[light]]
type = "directional"
position = [0, 0, 1]
target = [0, 0, 0]

[material.red]
diffuse = [1, 0, 0]
specular = 0

[[object]]
mesh = "square.obj"
material = "red"
"""


def square_picture(inside=(255, 0, 0), outside=(0, 0, 255)) -> np.ndarray:
    """What SQUARE_SCENE must give, with these values on the square and around it."""
    picture = np.full((20, 40, *np.shape(outside)), outside)
    picture[:10, 20:30] = inside
    return picture


def sliding_square() -> str:
    """SQUARE_OBJ as glTF. In two seconds, "Slide" takes it 2 to the left, and "Rig|Fall" 1 down."""
    arrays = [("VEC3", [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0]), ("SCALAR", [0, 2]), ("VEC3", [0, 0, 0, -2, 0, 0]),
              ("VEC3", [0, 0, 0, 0, -1, 0])]
    return json.dumps({
        "asset": {"version": "2.0"},
        "buffers": [{"byteLength": 4 * len(numbers), "uri": "data:;base64," + base64.b64encode(np.array(numbers, "<f4")).decode()}
                    for _, numbers in arrays],
        "bufferViews": [{"buffer": i, "byteLength": 4 * len(numbers)} for i, (_, numbers) in enumerate(arrays)],
        "accessors": [{"bufferView": i, "componentType": 5126, "type": kind, "count": len(numbers) // (3 if kind == "VEC3" else 1)}
                      for i, (kind, numbers) in enumerate(arrays)],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "mode": 5}]}],
        "nodes": [{"mesh": 0}],
        "animations": [{"name": name, "samplers": [{"input": 1, "output": output}],
                        "channels": [{"sampler": 0, "target": {"node": 0, "path": "translation"}}]}
                       for name, output in (("Slide", 2), ("Rig|Fall", 3))],
    })


def needs(program: str):
    return unittest.skipUnless(shutil.which(program), f"{program} is not installed")


@functools.cache
def has_glsl() -> bool:
    done = subprocess.run([PROGRAM.with_stem("scanlight"), "info", "shaders"], capture_output=True)
    return b"built without GLSL" not in done.stderr


def needs_glsl(test):
    return unittest.skipUnless(has_glsl(), "built without GLSL")(test)


class ProgramTest(unittest.TestCase):
    """Each test runs the program in a folder of its own, which starts with square.toml and square.obj."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="scanlight-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.written = set()
        self.write("square.obj", SQUARE_OBJ)
        self.write("square.toml", SQUARE_SCENE)

    def write(self, name: str, content: str | bytes) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        self.written.add(name)
        return path

    def read(self, name: str) -> bytes:
        return (self.folder / name).read_bytes()

    def pixels(self, name: str, mode="RGB") -> np.ndarray:
        with Image.open(self.folder / name) as image:
            return np.asarray(image.convert(mode), int)

    def new_files(self) -> list[str]:
        """Every file that write() did not make, hidden ones too."""
        names = (str(path.relative_to(self.folder)) for path in self.folder.rglob("*") if not path.is_dir())
        return sorted(set(names) - self.written)

    def start(self, *arguments, **options) -> subprocess.Popen:
        defaults = dict(cwd=self.folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        process = subprocess.Popen([PROGRAM, *map(str, arguments)], **(defaults | options))
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def scanlight(self, *arguments, status=0, **options) -> subprocess.CompletedProcess:
        """Runs the program and checks its exit status. Its stdout is bytes, and its stderr is text."""
        process = self.start(*arguments, **options)
        output, errors = process.communicate(timeout=120)
        errors = (errors or b"").decode(errors="replace")
        self.assertEqual(process.returncode, status, f"{arguments}: {errors}")
        return subprocess.CompletedProcess(arguments, status, output, errors)

    def text(self, *arguments) -> str:
        return self.scanlight(*arguments).stdout.decode()

    def json(self, *arguments, **options) -> dict:
        return json.loads(self.scanlight(*arguments, "--json", **options).stdout)

    def render(self, *arguments, mode="RGB") -> np.ndarray:
        """The pixels that `render` draws. It leaves no file."""
        self.scanlight("render", *arguments, "-o", "rendered.png")
        picture = self.pixels("rendered.png", mode)
        (self.folder / "rendered.png").unlink()
        return picture

    def assert_refused(self, cause: str, *arguments, **options):
        """Exit status 2, a message that matches `cause`, no result and no new file."""
        before = self.new_files()
        done = self.scanlight(*arguments, status=2, **options)
        self.assertRegex(done.stderr, cause)
        self.assertFalse(done.stdout)
        self.assertEqual(self.new_files(), before)

    def assert_same(self, actual, expected, within=0):
        self.assertEqual(np.shape(actual), np.shape(expected))
        np.testing.assert_allclose(actual, expected, rtol=0, atol=within)

    def wait_until(self, condition, seconds=60):
        deadline = time.monotonic() + seconds
        while not condition():
            self.assertLess(time.monotonic(), deadline, "waited in vain")
            time.sleep(0.005)
