"""Drives the real window on an X server of its own. Run one file with:

    cd tests/viewer && /usr/bin/python3 -m unittest window_test

Nothing here sleeps: `view --report` prints the window's state whenever it comes to rest, and tests wait for that.
"""
import json
import os
import shutil
import struct
import subprocess
import sys
import tempfile
import threading
import unittest
from pathlib import Path

import numpy as np

from file_drop import drop_files

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
from support import PROGRAM, ProgramTest  # noqa: E402

PATIENCE = 120  # seconds; only a failing test waits this long


class Display:
    """An Xvfb server whose screen is a file."""

    def __init__(self, size="1280x800"):
        self.folder = tempfile.TemporaryDirectory(prefix="scanlight-screen-")
        self.server = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-screen", "0", f"{size}x24", "-fbdir", self.folder.name, "-nolisten", "tcp",
             "-noreset", "-nocursor", "-r"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        self.name = ":" + str(int(self.server.stdout.readline()))
        self.environment = os.environ | {"DISPLAY": self.name, "SDL_VIDEODRIVER": "x11"}

    def close(self):
        self.server.terminate()
        self.server.communicate()
        self.folder.cleanup()

    def xdotool(self, *words) -> str:
        return subprocess.run(["xdotool", *map(str, words)], env=self.environment, check=True, text=True,
                              stdout=subprocess.PIPE, timeout=PATIENCE).stdout

    def pixels(self) -> np.ndarray:
        """The screen as RGB. The file is an XWD: a header, a colour table, then rows of BGRX."""
        data = Path(self.folder.name, "Xvfb_screen0").read_bytes()
        width, height = struct.unpack_from(">2I", data, 16)
        return np.frombuffer(data[-4 * width * height:], np.uint8).reshape(height, width, 4)[..., 2::-1]


class Window:
    """`scanlight view`, at the display's top left. `state` is its latest report."""

    def __init__(self, display: Display, *arguments, cwd=None, **variables):
        self.display = display
        self.state = None
        self.ended = False
        self.changed = threading.Condition()
        self.process = subprocess.Popen([PROGRAM, "view", "--report", *map(str, arguments)], cwd=cwd, text=True,
                                        env=display.environment | variables, stdout=subprocess.PIPE)
        self.reader = threading.Thread(target=self.read_reports, daemon=True)
        self.reader.start()
        try:
            self.until(lambda state: "panes" in state)
            self.id = int(display.xdotool("search", "--sync", "--onlyvisible", "--name", "scanlight").split()[-1])
            display.xdotool("windowmove", self.id, 0, 0, "windowfocus", self.id)
            self.keys("F9")  # does nothing, but shows that keys arrive
        except BaseException:
            self.close()
            raise

    def close(self):
        self.process.kill()
        self.reader.join()
        self.process.communicate()

    def read_reports(self):
        for line in self.process.stdout:
            with self.changed:
                self.state = json.loads(line)
                self.changed.notify_all()
        with self.changed:
            self.ended = True
            self.changed.notify_all()

    def until(self, condition) -> dict:
        def holds():
            return self.state is not None and condition(self.state)

        with self.changed:
            self.changed.wait_for(lambda: self.ended or holds(), PATIENCE)
            if not holds():
                brief = {key: value for key, value in (self.state or {}).items() if key != "controls"}
                raise AssertionError(f"the window {'closed' if self.ended else 'stayed as it was'}: {brief}")
            return self.state

    def send(self, inputs: int, *words) -> dict:
        """Runs xdotool, and waits until the window has rested after that many presses and releases."""
        expected = self.state["inputs"] + inputs
        self.display.xdotool(*words)
        return self.until(lambda state: state["inputs"] >= expected)

    def keys(self, *chords) -> dict:
        for chord in chords:
            self.send(2 * len(chord.split("+")), "key", "--delay", 0, chord)
        return self.state

    def type(self, text: str) -> dict:
        """Only characters that need no Shift."""
        self.until(lambda state: state["typing"])
        # SDL takes a key that comes up and goes down again within 2 ms for one that is held.
        return self.send(2 * len(text), "type", "--delay", 12, text)

    def place(self, where) -> tuple[int, int]:
        """The middle of a control that is given by name, or a point as it is."""
        if not isinstance(where, str):
            return int(where[0]), int(where[1])
        x, y, width, height = self.until(lambda state: where in state["controls"])["controls"][where]
        return x + width // 2, y + height // 2

    def in_pane(self, x, y, pane=0) -> tuple[int, int]:
        left, top, _, _ = self.state["panes"][pane]["box"]
        return left + x, top + y

    def click(self, where, button=1) -> dict:
        return self.send(1 if button > 3 else 2, "mousemove", *self.place(where), "click", button)

    def drag(self, start, by, button=1) -> dict:
        x, y = self.place(start)
        return self.send(2, "mousemove", x, y, "mousedown", button, "mousemove", x + by[0] // 2, y + by[1] // 2,
                         "mousemove", x + by[0], y + by[1], "mouseup", button)

    def drop(self, lesson: Path) -> dict:
        drop_files(self.display.name, self.id, [lesson])
        return self.until(lambda state: state["error"] or lesson.stem.endswith(state.get("lesson", {}).get("name", "?")))

    def pixels(self, box=None) -> np.ndarray:
        x, y, width, height = box or (0, 0, *self.state["window"])
        return self.display.pixels()[y:y + height, x:x + width].astype(int)

    def picture(self, pane=0) -> np.ndarray:
        return self.pixels(self.state["panes"][pane]["box"])


@unittest.skipUnless(shutil.which("Xvfb") and shutil.which("xdotool"), "Xvfb or xdotool is not installed")
class WindowTest(ProgramTest):
    @classmethod
    def setUpClass(cls):
        cls.display = Display()
        cls.addClassCleanup(cls.display.close)

    def view(self, *arguments, **variables) -> Window:
        window = Window(self.display, *arguments, cwd=self.folder, **variables)
        self.addCleanup(window.close)
        return window
