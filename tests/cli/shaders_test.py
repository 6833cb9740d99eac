"""GLSL shaders as a student meets them. tests/opengl holds what they compute against Mesa."""
import numpy as np

from support import SQUARE_SCENE, ProgramTest, needs_glsl, square_picture

SCENE = SQUARE_SCENE.replace("specular = 0", 'specular = 0\nfragment_shader = "own.frag"')
HEAD = "#version 330\nout vec4 color;\n"
VERTICES = """#version 330
in vec3 position;
uniform mat4 model_view_projection;
out vec2 corner;
void main() {
  vec2 doubled = position.xy * 2.0;
  corner = position.xy;
  gl_Position = model_view_projection * vec4(position, 1);
}
"""
STEPS = HEAD + """in vec2 corner;
float half_of(float x) { return x / 2.0; }
void main() {
  float sum = 0.0;
  for (int i = 0; i < int(corner.x * 10.0); ++i)
    sum += 0.125;
  if (corner.y < 0.5) discard;
  color = vec4(0, 0, 0, 1);
  color.gb = vec2(half_of(sum), 1);
}
"""
WITH_VERTICES = ("--set", "material.red.vertex_shader=own.vert")
LIT_SCENE = """
camera = { position = [1, 3, 6], target = [0, 0.5, 0], near = 1, far = 30 }
render = { size = "160x120", shadows = "irregular" }
light = [{ position = [3, 5, 2], attenuation = [0.8, 0.05, 0.01], ambient = 0.1 },
         { type = "spot", position = [-3, 4, 2], cutoff = 25, exponent = 8, color = [0.2, 0.5, 0.3] },
         { type = "directional", position = [0, 2, -1], color = 0.3 }]
object = [{ shape = "plane", scale = 4, material = "m" },
          { shape = "torus", translate = [0, 1, 0], rotate = [40, 0, 20], scale = [1, 2, 1], material = "m" }]
[material.m]
color = [0.7, 0.5, 0.3]
specular = 0.5
shininess = 20
emission = 0.05
"""


@needs_glsl
class ShaderTest(ProgramTest):
    def shader(self, source: str, uniforms=""):
        self.write("own.frag", source)
        self.write("own.vert", VERTICES)
        self.write("own.toml", f"{SCENE}\n[material.red.uniforms]\n{uniforms}\n")

    def warnings(self, *arguments) -> str:
        return self.scanlight("render", "own.toml", "-o", "warned.png", *arguments).stderr


class PictureTest(ShaderTest):
    def test_uniforms_come_from_the_file_the_flags_and_initialisers(self):
        self.shader(HEAD + """struct Lamp { vec3 paint; bool on; }; uniform Lamp lamps[2]; uniform float green = 0.2;
            layout(std140) uniform Block { mat2 m; ivec2 n[2]; };
            void main() { color = vec4(lamps[1].on ? lamps[1].paint.r : 0.0, green, m[1][0] * float(n[1].x), 1); }""",
                    'lamps = [{ on = false }, { paint = "#ff0000", on = true }]\nm = [[0, 0], [0.2, 0]]\nBlock.n = [0, 0, 3, 0]')
        self.assertEqual(self.warnings(), "")
        self.assert_same(self.render("own.toml"), square_picture((255, 51, 153)))
        changes = "--set", "material.red.uniforms.green=0.8", "--set", "material.red.uniforms.lamps[1].on=false"
        self.assert_same(self.render("own.toml", *changes), square_picture((0, 204, 153)))

    def test_animate_and_vary_reach_uniforms_and_files(self):
        self.shader(HEAD + "uniform float red; void main() { color = vec4(red, 0, 0, 1); }", "red = 1")
        self.scanlight("render", "own.toml", "--animate", "material.red.uniforms.red=0..0.8", "--frames", 3, "-o", "f%d.png")
        reds = [self.pixels(name)[5, 25, 0] for name in self.new_files()]
        self.assertEqual((reds[0], len(set(reds))), (0, 3))
        self.write("other.frag", HEAD + "uniform float red; void main() { color = vec4(red); }")
        panels = self.json("compare", "own.toml", "--vary", "material.red.fragment_shader=own.frag,other.frag",
                           "--against", "material.red.fragment_shader=own.frag", "-o", "sheet.png")["panels"]
        self.assertEqual([panel["wrong_percent"] for panel in panels], [0, 12.5])

    def test_main_image_fills_the_picture(self):
        self.write("toy.frag", """float noise2(vec2 p) { return iTime; }  // a name that only ES leaves free
            void mainImage(out vec4 c, in vec2 p) { c = vec4(p / iResolution.xy, noise2(p), 0); }""")
        y, x = np.mgrid[19.5:0:-1, 0.5:40]
        expected = np.stack([x / 40, y / 20, np.full_like(x, 0.4)], -1) * 255
        self.assert_same(self.render("toy.frag", "--size", "40x20", "--time", 0.4), expected, within=0.51)

    def test_supersampling_moves_gl_fragcoord_to_each_sample(self):
        self.write("toy.frag", "void mainImage(out vec4 c, vec2 p) { c = vec4(step(fract(p), vec2(0.25, 0.75)), 0, 1); }")
        self.assert_same(self.render("toy.frag", "--size", "4x2")[0, 0], (0, 255, 0))
        for flags in (("--aa", "ssaa4"), ("--supersample", 4), ("--aa", "ssaa16", "--renderer", "ray")):
            self.assert_same(self.render("toy.frag", "--size", "4x2", *flags)[0, 0], (63.75, 191.25, 0), within=1)

    def test_a_lone_shader_gets_a_model_and_its_partner(self):
        self.write("lone.frag", "varying vec3 vNormal; void main() { gl_FragColor = vec4(1, length(vNormal) > 0.5, 0, 1); }")
        for model in ((), ("square.obj",)):
            self.assertGreater((self.render("lone.frag", *model, "--size", "40x40") == (255, 255, 0)).all(-1).sum(), 100)
        self.write("lone.vert", "varying vec3 vNormal; void main() { vNormal = vec3(0); gl_Position = ftransform(); }")
        self.assertGreater((self.render("lone.frag", "--size", "40x40") == (255, 0, 0)).all(-1).sum(), 100)

    def test_bundled_shaders_match_the_built_in_shading(self):
        self.write("lit.toml", LIT_SCENE)
        textured = "--set", "material.m.diffuse_map=checker", "--filter", "bilinear"
        for shader, flags in (("phong", ("--specular", "phong", *textured)), ("blinn", textured), ("blinn", ("--shadows", "pcf")),
                              ("gouraud", ("--shading", "gouraud", "--shadows", "none", "--cull", "back"))):
            with self.subTest(shader=shader, flags=flags):
                self.assert_same(self.render("lit.toml", *flags, "--set", f"material.m.fragment_shader={shader}"),
                                 self.render("lit.toml", *flags), within=1)

    def test_alpha_counts_only_where_the_material_asks(self):
        self.shader(HEAD + "void main() { color = vec4(1, 0, 0, 0.4); }")
        for mode, inside in (("auto", (255, 0, 0)), ("blend", (102, 0, 153)), ("cutout", (0, 0, 255))):
            self.assert_same(self.render("own.toml", "--set", f"material.red.alpha_mode={mode}"), square_picture(inside))


class MessageTest(ShaderTest):
    def refused(self, cause: str, *arguments):
        self.assert_refused(cause, "render", "own.toml", "-o", "out.png", *arguments)

    def test_an_error_has_its_line_and_a_caret(self):
        self.shader(HEAD + "void main() {\n  color = vec4(shade);\n}")
        self.refused(r"own.frag:4:16: 'shade': undeclared identifier\n    color = vec4\(shade\);\n {17}\^")

    def test_an_error_is_of_the_likeliest_version_and_the_files_own_line(self):
        self.shader("float noise2(vec2 p) { return p.x; }\n#line 70\nvoid mainImage(out vec4 c, vec2 p) { c = shade; }")
        self.refused("^[^\n]*own.frag:3:42: 'shade': undeclared")

    def test_settings_that_shaders_leave_idle_are_named(self):
        self.shader(HEAD + "void main() { color = vec4(1); }")
        for name, value in (("shading", "flat"), ("specular", "ggx"), ("viewer", "infinite"), ("shadows", "map"),
                            ("occlusion", "screen"), ("buffer", "diffuse")):
            self.assertRegex(self.warnings(f"--{name}={value}", "--set", "camera.projection=perspective"), f"{name}.*GLSL shader")

    def test_what_is_not_supported_is_named(self):
        for name, source in (("sampler3D", "uniform sampler3D s; void main() {\ncolor = texture(s, vec3(0)); }"),
                             ("sampler2DShadow", "uniform sampler2DShadow s; void main() {\ncolor = vec4(texture(s, vec3(0))); }"),
                             ("gl_PointCoord", "void main() {\ncolor = gl_PointCoord.xyxy; }"),
                             ("double", "uniform double d; void main() {\ncolor = vec4(d); }"),
                             ("textureGather", "uniform sampler2D s; void main() {\ncolor = textureGather(s, vec2(0)); }"),
                             ("an array of more", "void main() { float a[99999];\na[int(gl_FragCoord.x)] = 1.0; color.r = a[2]; }")):
            self.shader(HEAD.replace("330", "400") + source)
            self.refused(f"own.frag:4:.* {name}.* is not supported")

    def test_what_would_crash_or_hang_the_compiler_is_refused(self):
        doublings = "".join(f"#define M{n + 1} M{n} M{n}\n" for n in range(60))
        for source in ("void main() { float a = color.r; color.r = a" + "+a" * 120_000 + "; }",
                       "#define M0 ;\n" + doublings + "void main() { M60 }"):
            self.shader(HEAD + source)
            self.refused("own.frag: the GLSL compiler gave up")

    def test_a_value_that_does_not_fit_its_uniform_is_refused(self):
        for value in ("[1, 2]", "[1, 2, 2.5]", '"modle"'):
            self.shader(HEAD + "uniform ivec3 n; void main() { color = vec4(n, 1); }", f"n = {value}")
            self.refused(r"own.toml:\d+: the uniform 'n' is a ivec3, which takes 3 whole numbers")

    def test_uniforms_and_varyings_that_do_not_match_are_warned_of(self):
        self.shader(HEAD + """uniform float gloss, unused;
            in vec3 corner;
            in float lost;
            void main() { color = vec4(corner * gloss, lost); }""", "glos = 1")
        warnings = self.warnings(*WITH_VERTICES)
        for warning in (r"own.frag:3:15: the uniform 'gloss' is used but never set",
                        r"own.toml:\d+: the uniform 'glos' is set, but no shader declares it; did you mean 'gloss'",
                        r"own.frag:4:.* 'corner' is a vec3 here, but a vec2 in .*own.vert", r"own.frag:5:.* has no output 'lost'"):
            self.assertRegex(warnings, warning)
        self.assertNotIn("'unused'", warnings)

    def test_a_place_that_the_camera_cannot_take_back_is_warned_of(self):
        self.shader(HEAD + "void main() { color = vec4(1); }")
        for place, cause in (("position.xy, 0, position.x - 0.5", "behind the eye"), ("sqrt(position - 0.5), 1", "not a finite")):
            self.write("own.vert", f"attribute vec3 position; void main() {{ gl_Position = vec4({place}); }}")
            self.assertRegex(self.warnings(*WITH_VERTICES), f"own.vert:1:.*{cause}")

    def test_an_endless_loop_is_stopped_with_its_line_and_pixel(self):
        self.shader(HEAD + """void main() {
            color = vec4(0);
            while (gl_FragCoord.xy == vec2(23.5, 12.5))
              for (int i = 0; i < 100; ++i) color += 0.1;
            }""")
        self.refused("own.frag:5:.* does not end at pixel 23,7.* 1000000 turns")


class DebuggerTest(ShaderTest):
    def test_explain_lists_what_ran(self):
        self.shader(STEPS)
        shaders = self.json("explain", "own.toml", *WITH_VERTICES, "--pixel", "22,1")["fragments"][0]["shaders"]
        ran = [(event["line"], event["name"], event["value"]) for event in shaders["fragment"]["events"] if event["line"]]
        self.assertEqual(ran, [(6, "sum", [0]), (7, "i", [0]), (7, "", [1]), (8, "sum", [0.125]), (7, "i", [1]), (7, "", [1]),
                               (8, "sum", [0.25]), (7, "i", [2]), (7, "", [0]), (9, "", [0]), (10, "color", [0, 0, 0, 1]),
                               (11, "x", [0.25]), (4, "", [0.125]), (11, "color", [0, 0.125, 1, 1])])
        corners = [event["value"] for vertex in shaders["vertices"] for event in vertex["events"]
                   if (event["kind"], event["name"]) == ("output", "corner")]
        self.assertCountEqual(corners, [[0, 0], [1, 1], [0, 1]])
        self.assertRegex(self.text("explain", "own.toml", *WITH_VERTICES, "--pixel", "22,1"), r"8 +sum \+= 0.125;\n +sum = 0.25\n")

    def test_explain_tells_why_a_pixel_was_discarded(self):
        self.shader(STEPS)
        self.assertRegex(self.text("explain", "own.toml", *WITH_VERTICES, "--pixel", "22,8"),
                         r"(?s)discarded by its shader.*9 +if \(corner.y < 0.5\) discard;\n +→ true\n +discarded")

    def test_watch_draws_a_variable_of_either_shader(self):
        self.shader(STEPS)
        self.assert_same(self.render("own.toml", *WITH_VERTICES, "--watch", "sum")[1, 20:24, 1], [0, 32, 64, 96])
        self.assert_same(self.render("own.toml", *WITH_VERTICES, "--watch", "doubled")[1, 22], (127.5, 255, 0), within=0.5)
        self.assert_refused("did you mean 'sum'", "render", "own.toml", *WITH_VERTICES, "--watch", "sun", "-o", "out.png")

    def test_nan_can_be_shown(self):
        self.shader(HEAD + "void main() { color = vec4(0, sqrt(25.0 - gl_FragCoord.x), 0, 1); }")
        self.assert_same(self.render("own.toml")[1, [22, 27]], [(0, 255, 0), (0, 0, 0)])
        self.assert_same(self.render("own.toml", "--show-nan")[1, [22, 27]], [(0, 255, 0), (255, 0, 255)])
