"""A scene far from the origin is moved near it to be drawn. Nothing that is written may show that."""
import numpy as np

from support import ProgramTest


def ball(x: float, camera: bool) -> str:
    view = f"[camera]\nposition = [{x + 3}, 0, 30]\ntarget = [{x + 3}, 0, 0]\nfov = 20\n"
    return f'[render]\nsize = "64x48"\n{view * camera}[[object]]\nshape = "sphere"\ntranslate = [{x}, 0, 0]\n'


class OriginTest(ProgramTest):
    def frames(self, text: str, track: str) -> list[np.ndarray]:
        self.write("ball.toml", text)
        self.scanlight("render", "ball.toml", "--frames", 3, "--animate", track, "-o", "%d.png")
        return [self.pixels(f"{number}.png") for number in range(3)]

    def test_each_frame_is_the_picture_that_set_gives(self):
        for x in 1000, 5000000.3:
            for frame, scale in zip(self.frames(ball(x, True), "object.0.scale=1..3"), (1, 2, 3)):
                self.assert_same(frame, self.render("ball.toml", "--set", f"object.0.scale={scale}"))

    def test_a_fitted_camera_stays_where_it_was(self):
        near = self.frames(ball(0, False), "object.0.scale=3..1")
        self.assertLess((near[2] != near[2][0, 0]).sum(), (near[0] != near[0][0, 0]).sum() / 4)
        far = self.frames(ball(1000, False), "object.0.scale=3..1")
        for ours, theirs in zip(far, near):
            self.assertLess(np.abs(ours - theirs).mean(), 0.1)

    def test_positions_are_in_the_files_coordinates(self):
        self.write("ball.toml", ball(1000, True))
        for words in ["--buffer", "position", "-o", "a-position.npy"], ["--dump", "position.npy", "-o", "a.png"]:
            self.scanlight("render", "ball.toml", *words)
            positions = np.load(self.folder / "a-position.npy")
            seen = positions[positions.any(axis=2)]
            self.assertTrue(40 < len(seen) < 100)  # a disc of radius 4.5 pixels; the background stays 0
            self.assert_same(np.linalg.norm(seen - [1000, 0, 0], axis=1), np.ones(len(seen)), within=0.02)
