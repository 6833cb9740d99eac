// Random shaders against Mesa. They are well defined: only integers steer them, indices are kept in range,
// and no operation on floats can make a rounding error grow.
#include <fmt/core.h>

#include <cstdlib>

#include "tests/opengl/shader_support.h"

namespace scanlight {
namespace {

class ShaderWriter {
 public:
  explicit ShaderWriter(int seed) : random_(seed) {}

  // `main` sets up the variables from the integers `x` and `y`, and ends with `ending`.
  std::string write(const std::string& head, const std::string& x, const std::string& y,
                    const std::string& ending, bool may_discard) {
    may_discard_ = may_discard;
    std::string source = "#version 330\n" + head + R"(
      struct Pair { int n; vec3 v; };
      uniform int count; uniform bool flag; uniform float weights[4]; uniform Pair given[2];
      int total = 0;
      vec3 tint = vec3(0.5);
    )";
    for (functions_ = 0; functions_ < 2; ++functions_) {
      is_main_ = false;
      source += fmt::format("float f{}(int i, inout int j, float a, out vec3 v) {{\nv = vec3(a);\n{}",
                            functions_, locals);
      source += statements(3, 2);
      source += fmt::format("return {};\n}}\n", real(2));
    }
    is_main_ = true;
    source += fmt::format(
        "void work(int i, int j) {{\nfloat a = float(i & 15) / 15.0; vec3 v = vec3(float(j & 7) / 7.0);\n{}",
        locals);
    source += statements(6, 3);
    return source +
           "tint = (tint + v + pair.v + vec3(a, b, list[k & 3])) * 0.25; total += i + j + k + pair.n;\n}\n" +
           fmt::format(
               "void main() {{ work({}, {}); vec3 result = vec3(tint.xy + tint.z * 0.25, float(total & 15) / "
               "15.0); {} }}",
               x, y, ending);
  }

 private:
  static constexpr const char* locals =
      "int k = i ^ j; float b = 0.25; float list[4] = float[](0.1, a, 0.7, b); Pair pair = Pair(j, vec3(a, "
      "b, 1.0));\n";

  int below(int count) { return static_cast<int>(random_() % count); }
  std::string one_of(std::initializer_list<const char*> forms) {
    return forms.begin()[below(static_cast<int>(forms.size()))];
  }

  // In a form, I is an integer, F a float, V a vector, C a condition, N a digit, S statements and L a loop's.
  std::string filled(const std::string& form, int depth) {
    std::string text;
    for (const char mark : form) {
      switch (mark) {
        case 'I': text += integer(depth - 1); break;
        case 'F': text += real(depth - 1); break;
        case 'V': text += vector(depth - 1); break;
        case 'C': text += condition(depth - 1); break;
        case 'N': text += std::to_string(below(9) + 1); break;
        default: text += mark;
      }
    }
    return text;
  }

  std::string integer(int depth) {
    if (depth <= 0) return filled(one_of({"i", "i", "j", "j", "k", "N", "count", "pair.n", "total"}), 0);
    return filled(one_of({"(I + I)", "(I - I)", "((I * I) & 255)", "(I ^ I)", "((I & 255) / N)",
                          "((I & 255) % N)", "(I >> 1)", "max(I, I)", "(C ? I : I)", "given[I & 1].n", "I"}),
                  depth);
  }

  std::string real(int depth) {
    if (depth <= 0) return filled(one_of({"a", "b", "v.y", "pair.v.z", "0.N", "weights[1]", "tint.x"}), 0);
    return filled(one_of({"mix(F, F, 0.N)", "(F * F * 0.5)", "(1.0 - F)", "abs(F - F * 0.5) * 0.6", "sin(F)",
                          "min(F, F)", "list[I & 3]", "weights[I & 3]", "v[(I & 255) % 3]",
                          "(float(I & 7) / 7.0)", "(C ? F : F)", "dot(V, vec3(0.3))"}),
                  depth);
  }

  std::string vector(int depth) {
    if (depth <= 0) return one_of({"v", "v.zxy", "pair.v", "tint"});
    return filled(
        one_of({"vec3(F, F, F)", "mix(V, V, 0.N)", "(V * 0.N).yzx", "given[I & 1].v", "(C ? V : V)"}), depth);
  }

  std::string condition(int depth) {
    if (depth <= 0) return filled(one_of({"(I < I)", "((I & N) == 0)", "((I & 3) != 1)", "flag"}), 1);
    return filled(one_of({"(C && C)", "(C || C)", "!C", "(I >= I)", "((I & 1) == 0)"}), depth);
  }

  std::string statements(int count, int depth) {
    std::string text;
    for (int n = 0; n < count; ++n) text += (depth > 0 && below(2) == 0 ? compound(depth) : simple()) + "\n";
    return text;
  }

  std::string simple() {
    const int kind = below(12);
    if (kind == 0 && loops_ > 0) return filled(one_of({"if (C) break;", "if (C) continue;"}), 1);
    if (kind == 1 && !is_main_) return filled("if (C) return F;", 2);
    if (kind == 1 && below(3) == 0)
      return filled(may_discard_ ? "if ((I & 7) == 3 && (i & 1) == 0) discard;" : "if (C) return;", 2);
    if (kind <= 3 && functions_ > 0)
      return filled(fmt::format("{{ int n = I; float x = F; b = f{}(n, k, x, v); }}", below(functions_)), 2);
    return filled(one_of({"i = I;", "j += I;", "k = I;", "a = F;", "b = F;", "v = V;", "v.zx = V.xy;",
                          "list[I & 3] = F;", "v[(I & 255) % 3] = F;", "pair = given[I & 1];", "pair.v = V;",
                          "pair.n ^= I;", "total += I & 15;", "tint = mix(tint, V, 0.5);"}),
                  3);
  }

  std::string compound(int depth) {
    const int kind = below(8);
    const std::string n = "n" + std::to_string(loops_);
    const std::string opening =
        filled(kind < 3    ? "if (C) {\n"
               : kind == 3 ? "switch (I & 3) {\ncase 0:\n"
               : kind == 4 ? fmt::format("for (int {0} = 0; {0} < 3; ++{0}) {{ k += {0};\n", n)
               : kind == 5 ? fmt::format("for (int {0} = I & 3; {0} < count; {0}++) {{\n", n)
               : kind == 6 ? fmt::format("{{ int {0} = I & 3; while ({0}-- > 0) {{\n", n)
                           : fmt::format("{{ int {0} = I & 3; do {{\n", n),
               2);
    loops_ += kind > 3;
    const auto block = [&] { return statements(1 + below(2), depth - 1); };
    std::string text = opening + block();
    if (kind < 2) text += "} else {\n" + block();
    for (const char* label : {"default:\n", "case 2:\n"}) {
      if (kind == 3) text.append(below(2) == 0 ? "break;\n" : "").append(label).append(block());
    }
    loops_ -= kind > 3;
    return text + (kind == 6 ? "} }" : kind == 7 ? "} while (" + n + "-- > 0); }" : "}");
  }

  std::mt19937 random_;
  int functions_ = 0, loops_ = 0;
  bool is_main_ = false, may_discard_ = false;
};

constexpr const char* random_uniforms = R"(
  count = 4
  flag = true
  weights = [0.2, 0.9, 0.5, 0.35]
  given = [{ n = 3, v = [0.1, 0.8, 0.4] }, { n = -5, v = [0.9, 0.3, 0.6] }]
)";

int shader_seeds(int usual) {
  const char* times = std::getenv("SCANLIGHT_SEEDS");
  return times ? static_cast<int>(std::ceil(usual * std::stod(times))) : usual;
}

// Mesa 26.2 leaves a loop as soon as the pixels that the triangle covers have left it, so along an edge its
// derivatives read unfinished values. Its picture is thus cut from the inside of one large triangle.
Image drawn_without_edges(ShaderCase shaders) {
  shaders.vertex =
      "#version 330\nin vec4 a_position; void main() { gl_Position = vec4(-a_position.xz, 0, 1); }";
  shaders.render = "size = '64x64'";
  const Image whole = opengl::draw(shaders.scene());
  Image corner(32, 32);
  for (int y = 0; y < 32; ++y) std::copy_n(&whole.at(0, 32 + y), 32, &corner.at(0, y));
  return corner;
}

void check_random(const ShaderCase& shaders, const Image& mesas, int seed) {
  CAPTURE(seed, shaders.vertex, shaders.fragment);
  Scene scene = shaders.scene();
  scene.settings.threads = 1;
  const Image ours = Renderer().render(scene).picture;
  CHECK(count_unlike(ours, mesas, 1) == 0);
  scene.settings.threads = 3;
  CHECK((Renderer().render(scene).picture == ours));
  scene.settings.simd = Simd::off;
  CHECK(count_unlike(ours, Renderer().render(scene).picture, 1) == 0);
}

TEST_CASE("random fragment shaders match Mesa's") {
  for (int seed = 0; seed < shader_seeds(16); ++seed) {
    // Derivatives are defined where no neighbour can have been discarded.
    const bool discards = seed % 2 == 0;
    const std::string fragment = ShaderWriter(seed).write(
        "out vec4 color;", "int(gl_FragCoord.x)", "int(gl_FragCoord.y)",
        discards ? "color = vec4(result, 1);"
                 : "color = vec4(result * 0.5 + 0.25 + 0.125 * (dFdx(result) - dFdy(result)), 1);",
        discards);
    const ShaderCase shaders{"#version 330" + filling_vertices, fragment, random_uniforms, "size = '32x32'"};
    check_random(shaders, discards ? opengl::draw(shaders.scene()) : drawn_without_edges(shaders), seed);
  }
}

// Odd columns take three turns, to 0.4375, and even ones none.
TEST_CASE("a neighbour beyond the triangle's edge finishes its loop before a derivative reads it") {
  const ShaderCase shaders{"#version 330" + filling_vertices, R"(#version 330
    out vec4 color;
    void main() {
      float sum = 0.0;
      for (int n = int(gl_FragCoord.x) % 2 * 3; n > 0; --n) sum = sum * 0.5 + 0.25;
      color = vec4(dFdx(sum));
    })"};
  CHECK(count_unlike(Renderer().render(shaders.scene()).picture, Image(64, 64, {112, 112, 112}), 0) == 0);
}

TEST_CASE("random vertex shaders match Mesa's") {
  for (int seed = 1000; seed < 1000 + shader_seeds(4); ++seed) {
    const std::string vertex = ShaderWriter(seed).write(
        "in vec4 a_position; in vec2 a_uv; out vec3 paint;", "int(a_uv.x * 8.0 + 0.5)",
        "int(a_uv.y * 8.0 + 0.5)", "paint = result; gl_Position = vec4(a_position.x, -a_position.z, 0, 1);",
        false);
    const ShaderCase shaders{
        vertex, "#version 330\nin vec3 paint; out vec4 color; void main() { color = vec4(paint, 1); }",
        random_uniforms, "size = '32x32'",
        "object = [{ shape = 'plane', segments = 8, rings = 8, material = 'own' }]"};
    check_random(shaders, opengl::draw(shaders.scene()), seed);
  }
}

}  // namespace
}  // namespace scanlight
