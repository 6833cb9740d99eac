"""The command, on pictures made with NumPy. tests/inspect/diagnose tries every mistake on OpenGL's."""
import numpy as np
from PIL import Image

from learner import Learner
from learner_cases import HABITS, LATER_MISTAKES, LATER_SCENES, MISTAKES, SCENES, habits_for
from support import ProgramTest, square_picture

STILL_LIFE = ("default", "--size", "320x180", "--shadows", "none")


class DiagnoseTest(ProgramTest):
    def save(self, name: str, pixels, **options) -> str:
        Image.fromarray(np.uint8(pixels)).save(self.write(name, b""), **options)
        return name

    def causes(self, pixels, *scene, name="mine.png", **options) -> list[str]:
        return sorted(self.json("diagnose", self.save(name, pixels, **options), *(scene or ["square.toml"]))["causes"])

    def test_a_square_drawn_by_hand(self):
        right = square_picture()
        self.assertEqual(self.causes(right), [])
        self.assertEqual(self.causes(right[::-1], name="mine.bmp"), ["flip-vertical"])
        self.assertEqual(self.causes(right[:, ::-1, ::-1], name="mine.ppm"), ["flip-horizontal", "swap-red-blue"])
        self.assertEqual(self.causes(np.roll(right, 1, axis=0)), ["shift-down"])
        self.assertEqual(self.causes(square_picture(outside=(0, 0, 0))), ["background=#000000"])
        self.assertEqual(self.causes(square_picture(inside=(0, 255, 0))), ["unknown"])

    def test_stray_alpha_is_no_mistake(self):
        self.assertEqual(self.causes(square_picture((255, 0, 0, 255), (0, 0, 255, 0))), [])

    def test_gamma_applied_afterwards(self):
        right = self.render(*STILL_LIFE) / 255
        self.assertEqual(self.causes(np.round(255 * right ** (1 / 2.2)), *STILL_LIFE), ["gamma=srgb"])
        self.assertEqual(self.causes(255 * right**2.2, *STILL_LIFE), ["gamma-decoded"])

    def test_an_ordinary_jpeg(self):
        right, gouraud = self.render(*STILL_LIFE), self.render(*STILL_LIFE, "--shading", "gouraud")
        self.assertEqual(self.causes(right, *STILL_LIFE, name="a.jpg", quality=75), [])
        self.assertEqual(self.causes(gouraud[::-1], *STILL_LIFE, name="a.jpg", quality=75), ["flip-vertical", "shading=gouraud"])
        self.assertEqual(self.causes(self.pixels("a.jpg"), *STILL_LIFE, "--lossy"), ["flip-vertical", "shading=gouraud"])

    def test_the_picture_is_judged_at_its_own_size(self):
        found = self.json("diagnose", self.save("small.png", square_picture()[::2, ::2]), "square.toml")
        self.assertEqual(found["causes"], [])
        self.assertRegex(found["warnings"][0], "20x10.*40x20")

    def test_a_blank_picture_has_no_stage_to_tell(self):
        found = self.json("diagnose", self.save("mine.png", 0 * square_picture()), "square.toml")
        self.assertEqual((found["stage"], found["causes"]), ("unknown", ["unknown"]))

    def test_ppm_written_as_text_on_windows(self):
        pixels = square_picture((10, 13, 10), (13, 10, 200))
        self.save("twin.png", pixels)
        self.write("binary.ppm", (b"P6\n40 20\n255\n" + np.uint8(pixels).tobytes()).replace(b"\n", b"\r\n"))
        self.write("header.ppm", b"P6\r\n40 20\r\n255\r\n" + np.uint8(pixels).tobytes())
        self.write("text.ppm", "P3\r\n40 20\r\n255\r\n" + "\r\n".join(map(str, pixels.flat)))
        for name in ("binary.ppm", "header.ppm", "text.ppm"):
            self.assertEqual(self.json("diff", name, "twin.png")["max_error"], 0)

    def test_words_and_evidence(self):
        text = self.text("diagnose", self.save("mine.png", square_picture()[::-1]), "square.toml", "-o", "why.png")
        self.assertRegex(text, r"25\.0% of the pixels are wrong\. The first stage at fault is output\.\s+flip-vertical\s+The picture is upside down")
        self.assertEqual((self.pixels("why.png") == (255, 0, 0)).all(axis=2).sum(), 3 * 100)
        self.assertEqual(self.text("diagnose", self.save("mine.png", square_picture()), "square.toml"), "The picture is right.\n")

    def test_refusals(self):
        self.save("mine.png", square_picture())
        self.assert_refused("absent.png", "diagnose", "absent.png", "square.toml")
        self.assert_refused("square.toml", "diagnose", "square.toml", "mine.png")
        self.assert_refused("that file is an input", "diagnose", "mine.png", "square.toml", "-o", "mine.png")


class LearnerTest(ProgramTest):
    """A sample of learner_cases.py, which tries every mistake in every scene when run by itself."""

    def diagnosis(self, picture, scene: str) -> dict:
        if not (self.folder / f"{scene}.toml").exists():
            (SCENES | LATER_SCENES)[scene].save(self.folder, scene)
        Image.fromarray(np.asarray(picture)).save(self.folder / "mine.png", compress_level=1)
        return self.json("diagnose", "mine.png", f"{scene}.toml", "--threads", "1")

    def test_habits_are_no_fault(self):
        for name, scene in SCENES.items():
            for habits in HABITS:
                with self.subTest(name, habits=habits):
                    self.assertIsNone(self.diagnosis(Learner(scene, *habits).draw(), name)["stage"])

    def test_the_stage_of_a_mistake(self):
        for name, ways in dict(
            yard="""rotation_order drop_off_screen thin_edges whole_box lower_half_only fat_edges integer_depth depth_reversed
                    corrected_twice weights_turned texture_transposed texture_clamped uv_halved texture_grey half_lambert
                    shininess_one ambient_white bytes_wrap gamma_two row_too_long only_red""",
            clay="up_not_square cull_by_view_axis depth_of_triangle depth_cleared_too_near diffuse_unclamped light_in_view_space",
            field="drop_near no_near_clip clip_keeps_attributes depth_cleared_per_object texture_row_length point_as_directional",
        ).items():
            for way in ways.split():
                with self.subTest(name, way=way):
                    picture = Learner(SCENES[name], way, *habits_for(name, way)).draw()
                    self.assertIn(self.diagnosis(picture, name)["stage"], (MISTAKES | LATER_MISTAKES)[way])

    def test_the_first_of_two_stages(self):
        for ways, stage in ((("upside_down", "half_lambert"), "lighting"), (("bgr", "thin_edges"), "coverage"), (("no_aspect", "no_ambient"), "transform")):
            with self.subTest(ways):
                self.assertEqual(self.diagnosis(Learner(SCENES["yard"], *ways).draw(), "yard")["stage"], stage)

    def test_screenshots(self):
        def framed(image, color, left, top, right, bottom):
            window = Image.new("RGB", (left + image.width + right, top + image.height + bottom), color)
            window.paste((200, 60, 60), (left + 6, 6, left + 16, 16))
            window.paste(image, (left, top))
            return window

        for way, stage in (("right", None), ("affine", "interpolation"), ("no_aspect", "transform")):
            drawn = Image.fromarray(Learner(SCENES["yard"], way).draw())
            doubled, smooth = (drawn.resize((480, 360), how) for how in (Image.NEAREST, Image.BILINEAR))
            for shot, habits in ((framed(drawn, "silver", 3, 27, 5, 2), ["window-frame"]), (smooth, ["enlarged"]),
                                 (framed(doubled, "#303030", 0, 56, 0, 0), ["window-frame", "enlarged"])):
                with self.subTest(way, habits=habits):
                    found = self.diagnosis(shot, "yard")
                    self.assertEqual((found["stage"], found["habits"][-len(habits):]), (stage, habits))
