"""Single frames: every format, and every way for a write to go wrong."""
import io
import os
import resource
import shutil

import numpy as np
from PIL import Image

from support import PROGRAM, SQUARE_OBJ, ProgramTest, square_picture

SQUARE = ("render", "square.toml")


class Formats(ProgramTest):
    def test_the_ray_tracer_draws_edges_or_says_why_not(self):
        self.write("ball.toml", '[render]\nsize = "40x20"\n[[object]]\nshape = "sphere"\n')
        for scene, warning in ("ball.toml", "no edges; add renderer = raster"), ("square.toml", "^$"):
            process = self.start("render", scene, "--renderer", "ray", "--draw", "edges", "-o", "a.png")
            self.assertRegex(process.communicate()[1].decode(), warning)

    def test_pictures(self):
        for name in ("a.png", "a.ppm", "a.tga", "a.bmp", "a.gif", "B.PNG", "100%.png"):
            with self.subTest(name):
                done = self.scanlight(*SQUARE, "-o", name)
                self.assertEqual((done.stdout, done.stderr), (b"", ""))
                self.assert_same(self.pixels(name), square_picture())
        self.scanlight(*SQUARE, "-o", "a.jpg")
        self.assertLess(np.abs(self.pixels("a.jpg") - square_picture()).mean(), 2)

    def test_float_buffers(self):
        self.scanlight(*SQUARE, "-o", "a.npy", "--dump", "depth,normal", "--dump", "depth.pfm")
        self.assert_same(np.load(self.folder / "a.npy"), square_picture() / 255, within=1e-4)
        self.assert_same(np.load(self.folder / "a-normal.npy"), square_picture((0, 0, 1), (0, 0, 0)), within=1e-4)
        depth = square_picture(5.0, np.inf)
        self.assert_same(np.load(self.folder / "a-depth.npy"), depth, within=1e-4)
        kind, size, scale, data = self.read("a-depth.pfm").split(b"\n", 3)
        self.assertEqual((kind, size, float(scale)), (b"Pf", b"40 20", -1))
        self.assert_same(np.frombuffer(data, "<f4").reshape(20, 40)[::-1], depth, within=1e-4)

    def test_a_dump_equals_rendering_that_buffer(self):
        buffers = ["color", "depth", "uv", "triangle", "overdraw", "diffuse", "hue", "cyan"]
        scene = ("--size", "48x32", "--gamma", "srgb")
        self.scanlight("render", *scene, "--buffer", "normal", "--dump", ",".join(buffers), "-o", "a.png")
        for buffer in buffers:
            with self.subTest(buffer):
                self.assert_same(self.pixels(f"a-{buffer}.png"), self.render(*scene, "--buffer", buffer),
                                 within=1 if buffer == "color" else 0)

    def test_a_transparent_background(self):
        for name in ("a.png", "a.tga", "a.bmp", "a.gif"):
            with self.subTest(name):
                self.scanlight(*SQUARE, "--background", "transparent", "-o", name)
                self.assert_same(self.pixels(name, "RGBA")[..., 3], square_picture(255, 0))
        self.assertIn("cannot hold", self.scanlight(*SQUARE, "--background", "transparent", "-o", "a.jpg").stderr)

    def test_the_smallest_and_widest_pictures(self):
        for width, height in ((1, 1), (16384, 2), (2, 16384)):
            for name in ("a.png", "a.gif", "a.jpg"):
                self.scanlight(*SQUARE, "--size", f"{width}x{height}", "-o", name)
                self.assertEqual(self.pixels(name).shape, (height, width, 3))

    def test_paths_in_any_script(self):
        self.write("模型 ü/vierkant é.obj", SQUARE_OBJ)
        self.scanlight("render", "模型 ü/vierkant é.obj", "--size", "9x9", "-o", "模型 ü/снимок.png",
                       env=os.environ | {"LC_ALL": "C"})
        self.assert_same(self.pixels("模型 ü/снимок.png"), self.render("square.obj", "--size", "9x9"))

    def test_json(self):
        report = self.json(*SQUARE, "-o", os.fsdecode(b'"\xff.png'))
        self.assertEqual((report["files"], report["size"], report["frames"]), (['"\ufffd.png'], [40, 20], 1))


class Streams(ProgramTest):
    def test_standard_output(self):
        for words, kind in ((["-"], "PPM"), (["/dev/stdout"], "PPM"), (["-", "--format", "png"], "PNG")):
            picture = Image.open(io.BytesIO(self.scanlight(*SQUARE, "-o", *words).stdout))
            self.assertEqual(picture.format, kind)
            self.assert_same(np.asarray(picture), square_picture())
        self.assertEqual(self.new_files(), [])

    def test_a_redirected_descriptor_is_appended_to(self):
        with self.write("log", "first ").open("ab") as log:
            self.scanlight(*SQUARE, "-o", "/dev/fd/1", stdout=log)
        self.assertTrue(self.read("log").startswith(b"first P6\n"))

    def test_a_named_pipe_stays_one_and_gets_every_frame(self):
        os.mkfifo(self.folder / "pipe.ppm")
        reader = os.open(self.folder / "pipe.ppm", os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, reader)
        self.scanlight(*SQUARE, "--frames", 3, "-o", "pipe.ppm")
        self.assertEqual(os.read(reader, 1 << 16).count(b"P6\n40 20\n"), 3)
        self.assertTrue((self.folder / "pipe.ppm").is_fifo())

    def test_a_closed_pipe_ends_the_run_quietly(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        for words in (["--help"], ["info", "square.toml"], [*SQUARE, "--frames", 10_000_000, "-o", "-"]):
            self.assertEqual(self.scanlight(*words, stdout=writer).stderr, "")


class FailedWrites(ProgramTest):
    def test_a_bad_output_is_refused_before_the_scene_is_read(self):
        (self.folder / "folder.png").mkdir()
        for cause, name in [("no folder nowhere", "nowhere/a.png"), ("is a folder", "folder.png"), ("is a folder", "."),
                            ("unknown format tiff", "a.tiff"), ("no extension", "a"), ("two places", "%d%d.png")]:
            with self.subTest(name):
                self.assert_refused(cause, "render", "missing.obj", "-o", name)

    def test_options_that_cannot_go_together(self):
        self.assert_refused("--json", *SQUARE, "-o", "-", "--json")
        self.assert_refused("--dump", *SQUARE, "-o", "-", "--dump", "depth")
        self.assert_refused("depth", *SQUARE, "-o", "a.png", "--dump", "dpeth")

    def test_a_texture_is_not_written_over(self):
        self.scanlight(*SQUARE, "-o", "texture.png")
        self.assert_refused("scene reads", *SQUARE, "--set", "material.red.diffuse_map=texture.png", "-o", "texture.png")

    def test_a_full_device(self):
        if not os.path.exists("/dev/full"):
            self.skipTest("there is no /dev/full")
        with open("/dev/full", "wb") as full:
            for words in (["list"], [*SQUARE, "-o", "-"], [*SQUARE, "-o", "-", "--format", "gif"]):
                self.assert_refused("standard output: No space left", *words, stdout=full)

    def test_a_write_that_fails_midway_keeps_the_old_file(self):
        def limit_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (300, 300))
        for name in ["a.ppm", "a.npy", "a.gif", "a.mp4", "a.webm"]:
            with self.subTest(name):
                if name in ("a.mp4", "a.webm") and not shutil.which("ffmpeg"):
                    self.skipTest("ffmpeg is not installed")
                self.write(name, "old")
                self.assert_refused(f"cannot write {name}", "render", "--size", "64x64", "-o", name, preexec_fn=limit_files)
                self.assertEqual(self.read(name), b"old")

    def test_read_only_files_and_folders(self):
        self.write("locked/old.png", "old").parent.chmod(0o555)
        self.write("kept.png", "old").chmod(0o444)
        self.folder.chmod(0o777)
        options = {}
        if os.geteuid() == 0:  # root may write anywhere, and others may not reach the build folder
            options = dict(user=65534, group=65534, extra_groups=[], executable=shutil.copy(PROGRAM, self.folder))
        try:
            for name in ("locked/new.png", "locked/old.png", "kept.png"):
                self.assert_refused(f"{name}: Permission denied", *SQUARE, "-o", name, **options)
        except PermissionError:
            self.skipTest("root cannot become another user here")
        self.assertEqual(self.read("kept.png"), b"old")
