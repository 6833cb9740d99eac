// What surrounds a shader, against Mesa: the versions, interpolation, depth, and cameras of its own.
#include "rasterizer/glsl/specialize.h"
#include "tests/opengl/shader_support.h"

namespace scanlight {
namespace {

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

// The floor runs from behind the eye to far past each far plane, which the shapes straddle.
TEST_CASE("a projection of the shader's own clips at its own far plane") {
  for (const char* depths : {"-1.8, -1], [0, 0, -5.6", "-3, -1], [0, 0, -12", "-1.0001, -1], [0, 0, -0.2"}) {
    CAPTURE(depths);
    std::string vertex = block_vertices;
    vertex.replace(vertex.find("projection *"), 10, "lens");
    vertex.replace(vertex.find("projection;"), 10, "lens");
    check_shapes(vertex, block_inputs + R"(void main() {
      color = vec4(got.last.x * 0.3 + 0.4 + 0.2 * got.smoothly[1].y, gl_FragCoord.z, got.smoothly[0].x, 1);
    })",
                 std::string("lens = [[1.2, 0, 0, 0], [0, 1.5, 0, 0], [0, 0, ") + depths + ", 0]]");
  }
}

const std::string summing_loop = R"(
  uniform int count; uniform float pace; uniform vec3 tints[50];
  vec3 sum_at(float x) {
    vec3 sum = vec3(0.1);
    for (int i = 0; i < count; ++i) sum += sqrt(tints[i] + cos(pace * float(i)) + 1.0) * x / float(count);
    return sum;
  })";

TEST_CASE("uniform work in a loop is done once a draw, for each bound that the loop is given") {
  ShaderCase shaders{"#version 330" + summing_loop + R"(
    in vec4 a_position; out vec3 paint;
    void main() { paint = sum_at(a_position.z); gl_Position = vec4(a_position.x, -a_position.z, 0, 1); })",
                     "#version 330" + summing_loop + R"(
    in vec3 paint; out vec4 color;
    void main() { color = vec4(paint * 0.25 + sum_at(gl_FragCoord.x / 128.0), 1); })",
                     "count = 0\npace = 0.7\ntints = [[0.9, 0, 0.2], [0, 0.3, 0.8]]"};
  Scene scene = shaders.scene();
  Material material = *scene.objects[0].materials[0];
  glsl::Binding binding = *material.glsl;
  const glsl::Program& program = *binding.program;
  Renderer renderer;
  for (const glsl::Word count : {2, 0, 50, 1}) {
    CAPTURE(count);
    for (const auto& [shader, values] : {std::pair(program.vertex, &binding.vertex_uniforms),
                                         {program.fragment, &binding.fragment_uniforms}})
      (*values)[std::ranges::find(shader->uniforms, "count", &glsl::Variable::name) -
                shader->uniforms.begin()]
          .words = {count};
    material.glsl = std::make_shared<glsl::Binding>(binding);
    scene.objects[0].materials = {std::make_shared<Material>(material)};
    CHECK(count_unlike(renderer.render(scene).picture, opengl::draw(scene), 1) == 0);

    for (const auto purpose : {glsl::Recipe::Purpose::vertices, glsl::Recipe::Purpose::color}) {
      const glsl::Code code = glsl::specialize(program, {.purpose = purpose, .loop_bounds = {count}});
      CHECK(std::ranges::count(code.commands, glsl::Op::sqrt, &glsl::Command::op) == 0);
      CHECK(std::ranges::count(code.once, glsl::Op::sqrt, &glsl::Command::op) == 3 * static_cast<int>(count));
    }
  }
}

}  // namespace
}  // namespace scanlight
