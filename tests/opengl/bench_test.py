"""scanlight-bench from end to end. These check its sums and its verdicts, never how fast anything is."""
import math
import os
from xml.etree import ElementTree

from support import SQUARE_SCENE, ProgramTest, needs_glsl, square_picture

ONCE = ("--rounds", 1)


class BenchTest(ProgramTest):
    def test_a_folder_gives_ratios_pictures_and_a_chart(self):
        self.write("<a> & b.toml", SQUARE_SCENE)
        result = self.json(".", *ONCE, "--threads", 1, "--simd", "off", "--chart", "speed.svg", "--pictures", "out")
        self.assertEqual([scene["name"] for scene in result["scenes"]], ["<a> & b", "square"])
        for scene in result["scenes"]:
            best = min(scene["llvmpipe_direct_ms"], scene["llvmpipe_prepass_ms"])
            self.assertAlmostEqual(scene["ratio"], best / scene["scanlight_ms"])
            self.assertEqual((scene["threads"], scene["simd"], scene["percent_differing"]), (1, "off", 0))
        self.assertAlmostEqual(result["geometric_mean"], math.sqrt(math.prod(s["ratio"] for s in result["scenes"])))
        self.assert_same(self.pixels("out/square-llvmpipe.png"), square_picture())
        self.assert_same(self.pixels("out/square-scanlight.png"), square_picture())
        labels = list(ElementTree.fromstring(self.read("speed.svg")).itertext())
        self.assertIn("<a> & b", labels)
        self.assertIn(f"{result['geometric_mean']:.1f}×", labels)

    def test_set_reaches_both_sides_and_ours_only_one(self):
        green = "material.red.diffuse=0,1,0"
        self.assertIn("geometric mean", self.text("square.toml", *ONCE, "--set", green, "--stages"))
        scene = self.json("square.toml", *ONCE, "--ours", green, status=1)["scenes"][0]
        self.assertEqual((scene["percent_differing"], scene["pictures_agree"]), (12.5, False))  # 100 of 800

    @needs_glsl
    def test_both_sides_run_a_shader(self):
        self.write("own.vert", "void main() { gl_Position = gl_ModelViewProjectionMatrix * gl_Vertex; }")
        self.write("own.frag", "void main() { gl_FragColor = vec4(1, 1, 0, 0); }")
        self.scanlight("square.toml", *ONCE, "--shader", "own.vert", "--shader", "own.frag", "--pictures", "out")
        for side in ("llvmpipe", "scanlight"):
            self.assert_same(self.pixels(f"out/square-{side}.png"), square_picture((255, 255, 0)))

    def test_it_races_llvmpipe_whatever_the_environment_asks_for_and_names_its_version(self):
        other_driver = os.environ | {"GALLIUM_DRIVER": "softpipe", "LIBGL_ALWAYS_SOFTWARE": "0"}
        self.assertRegex(self.json("square.toml", *ONCE, env=other_driver)["opengl"], r"^llvmpipe \(LLVM .*\), Mesa \d+\.\d+")

    def test_a_missing_mesa_is_named(self):
        no_drivers = os.environ | {"__EGL_VENDOR_LIBRARY_FILENAMES": str(self.folder / "none.json")}
        self.assert_refused("EGL .* Mesa", "square.toml", *ONCE, env=no_drivers)

    def test_scaling(self):
        variants = {v["name"]: v for v in self.json("square.toml", *ONCE, "--scaling", "--size", "1000x500")["scenes"][0]["variants"]}
        self.assertEqual([variants[name]["threads"] for name in ("1 thread", "2 threads")], [1, 2])
        self.assertEqual([variants[name]["triangles"] for name in ("as given", "10x triangles")], [2, 20])
        self.assertEqual(variants["10x pixels"]["size"], [3162, 1581])
        more_picture_mb = 9 * 1000 * 500 * 4 / 1e6
        self.assertGreater(variants["10x pixels"]["peak_mb"] - variants["as given"]["peak_mb"], 0.9 * more_picture_mb)

    def test_refusals(self):
        self.assert_refused("square.toml: .*cannot draw: anti-aliasing", "square.toml", "--aa", "ssaa4")
        self.assert_refused("one size", "square.toml", "--ours", "size=8x8")
        self.assert_refused("nothing.toml", "nothing.toml", "--scaling")
        self.assert_refused("scanlight-bench --help", "--round", 3)
