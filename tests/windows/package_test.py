"""Tries the zip file for Windows, unpacked in a folder with an awkward name.

tools/windows/check runs this under Wine. On Windows, set SCANLIGHT_ZIP and SCANLIGHT_HELPER, and run it with Python.
"""
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import unittest
import zipfile
from pathlib import Path

UNDER_WINE = os.name != "nt"
RUNNER = ["wine"] if UNDER_WINE else []
HELPER = Path(os.environ["SCANLIGHT_HELPER"]).resolve()
AWKWARD = "Zoë's 图形 & 😀"
PATIENCE = 120
SMALL = ["--size", "64x48"]
SQUARE = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nusemtl paint\nf 1/1 2/2 3/3 4/4\n"
GREEN = b"P6 1 1 255 \x00\xff\x00"
only_under_wine = unittest.skipUnless(UNDER_WINE, "it needs the tools of Linux")


def setUpModule():
    global HOME, PROGRAM
    scratch = tempfile.TemporaryDirectory(prefix=AWKWARD)
    unittest.addModuleCleanup(scratch.cleanup)
    with zipfile.ZipFile(os.environ["SCANLIGHT_ZIP"]) as archive:
        archive.extractall(scratch.name)
    (HOME,) = Path(scratch.name).iterdir()
    PROGRAM = HOME / "scanlight.exe"


def as_windows_names(path) -> str:
    return "Z:" + str(path).replace("/", "\\") if UNDER_WINE else str(path)


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.1)
    return result


def middle_of(picture: bytes) -> tuple:
    return tuple(picture[-3 * 64 * 48:][3 * (24 * 64 + 32):][:3])


class WindowsTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix=AWKWARD)
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.environment = dict(os.environ)

    def start(self, program, *words) -> subprocess.Popen:
        process = subprocess.Popen([*RUNNER, str(program), *map(str, words)], cwd=self.folder, env=self.environment,
                                   stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def finish(self, process, status=0) -> bytes:
        """What it printed, or its error if it was to fail."""
        output, errors = process.communicate(timeout=PATIENCE)
        self.assertEqual(process.returncode, status, errors.decode(errors="replace"))
        return errors if status else output

    def scanlight(self, *words, status=0) -> bytes:
        return self.finish(self.start(PROGRAM, *words), status)

    def refusal(self, *words) -> str:
        return self.scanlight(*words, status=2).decode()

    def helper(self, *words) -> str:
        return self.finish(self.start(HELPER, *words)).decode()

    def picture(self, *words) -> bytes:
        return self.scanlight("render", *words, *SMALL, "-o", "-", "--format", "ppm")

    def files(self) -> list:
        return sorted(path.name for path in self.folder.iterdir())

    def write_green_square(self, name: str, texture: str, encoding="utf-8"):
        (self.folder / f"{name}.obj").write_bytes(f"mtllib {name}.mtl\n{SQUARE}".encode())
        (self.folder / f"{name}.mtl").write_bytes(f"newmtl paint\nKd 1 1 1\nmap_Kd {texture}\n".encode(encoding))
        (self.folder / texture).write_bytes(GREEN)

    def assert_green(self, picture: bytes):
        red, green, blue = middle_of(picture)
        self.assertGreater(green, 50 + max(red, blue))


class Contents(WindowsTest):
    def test_every_bundled_scene_draws(self):
        listed = json.loads(self.scanlight("list", "--json"))
        self.assertEqual(len(listed["lessons"]), len(list(HOME.glob("share/scanlight/lessons/*.toml"))))
        self.assertGreater(len(listed["scenes"]), 20)
        for scene in listed["scenes"]:
            with self.subTest(scene["name"]):
                self.assertGreater(len(set(self.picture(scene["name"], "--renderer", "raster")[20:])), 1)

    def test_labels_are_in_the_font_that_comes_with_it(self):
        sheet = ["compare", "--vary", "shading=flat,phong", *SMALL, "-o"]
        self.scanlight(*sheet, "found.png")
        shutil.copy(HOME / "fonts/DejaVuSans.ttf", self.folder / f"{AWKWARD}.ttf")
        self.environment["SCANLIGHT_FONT"] = f"{AWKWARD}.ttf"
        self.scanlight(*sheet, "named.png")
        self.assertEqual(self.files(), [f"{AWKWARD}.ttf", "found.png", "named.png"])

    def test_what_is_left_out_is_named(self):
        (self.folder / "model.dae").write_text("<COLLADA/>")
        self.assertIn("Assimp", self.refusal("render", "model.dae", "-o", "out.png"))
        self.assertIn("GIF", self.refusal("render", "--frames", 2, "-o", "out.gif"))

    def test_a_kit_is_written_but_checked_elsewhere(self):
        self.scanlight("exercise", "new", AWKWARD, "--solutions")
        self.assertIn("WSL", self.refusal("exercise", "check", AWKWARD))

    def test_every_instruction_set_draws_the_same(self):
        usable = re.search("the choices are auto, (.*)", self.refusal("render", "--simd", "neon", "-o", "out.png"))
        for flags in [["--shadows", "map"], ["--shadows", "irregular", "--aa", "msaa4"], ["--shadows", "volume"]]:
            plain = self.picture(*flags, "--simd", "off", "--threads", 1)
            for simd in usable[1].strip().split(", "):
                with self.subTest(flags=flags, simd=simd):
                    wide = self.picture(*flags, "--simd", simd)
                    self.assertLessEqual(max(abs(a - b) for a, b in zip(plain, wide, strict=True)), 1)

    @only_under_wine
    def test_the_programs_need_no_aligned_stack_and_no_other_dll(self):
        objdump = "x86_64-w64-mingw32-objdump"
        for program in HOME.glob("*.exe"):
            needed = re.findall(r"DLL Name: (\S+)\.dll", subprocess.check_output([objdump, "-p", program], text=True))
            self.assertLessEqual({name.lower() for name in needed},
                                 {"advapi32", "gdi32", "imm32", "kernel32", "msvcrt", "ole32", "oleaut32", "psapi",
                                  "setupapi", "shell32", "user32", "version", "winmm"})
        code = subprocess.check_output([objdump, "-d", "--no-show-raw-insn", PROGRAM], text=True)
        wide_moves = [line for line in re.findall(r"\tvmov.*%[yz]mm.*", code) if "(" in line]
        self.assertGreater(len(wide_moves), 1000)
        self.assertEqual([line for line in wide_moves if re.match(r"\tvmov(ap|dqa|nt)", line)][:5], [])


class Names(WindowsTest):
    def test_any_letters_in_arguments_references_and_results(self):
        self.write_green_square(AWKWARD, f"{AWKWARD}.ppm")
        output = as_windows_names(self.folder / f"{AWKWARD} out.ppm")
        report = json.loads(self.scanlight("render", f"{AWKWARD}.obj", *SMALL, "-o", output, "--json"))
        self.assertEqual((report["files"], report["warnings"]), ([output], []))
        self.assert_green((self.folder / f"{AWKWARD} out.ppm").read_bytes())
        self.assertIn(f"{AWKWARD}.stl: no such file", self.refusal("render", f"{AWKWARD}.stl", "-o", "out.png"))

    def test_any_letters_in_what_the_other_commands_write(self):
        for words in [["render", "--frames", 2, "-o", f"{AWKWARD}-%d.png"], ["steps", "-o", f"{AWKWARD} steps"],
                      ["compare", "--vary", "shading=flat,phong", "-o", f"{AWKWARD}.png"],
                      ["explain", "--pixel", "30,20", "-o", f"{AWKWARD} pixel.png"]]:
            self.scanlight(*words, *SMALL)
        self.scanlight("diff", f"{AWKWARD}-0.png", f"{AWKWARD}-0.png", "-o", f"{AWKWARD} diff.png")
        self.assertEqual([name.removeprefix(AWKWARD) for name in self.files()],
                         [" diff.png", " pixel.png", " steps", "-0.png", "-1.png", ".png"])

    def test_a_reference_in_a_code_page(self):
        for name, encoding in [("木纹", "gbk"), ("テクスチャ", "shift_jis"), ("дерево", "cp1251")]:
            (self.folder / "другой.ppm").write_bytes(b"P6 1 1 255 \xff\x00\x00")  # so that no guess finds it
            self.write_green_square("model", f"{name}.ppm", encoding)
            self.assert_green(self.picture("model.obj"))

    def test_a_zip_file_with_names_that_windows_forbids(self):
        self.write_green_square(AWKWARD, "green.ppm")
        with zipfile.ZipFile(self.folder / "model.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for name in ["what?.txt", "inner/nul", "inner/con.txt"]:
                archive.writestr(name, "words")
            for name in [f"{AWKWARD}.obj", f"{AWKWARD}.mtl", "green.ppm"]:
                archive.write(self.folder / name, f"inner/{name}")
        self.assert_green(self.picture("model.zip"))

    def test_wildcards_are_expanded(self):
        self.write_green_square(AWKWARD, "green.ppm")
        self.assert_green(self.picture("*.obj"))

    def test_the_root_holds_in_any_letter_case(self):
        (self.folder / "Course").mkdir()
        for name in ["Course/in.obj", "out.obj"]:
            (self.folder / name).write_text(SQUARE)
        self.picture("course\\in.obj", "--root", "COURSE\\")
        self.assertIn("outside the root", self.refusal("render", "Course\\..\\out.obj", "--root", "Course", "-o", "x.png"))


class Output(WindowsTest):
    def test_a_pipe_gets_the_bytes_of_a_file(self):
        (self.folder / "scene.toml").write_text('[render]\nbackground = "#0a1a0d"\n')  # line endings, and DOS's end of file
        self.scanlight("render", "scene.toml", *SMALL, "-o", "out.ppm")
        self.assertEqual(middle_of(self.picture("scene.toml")), (10, 26, 13))
        self.assertEqual(self.picture("scene.toml"), (self.folder / "out.ppm").read_bytes())

    def test_a_reader_may_leave_early(self):
        process = self.start(PROGRAM, "render", "--frames", 1000, "--size", "320x240", "-o", "-", "--format", "ppm")
        process.stdout.read(100)
        process.stdout.close()
        self.assertEqual((process.stderr.read(), process.wait(PATIENCE)), (b"", 0))

    def test_nul_is_a_device(self):
        self.scanlight("render", *SMALL, "-o", "NUL", "--format", "png")
        self.assertEqual(self.files(), [])

    def test_a_file_is_replaced(self):
        (self.folder / "out.ppm").write_text("old")
        self.scanlight("render", *SMALL, "-o", "out.ppm")
        self.assertEqual(((self.folder / "out.ppm").read_bytes(), self.files()), (self.picture(), ["out.ppm"]))

    def test_a_file_that_another_program_holds_is_kept(self):
        (self.folder / "out.ppm").write_text("old")
        self.start(HELPER, "hold", "out.ppm").stdout.readline()
        self.assertIn("out.ppm: another program has it open", self.refusal("render", *SMALL, "-o", "out.ppm"))
        self.assertEqual(((self.folder / "out.ppm").read_text(), self.files()), ("old", ["out.ppm"]))

    def test_a_killed_writer_leaves_no_draft(self):
        (self.folder / "out.ppm").write_text("old")
        writer = self.start(HELPER, "draft", "out.ppm")
        writer.stdout.readline()
        self.assertEqual(len(self.files()), 2)
        self.finish(writer, status=1)
        wait_for(lambda: self.files() == ["out.ppm"])
        self.assertEqual((self.folder / "out.ppm").read_text(), "old")

    @only_under_wine
    def test_control_c_leaves_only_whole_frames(self):
        process = self.start(PROGRAM, "render", "--frames", 1_000_000, *SMALL, "-o", "%d.ppm")
        wait_for((self.folder / "1.ppm").exists)
        process.send_signal(signal.SIGINT)
        self.finish(process, status=0xC000013A & 0xFF)
        self.assertEqual({(path.suffix, path.stat().st_size) for path in self.folder.iterdir()},
                         {(".ppm", len(self.picture()))})

    def test_saves_within_a_second_are_told_apart(self):
        self.assertEqual(self.helper("save", "scene.toml"), "4")


class OtherProcesses(WindowsTest):
    def test_arguments_arrive_as_they_were_given(self):
        words = ["", "a b", 'say "no"', "C:\\folder\\", '\\"', "%PATH% & ^", AWKWARD]
        self.assertEqual(self.helper("pass-on", *words).split("\n"), ["echo", *words, ""])

    def test_ffmpeg_is_fed_and_heard(self):
        shutil.copy(HELPER, HOME / "ffmpeg.exe")
        self.addCleanup((HOME / "ffmpeg.exe").unlink)
        video = ["render", "--frames", 3, *SMALL, "-o", f"{AWKWARD}.mp4"]
        self.scanlight(*video)
        self.environment["FFMPEG_FAILS"] = "yes"
        self.assertIn("ffmpeg failed: no such encoder", self.refusal(*video))
        self.assertEqual([path.stat().st_size for path in self.folder.iterdir()], [3 * 64 * 48 * 4])

    def test_a_reader_that_crashes_or_hangs_is_a_refusal(self):
        crashed = "file: the file is damaged or cut short; its reader crashed or hung"
        self.assertEqual(self.helper("isolate").splitlines(), [crashed] * 4 + ["refused", "42"])


@only_under_wine
class Window(WindowsTest):
    @classmethod
    def setUpClass(cls):
        sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "viewer"))
        from driver import Display
        cls.display = Display()
        cls.addClassCleanup(cls.display.close)

    def setUp(self):
        super().setUp()
        self.environment["DISPLAY"] = self.display.name

    def press_in_window(self, title: str, *keys):
        window = self.display.xdotool("search", "--sync", "--onlyvisible", "--name", title).split()[-1]
        self.display.xdotool("mousemove", "--window", window, 20, 40, "windowfocus", "--sync", window, "sleep", 0.5, "key", *keys)

    def shows_green(self) -> bool:
        red, green, blue = self.display.pixels().astype(int).transpose(2, 0, 1)
        return ((green > red + 50) & (green > blue + 50)).sum() > 20_000

    def test_a_console_shows_any_letters(self):
        shown = self.helper("console", as_windows_names(PROGRAM), "render", "Zoë Ωж.obj", "-o", "out.png")
        self.assertIn("Zoë Ωж.obj: no such file", shown)

    def test_it_draws_and_quits(self):
        self.write_green_square(AWKWARD, "green.ppm")
        process = self.start(PROGRAM, f"{AWKWARD}.obj", "--report")
        reports = map(json.loads, process.stdout)
        self.assertEqual(next(report for report in reports if "panes" in report)["title"], f"{AWKWARD}.obj")
        wait_for(self.shows_green)
        self.press_in_window("scanlight", "ctrl+q")
        self.finish(process)

    def test_a_model_is_dropped_on_the_program(self):
        self.write_green_square(AWKWARD, "green.ppm")
        process = self.start(HELPER, "double-click", as_windows_names(PROGRAM), f"{AWKWARD}.obj")
        wait_for(self.shows_green)
        self.press_in_window("Zo.*scanlight$", "ctrl+q")
        self.assertEqual(self.finish(process), b"0")

    def test_an_error_after_a_double_click_waits_to_be_read(self):
        process = self.start(HELPER, "double-click", as_windows_names(PROGRAM), "missing.obj")
        self.press_in_window("^scanlight$", "Return")
        self.assertEqual(self.finish(process), b"2")


if __name__ == "__main__":
    unittest.main()
