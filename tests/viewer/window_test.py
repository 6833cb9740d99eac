import io
import math
import os
import shlex

import numpy as np
from PIL import Image

from driver import WindowTest
from file_drop import drop_files
from support import SQUARE_OBJ, SQUARE_SCENE, ProgramTest, needs_glsl, sliding_square

# The shared red square on blue, 200 pixels to a unit: it covers x = 300..499, y = 0..199.
SQUARE = ("square.toml", "--size", "600x400")
RED, GREEN, BLUE = (255, 0, 0), (0, 255, 0), (0, 0, 255)


def square(color=RED, left=300, top=0, side=200, size=(600, 400)) -> np.ndarray:
    picture = np.full((size[1], size[0], 3), BLUE)
    picture[top:top + side, left:left + side] = color
    return picture


def png(color) -> bytes:
    data = io.BytesIO()
    Image.new("RGB", (2, 2), color).save(data, "PNG")
    return data.getvalue()


class CameraTest(WindowTest):
    def test_orbit_pan_zoom_and_reframe(self):
        window = self.view(*SQUARE)
        self.assert_same(window.picture(), square())

        window.drag(window.in_pane(100, 300), (-40, 60), button=2)
        self.assert_same(window.picture(), square(left=260, top=60))
        window.send(1, "keydown", "shift")
        window.drag(window.in_pane(100, 300), (40, -60))
        window.send(1, "keyup", "shift")
        self.assert_same(window.picture(), square())

        # A drag of the picture's height is half a turn, so 100 pixels are 45 degrees.
        state = window.drag(window.in_pane(100, 300), (-100, 0))
        self.assert_same(state["camera"]["position"], [5 / math.sqrt(2), 0, 5 / math.sqrt(2)], within=1e-4)
        self.assert_same(window.picture()[100, 300:441], [RED] * 141)
        self.assert_same(window.picture()[100, 441], BLUE)

        window.click(window.in_pane(100, 300), button=5)
        self.assertEqual((window.picture()[:, 310] == RED).all(axis=1).sum(), 180)
        self.assert_same(window.keys("Return")["camera"]["target"], [0.5, 0.5, 0], within=0.05)

    def test_the_picture_follows_the_window(self):
        window = self.view(*SQUARE)
        width, height = window.state["window"]
        self.display.xdotool("windowsize", window.id, width + 100, height + 200)
        window.until(lambda state: state["panes"][0]["box"][2:] == [700, 600])
        self.assert_same(window.picture(), square(left=350, side=300, size=(700, 600)))
        self.assertEqual(window.keys("Tab")["panes"][0]["box"][2], width + 100)

    def test_a_dense_screen_and_a_projector_get_larger_text(self):
        def button_height(window):
            return window.state["controls"]["tab=Lights"][3]

        window = self.view(*SQUARE)
        usual = button_height(window)
        window.keys("ctrl+equal", "ctrl+equal")
        self.assertAlmostEqual(button_height(window) / usual, 1.5, delta=0.15)
        dense = self.view(*SQUARE, XENVIRONMENT=str(self.write("resources", "Xft.dpi: 192\n")))
        self.assertAlmostEqual(button_height(dense) / usual, 2, delta=0.15)

    def test_slow_frames_are_coarse_only_while_things_move(self):
        window = self.view("--size", "480x300", "--samples", 2)
        window.keys("r")
        self.assertGreater(window.state["coarse_drawings"], 0)
        state = window.drag(window.in_pane(100, 100), (60, 10))
        self.assert_same(window.picture(), self.render(*state["panes"][0]["arguments"]))


class TransportTest(WindowTest):
    def test_radiosity_refines_and_ends_as_render_draws_it(self):
        window = self.view("cornell-box", "--renderer", "radiosity", "--samples", 8, "--size", "480x300")
        self.assertGreater(window.state["coarse_drawings"], 1)  # the draft, and then bounce by bounce
        state = window.drag(window.in_pane(100, 100), (10, 5))
        drawn = self.render(*state["panes"][0]["arguments"])
        self.assert_same(window.picture(), drawn)
        window.click(window.in_pane(120, 100), button=3)
        self.assert_same(window.until(lambda state: "pick" in state)["pick"]["color"], drawn[100, 120])


class PaneTest(WindowTest):
    def test_one_key_compares_the_shadings_on_one_camera(self):
        window = self.view("--size", "720x400")
        window.keys("c")
        panes = window.drag(window.in_pane(100, 200, pane=2), (50, 20))["panes"]
        self.assertEqual([pane["label"] for pane in panes], ["Flat", "Gouraud", "Phong"])
        for index, shading in enumerate(("flat", "gouraud", "phong")):
            expected = self.render(*panes[2]["arguments"], "--shading", shading)
            self.assert_same(window.picture(index)[70:], expected[70:])  # below the label
        self.assertRegex(panes[1]["detail"], r"^[\d,]+ vertices lit$")
        self.assertRegex(window.keys("shift+t")["panes"][1]["detail"], r"^[\d,]+ vertices lit, .* m?s$")

        self.assertEqual([pane["label"] for pane in window.keys("x")["panes"]], ["Shadow map", "Irregular z-buffer"])
        self.assertEqual(len(window.keys("x")["panes"]), 1)

    def test_a_pane_has_its_own_settings_in_a_wipe_and_a_difference(self):
        window = self.view(*SQUARE, "--set", "light.0.intensity=0.4")
        window.keys("n", "4", "v")  # a second pane, unlit, as a wipe
        self.assert_same(window.picture()[100, 310:500], [RED] * 190)
        window.drag(window.in_pane(300, 300), (100, 0))
        self.assert_same(window.picture()[100, 300:398], [(102, 0, 0)] * 98)
        self.assert_same(window.picture()[100, 402:500], [RED] * 98)
        self.assertAlmostEqual(window.keys("v")["panes"][1]["wrong_percent"], 100 / 6)


class InspectTest(WindowTest):
    def test_a_right_click_explains_the_pixel(self):
        window = self.view("--size", "600x400")
        picture = window.picture()
        pick = window.click(window.in_pane(130, 215), button=3)["pick"]
        self.assertEqual((pick["pixel"], pick["color"]), ([130, 215], list(picture[215, 130])))
        self.assertGreaterEqual(pick["arrows"], 5)
        self.assertGreater((window.picture() != picture).any(axis=2).sum(), 1000)
        pick = window.keys("Right", "Up")["pick"]
        self.assertEqual((pick["pixel"], pick["color"]), ([131, 214], list(picture[214, 131])))
        self.assertNotIn("pick", window.keys("Escape"))
        self.assert_same(window.picture(), picture)

    def test_steps_lead_to_the_picture_and_can_be_seen_from_outside(self):
        window = self.view(*SQUARE)
        self.assertEqual(window.keys("t")["step"]["index"], 0)
        self.assertEqual(window.click("step=World")["step"]["index"], 1)
        before, arguments = window.picture(), window.state["panes"][0]["arguments"]
        state = window.drag(window.in_pane(100, 100), (80, 0))
        self.assertTrue((window.picture() != before).any())
        self.assertEqual(state["panes"][0]["arguments"], arguments)  # the scene's own camera has not moved

        step = window.keys("End")["step"]
        self.assertEqual(step["index"], step["count"] - 1)
        self.assert_same(window.picture()[40:], self.render(*arguments)[40:])  # below the title
        self.assertNotIn("step", window.keys("Escape"))

    def test_the_fill_goes_by_pixel_scanline_and_triangle(self):
        window = self.view(*SQUARE)
        self.assertEqual(window.keys("f", "Home")["fill"]["position"], 0)
        self.assertEqual(window.keys("Right", "Right", "Right", "Left")["fill"]["position"], 2)
        row = window.keys("Down")["fill"]["pixel"][1]
        self.assertEqual(window.keys("Down")["fill"]["pixel"][1], row + 1)
        fill = window.keys("shift+Right")["fill"]
        self.assertEqual(fill["triangle"], 0)
        self.assertAlmostEqual(fill["position"] / fill["length"], 0.5, delta=0.02)

        window.keys("space")
        fill = window.until(lambda state: state["fill"]["position"] == state["fill"]["length"])["fill"]
        self.assertEqual(fill["triangle"], 1)
        width, height = window.state["panes"][0]["box"][2:]
        pixel = [width // 2 + 20, height // 2 - 30]
        self.assertEqual(window.click(window.in_pane(*pixel), button=3)["fill"]["pixel"], pixel)


class AnimationTest(WindowTest):
    def test_space_plays_the_models_animation(self):
        self.write("m.gltf", sliding_square())
        window = self.view(*SQUARE, "--set", "object.0.mesh=m.gltf")
        self.display.xdotool("key", "space")
        self.wait_until(lambda: tuple(window.picture()[100, 150]) == RED)
        inputs = window.state["inputs"]
        self.display.xdotool("key", "space")
        arguments = window.until(lambda state: state["inputs"] > inputs and "--time" in state["panes"][0]["arguments"])["panes"][0]["arguments"]
        left = 300 - 200 * float(arguments[arguments.index("--time") + 1])
        self.assertAlmostEqual(np.flatnonzero((window.picture()[100] == RED).all(axis=1))[-1], left + 199, delta=1)


class ControlTest(WindowTest):
    def test_a_light_follows_its_handle(self):
        window = self.view(*SQUARE, "--set", "light.0.position=-0.5,-0.5,1")
        window.click("tab=Lights")
        self.assert_same(window.place("handle 0"), window.in_pane(200, 300), within=1)
        window.drag("handle 0", (100, -100))
        self.assert_same(window.place("handle 0"), window.in_pane(300, 200), within=2)
        self.assert_same(window.picture()[50, 450], RED)  # it now shines head on

    def test_an_object_is_dragged_undone_and_saved(self):
        window = self.view(*SQUARE)
        window.keys("m")
        window.drag("handle of object 0", (-100, 60))
        window.keys("m", "ctrl+z")
        self.assert_same(window.picture(), square())
        window.keys("ctrl+y", "ctrl+s")
        window.type("moved")
        window.keys("Return")
        self.assert_same(self.render("moved.toml"), square(left=200, top=60))

    def test_a_figure_opens_from_the_menu_and_is_saved(self):
        window = self.view("triangle", "--size", "600x500")
        window.click("Figures")
        window.click("figure=scanline")
        pixel = [side // 2 for side in window.state["panes"][0]["box"][2:]]
        self.assertEqual(window.click(window.in_pane(*pixel), button=3)["panes"][1]["figure"]["pixel"], pixel)
        self.assert_same(window.picture(1)[0, 0], (255, 255, 255))
        for name in ("a.svg", "a.png"):
            window.click("Figures")
            window.click("save figure")
            window.type(name)
            window.keys("Return")
        self.assertIn(window.state["panes"][1]["figure"]["title"], self.read("a.svg").decode())
        self.assertEqual(self.pixels("a.png").shape[:2], (720, 1280))

    def test_the_panels_change_the_scene(self):
        window = self.view(*SQUARE)
        window.click("tab=Materials")
        x, y, _, height = window.state["controls"]["material.red.diffuse"]
        window.drag((x + 20, y + height // 2), (-100, 0))
        self.assert_same(window.picture(), square((0, 0, 0)))
        window.click("tab=Objects")
        window.click("object.0.visible")
        self.assert_same(window.picture(), square(BLUE))
        window.keys("ctrl+r")
        self.assert_same(window.picture(), square())

    def test_every_tab_and_menu_opens(self):
        window = self.view("--size", "600x500")
        for tab, control in {"Camera": "camera.fov", "Lights": "light.0.position", "Materials": "material.tiles.color",
                             "Objects": "object.0.rotate", "Fog, sky": "fog.color", "Settings": "shading"}.items():
            self.assertIn(control, window.click("tab=" + tab)["controls"])
        window.click("tab=Timing")
        window.click("Scenes")
        window.click("First steps")
        self.assertEqual(window.click("scene=triangle")["title"], "One triangle")
        before = window.picture()
        self.assertGreater((window.keys("h") and window.picture() != before).mean(), 0.5)


class FileTest(WindowTest):
    def save(self, name: str, content):
        """As an editor does: whole, and with a later time."""
        old = (self.folder / name).stat().st_mtime_ns
        draft = self.write("draft", content)
        os.utime(draft, ns=(old + 2 * 10**9,) * 2)
        draft.replace(self.folder / name)

    def wait_for_picture(self, window, expected):
        self.wait_until(lambda: np.array_equal(window.picture(), expected))

    def test_scene_model_and_texture_reload(self):
        window = self.view(*SQUARE)
        self.write("paint.png", png(GREEN))
        self.save("square.obj", "vt 0 0\n" + SQUARE_OBJ.replace("v 0", "v 0.5").replace(" 1 0\n", " 0.5 0\n")
                  .replace("1 2 3 4", "1/1 2/1 3/1 4/1"))
        self.wait_for_picture(window, square(left=400, top=100, side=100))
        self.save("square.toml", SQUARE_SCENE.replace("diffuse = [1, 0, 0]", 'diffuse = 1\ndiffuse_map = "paint.png"'))
        self.wait_for_picture(window, square(GREEN, left=400, top=100, side=100))
        self.save("paint.png", png(RED))
        self.wait_for_picture(window, square(RED, left=400, top=100, side=100))

    def test_a_broken_file_keeps_the_last_good_picture(self):
        window = self.view(*SQUARE)
        self.save("square.toml", SQUARE_SCENE.replace("ambient = 0", "ambiant = 0"))
        self.assertRegex(window.until(lambda state: state["error"])["error"], r"square.toml:10: .*'ambient'")
        self.assert_same(window.picture()[:250], square()[:250])
        self.assertTrue((window.picture()[250:] != square()[250:]).any(), "the message must show")

        window.drag(window.in_pane(100, 100), (-40, 0), button=2)
        self.assertTrue(window.state["error"])
        self.save("square.toml", SQUARE_SCENE.replace("[1, 0, 0]", "[0, 1, 0]"))
        window.until(lambda state: not state["error"])
        self.wait_for_picture(window, square(GREEN, left=260))

    @needs_glsl
    def test_a_shader_reloads_and_its_uniforms_get_controls(self):
        shader = "uniform bool green; void main() { gl_FragColor = green ? vec4(0, 1, 0, 1) : vec4(1, 0, 0, 1); }"
        self.write("own.frag", shader)
        window = self.view(*SQUARE, "--set", "material.red.fragment_shader=own.frag")
        window.click("tab=Materials")
        window.click("material.red.uniforms.green")
        self.wait_for_picture(window, square(GREEN))
        self.save("own.frag", shader.replace("green ?", "gren ?"))
        self.assertRegex(window.until(lambda state: state["error"])["error"], r"own.frag:1:50: 'gren'")
        self.assert_same(window.picture()[:200], square(GREEN)[:200])
        self.save("own.frag", shader.replace("green ?", "!green ?"))
        self.wait_for_picture(window, square(RED))

    def test_the_root_holds_for_files_that_are_opened_later(self):
        self.write("work/a.obj", SQUARE_OBJ)
        window = self.view("triangle", "--size", "600x400", "--root", "work")
        drop_files(self.display.name, window.id, [self.folder / "work/a.obj"])
        window.until(lambda state: state["title"] == "a.obj")
        drop_files(self.display.name, window.id, [self.folder / "square.toml"])
        self.assertIn("outside the root", window.until(lambda state: state["error"])["error"])

    def test_a_dropped_file_opens(self):
        window = self.view("triangle", "--size", "600x400")
        drop_files(self.display.name, window.id, [self.write("a bad one.obj", "v 0 0 0\nf 1 2 3\n")])
        self.assertIn("a bad one.obj", window.until(lambda state: state["error"])["error"])
        drop_files(self.display.name, window.id, [self.folder / "square.toml"])
        self.assertEqual(window.until(lambda state: state["title"] == "square")["error"], "")
        self.assert_same(window.picture(), square())

    def test_saved_scene_screenshot_and_command_give_the_very_picture(self):
        window = self.view("--size", "600x400")
        window.drag(window.in_pane(100, 100), (73, 19))
        window.click(window.in_pane(100, 100), button=4)
        window.keys("2", "s", "l")
        window.drag("handle 0", (40, 30))
        window.keys("l")
        shown = window.picture()

        window.keys("ctrl+s")
        window.type("my scene")
        self.assertIn("my scene.toml", window.keys("Return")["notice"])
        self.assert_same(self.render("my scene.toml"), shown)

        window.keys("F12")
        self.assert_same(self.pixels("scanlight.png"), shown)

        command = shlex.split(window.keys("ctrl+c")["notice"].removeprefix("Copied: "))
        self.scanlight(*command[1:])
        self.assert_same(self.pixels("picture.png"), shown)

    @needs_glsl
    def test_a_saved_scene_keeps_its_uniforms(self):
        self.write("parts/paint.png", png(GREEN))
        self.write("parts/own.frag", """struct Lamp { vec2 share; bool on; }; uniform Lamp lamps[2]; uniform sampler2D paint;
            uniform vec3 tint; uniform vec2 size;
            void main() { gl_FragColor = vec4(lamps[1].on ? lamps[1].share.y : 0.0, texture2D(paint, size).g * tint.g, size.x / 1000.0, 1); }""")
        self.write("parts/own.toml", SQUARE_SCENE.replace("square.obj", "../square.obj").replace("specular = 0", """
            fragment_shader = "own.frag"
            uniforms = { lamps = [{ on = false }, { share = [0, 0.2], on = true }], paint = "paint.png", tint = "#006600", size = "resolution" }"""))
        window = self.view("parts/own.toml", "--size", "600x400")
        window.keys("ctrl+s")
        window.type("saved")
        window.keys("Return")
        self.assert_same(self.render(*(name for name in self.new_files() if name.endswith(".toml"))), square((51, 102, 153)))

    def test_saving_asks_before_it_replaces_a_file(self):
        window = self.view(*SQUARE)
        window.keys("ctrl+s")
        window.type("square")
        window.keys("Return")
        self.assertEqual(self.read("square.toml").decode(), SQUARE_SCENE)
        window.until(lambda state: state["typing"])
        window.keys("Return")
        self.assertIn("600x400", self.read("square.toml").decode())

    def test_quit(self):
        window = self.view(*SQUARE)
        self.display.xdotool("key", "ctrl+q")
        self.assertEqual(window.process.wait(timeout=60), 0)


class RefusalTest(ProgramTest):
    def test_with_no_display_it_points_to_render(self):
        bare = {name: value for name, value in os.environ.items() if "DISPLAY" not in name and "SDL" not in name}
        self.assert_refused(r"(?s)no display.*scanlight render", "view", env=bare)
        self.assert_refused(r"(?s)no display.*scanlight render", "square.toml", env=bare)

    def test_bad_input_is_refused_before_a_window_opens(self):
        self.assert_refused("missing.obj", "view", "missing.obj")
        self.assert_refused("gouraud", "view", "--shading", "guraud")
        self.assert_refused("50 to 300", "view", "--text-size", "7")
        self.assert_refused("did you mean 'z-buffer'", "view", "--lesson", "zbufer")
        self.assert_refused("no page 40", "view", "--lesson", "fog", "--page", "40")
