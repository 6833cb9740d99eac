"""--time, --animation and --frames, on a square that slides."""
import numpy as np
from support import SQUARE_SCENE, ProgramTest, sliding_square, square_picture


def moved(right=0, down=0) -> np.ndarray:
    return np.roll(square_picture(), (down, right), (0, 1))


class ModelAnimationTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("m.gltf", sliding_square())
        self.write("s.toml", SQUARE_SCENE.replace("square.obj", "m.gltf"))

    def frames(self, count: int, *arguments) -> list[np.ndarray]:
        self.scanlight("render", "--frames", count, *arguments, "-o", "f%d.png")
        return [self.pixels(f"f{i}.png") for i in range(count)]

    def test_time_and_animation_choose_the_pose(self):
        for flags, expected in (([], moved()), (["--time", 1], moved(-10)), (["--time", 2], moved(-20)), (["--time", 2.5], moved(-5)),
                                (["--animation", "fall", "--time", 1], moved(down=5)), (["--animation", 1, "--time", 2], moved(down=10)),
                                (["--animation", "none", "--time", 1], moved())):
            with self.subTest(flags):
                self.assert_same(self.render("s.toml", *flags), expected)

    def test_a_bare_file_gets_ggx_and_a_studio_that_nothing_else_sees(self):
        def picture(*flags):
            return self.render("m.gltf", "--size", "48x32", *flags)

        without = ["--set", "environment.image=none"]
        self.assert_same(picture(), picture("--specular", "ggx"))
        self.assertTrue((picture() != picture(*without)).any())
        self.assert_same(picture()[0, 0], picture(*without)[0, 0])
        self.assert_same(picture("--specular", "blinn"), picture("--specular", "blinn", *without))
        self.assertEqual(self.json("info", "m.gltf", "--shading", "unlit")["warnings"], [])

    def test_frames_make_one_loop_or_keep_the_pace_of_fps(self):
        self.assert_same(self.frames(4, "s.toml"), [moved(-5 * i) for i in range(4)])
        self.assert_same(self.frames(3, "s.toml", "--fps", 10, "--time", 1), [moved(-10 - i) for i in range(3)])

    def test_only_what_is_idle_all_through_a_sequence_is_warned_of(self):
        def warnings(*flags):
            return self.json("render", "s.toml", "--frames", 3, *flags, "-o", "f%d.png")["warnings"]

        self.assertEqual(warnings("--animation", "fall"), [])
        self.assertEqual(warnings("--animation", "fall", "--animate", "time=0..1"), [])
        self.assertEqual(warnings("--animation", "fall", "--animate", "time=1..0"), [])
        self.assertRegex(warnings("--shadow-size", 64)[0], "shadow_size has no effect")

    def test_a_fitted_camera_holds_the_whole_motion(self):
        cameras = [self.json("info", "m.gltf", "--time", time)["camera"] for time in (0, 1, 2)]
        self.assertEqual(cameras[1:], cameras[:-1])
        for time in 0, 2:
            alpha = self.render("m.gltf", "--time", time, "--size", "80x60", "--background", "transparent", mode="RGBA")[..., 3]
            self.assertTrue(alpha.any() and not alpha[:, [0, -1]].any())

    def test_they_are_listed_and_a_wrong_choice_is_told(self):
        self.assertEqual(self.json("info", "m.gltf")["animations"], [{"name": "Slide", "seconds": 2}, {"name": "Rig|Fall", "seconds": 2}])
        self.assert_refused("no animation 'slid'; did you mean 'Slide'", "info", "m.gltf", "--animation", "slid")
        self.assertIn("no model has an animation", self.json("info", "square.obj", "--time", 1)["warnings"][0])
