// What surrounds a shader, against Mesa: the versions, interpolation, depth, and cameras of its own.
#include "tests/opengl/shader_support.h"

namespace scanlight {
namespace {

constexpr const char* three_shapes = R"(object = [
  { shape = 'plane', material = 'own', scale = 7 },
  { shape = 'sphere', segments = 12, material = 'own', translate = [-1, 0.6, 0] },
  { shape = 'torus', segments = 14, material = 'own', translate = [1, 0.8, 0], rotate = [50, 0, 20], scale = [-1, 1, 1] },
])";

// A few of the 19200 pixels have their centres within rounding of an edge.
void check_shapes(const std::string& vertex, const std::string& fragment, const std::string& uniforms = "",
                  int levels = 1) {
  const Scene scene =
      ShaderCase{vertex, fragment, uniforms, "size = '160x120'\nfilter = 'bilinear'", three_shapes}.scene();
  const Image ours = Renderer().render(scene).picture;
  CHECK(count_unlike(ours, opengl::draw(scene), levels) <= 10);
  CHECK(count_unlike(ours, Image(160, 120, ours.at(80, 110)), 8) > 4000);
}

TEST_CASE("GLSL 1.20 with the built-in attributes and matrices") {
  check_shapes(R"(#version 120
    void main() {
      gl_TexCoord[0] = gl_MultiTexCoord0;
      gl_FrontColor = vec4(normalize(gl_NormalMatrix * gl_Normal) + 0.5, 1);
      gl_Position = ftransform();
    })",
               R"(#version 120
    uniform sampler2D noise;
    uniform float weights[2] = float[](0.25, 0.5);
    void main() { gl_FragData[0] = gl_Color * weights[1] + texture2D(noise, gl_TexCoord[0].st) * weights[0]; })",
               "noise = 'noise.ppm'", 2);
}

TEST_CASE("GLSL ES 1.00") {
  check_shapes(R"(#version 100
    attribute vec3 position, normal;
    uniform mat4 MVP;
    varying vec3 n;
    void main() { n = normal; gl_Position = MVP * vec4(position, 1.0); })",
               R"(#version 100
    #extension GL_OES_standard_derivatives : enable
    precision highp float;
    varying vec3 n;
    void main() { gl_FragColor = vec4(abs(n) * (gl_FrontFacing ? 0.7 : 0.2) + fwidth(n), 1.0); })",
               "MVP = 'model_view_projection'");
}

const std::string block_vertices = R"(#version 330
  layout(location = 0) in vec3 p;
  layout(location = 1) in vec3 n;
  layout(location = 2) in vec2 t;
  uniform mat4 model, view, projection;
  out Data { flat vec3 last; noperspective vec3 level; vec2 smoothly[2]; flat int side; } data;
  void main() {
    data.last = n; data.level = n * 0.5 + 0.5; data.smoothly[0] = t; data.smoothly[1] = p.xz; data.side = p.x > 0.01 ? -1 : 2;
    gl_Position = projection * view * model * vec4(p, 1);
  })";
const std::string block_inputs =
    "#version 330\nin Data { flat vec3 last; noperspective vec3 level; vec2 smoothly[2]; flat int side; } "
    "got;"
    "out vec4 color;\n";

TEST_CASE("flat, noperspective and smooth varyings, in a block") {
  check_shapes(block_vertices, block_inputs + R"(void main() {
    color = vec4(got.last.x * 0.3 + 0.4 + 0.1 * float(got.side), got.level.x, got.smoothly[0].y + 0.2 * got.smoothly[1].x, 1);
  })");
}

TEST_CASE("gl_FragCoord, and gl_FragDepth with discard") {
  check_shapes(block_vertices, block_inputs + R"(void main() {
    if (int(gl_FragCoord.x) % 8 == 0 && got.side < 0) discard;
    gl_FragDepth = gl_FragCoord.z + 0.03 * got.smoothly[1].x;
    color = vec4(gl_FragCoord.z * 4.0 - 3.0, gl_FragCoord.w * 3.0, got.level.y, 1);
  })");
}

TEST_CASE("a vertex shader may have a projection of its own, and move the vertices") {
  check_shapes(
      R"(#version 130
    in vec3 position; in vec2 uv; out vec2 st;
    uniform mat4 model_view, lens;
    void main() { st = uv; gl_Position = lens * model_view * vec4(position + vec3(0, 0.2 * position.x, 0), 1); })",
      "#version 130\nin vec2 st; out vec4 color; void main() { color = vec4(st, gl_FragCoord.z, 1); }",
      "lens = [[1.2, 0, 0, 0], [0.2, 1.5, 0, 0], [0, 0, -1.1, -1], [0, 0, -2.1, 0]]");
}

}  // namespace
}  // namespace scanlight
