// Each of GLSL's operators and built-in functions against Mesa's. An expression gets four rows of a picture.
#include <fmt/core.h>

#include "tests/opengl/shader_support.h"

namespace scanlight {
namespace {

// a, b and c lie within -1..1, p within 0.1..3, and none on a step of any function. All are multiples of a
// power of two, so that both sides start from the same bits.
constexpr const char* arguments = R"(
vec4 spread(int n) { return vec4((ivec4(n * 7, n * 13 + 5, n * 29 + 11, n * 37 + 3) % 64) * 2 - 63) / 64.0; }
#define ARGUMENTS(n) \
  vec4 a = spread(n), b = spread(n * 3 + 1).yzwx * 0.9375, c = spread(n * 5 + 2).zwxy * 0.875, p = a * 1.375 + 1.5; \
  ivec4 i = ivec4(a * 64.0), j = ivec4(b * 8.0); \
  uvec4 u = uvec4(i) * 2654435761u, v = uvec4(j + 9); \
  mat4 m = mat4(a, b, c, a.wzyx * b) * 0.25 + mat4(1.0);
vec3 show(float x) { return vec3(x * 0.125 + 0.5, 0.5 + 0.5 * sin(x * 12.0), 0.0); }
vec3 show(vec2 x) { return vec3(x * 0.125 + 0.5, show(x.x - x.y).y); }
vec3 show(vec3 x) { return vec3(show(x.xy).xz, show(x.z + 0.5 * x.y).y); }
vec3 show(vec4 x) { return show(x.xyz + vec3(0.25, 0.5, -0.75) * x.w); }
vec3 show(uvec4 x) { return vec3((uvec3(x.x * 31u + x.y * 7u + x.z * 3u + x.w) * 2654435761u >> uvec3(8, 16, 24)) & 255u) / 255.0; }
vec3 show(ivec4 x) { return show(uvec4(x)); }
vec3 show(bvec4 x) { return show(uvec4(x)); }
vec3 show(mat4 x) { return show(x * vec4(0.75, -0.5, 0.25, 0.625)); }
vec3 texel(vec4 x) { return x.rgb; }
)";

std::string rows_of(const std::string& version, const std::vector<std::string>& expressions,
                    const std::string& n) {
  std::string source = version +
                       "uniform int seed; uniform sampler2D noise; uniform lowp samplerCube cube;\n" +
                       "in vec2 uv; out vec4 color;" + arguments + "void main() { ARGUMENTS(" + n + ")\n" +
                       "int row = int(gl_FragCoord.y) / 4; vec3 shown = vec3(0.0);\n";
  for (std::size_t row = 0; row < expressions.size(); ++row) {
    const std::string& one = expressions[expressions.size() - 1 - row];
    source +=
        fmt::format("vec3 row{0} = {1}({2}); if (row == {0}) shown = row{0};\n", row,
                    one.starts_with("texture") || one.starts_with("texelFetch") ? "texel" : "show", one);
  }
  return source + "color = vec4(shown, 1.0); }";
}

// Once with arguments that differ from pixel to pixel, and once with uniform ones, which take another path.
void check_expressions(const std::vector<std::string>& expressions,
                       const std::string& version = "#version 330\n", const std::string& filter = "bilinear",
                       int levels = 1) {
  for (const std::string n : {"int(gl_FragCoord.x) + int(gl_FragCoord.y) % 4 * 9", "seed"}) {
    const Scene scene =
        ShaderCase{version + filling_vertices, rows_of(version, expressions, n),
                   "seed = 23\nnoise = 'noise.ppm'\n"
                   "cube = ['face0.ppm', 'face1.ppm', 'face2.ppm', 'face3.ppm', 'face4.ppm', 'face5.ppm']",
                   fmt::format("size = '64x{}'\nfilter = '{}'", 4 * expressions.size(), filter)}
            .scene();
    const Image ours = Renderer().render(scene).picture, theirs = opengl::draw(scene);
    for (int row = 0; row < std::ssize(expressions); ++row) {
      CAPTURE(expressions[row], n);
      CHECK(count_unlike(ours, theirs, levels, 4 * row, 4 * row + 4) == 0);
    }
  }
}

// clang-format off
TEST_CASE("GLSL's angles and exponentials match Mesa's") {
  check_expressions({
      "radians(a * 100.0)", "degrees(a * 0.03)", "sin(a * 40.0)", "cos(a * 40.0)", "tan(a)", "asin(a)", "acos(a)",
      "atan(a * 5.0)", "atan(a, b)", "sinh(a * 2.0)", "cosh(a * 2.0)", "tanh(a * 3.0)", "asinh(a * 3.0)",
      "acosh(p + 1.0)", "atanh(a)", "pow(p, b)", "pow(a, vec4(2.0))", "pow(max(a, 0.0), vec4(40.0))", "exp(a)",
      "log(p)", "exp2(a * 2.0)", "log2(p)", "sqrt(p)", "inversesqrt(p)"});
}

TEST_CASE("GLSL's common functions match Mesa's") {
  check_expressions({
      "abs(a)", "abs(i)", "sign(vec4(j))", "sign(j)", "floor(a * 3.0)", "trunc(a * 3.0)", "round(a * 3.0)",
      "roundEven(vec4(j) * 0.5)", "ceil(a * 3.0)", "fract(a * 3.0)", "mod(a * 3.0, 0.75)", "mod(a * 4.0, -p - 0.001)",
      "modf(a * 3.0, c) + c * 0.25", "min(a, b)", "min(a, 0.25)", "min(i, j)", "min(u, u.yzwx)", "max(a, b)",
      "max(i, j)", "max(u, u.yzwx)", "clamp(a, -0.5, 0.25)", "clamp(i, -5, 20)", "clamp(u, v, v << 27u)",
      "mix(a, b, p)", "mix(a, b, 0.25)", "mix(a, b, lessThan(b, a))", "step(a, b)", "step(0.0, vec4(j))",
      "smoothstep(-0.5, 0.75, a)", "smoothstep(b - 1.0, p, a)", "isnan(uintBitsToFloat(u | 0x7f000000u))",
      "isinf(uintBitsToFloat(v << 23u | 0x78000000u))", "floatBitsToInt(a)", "floatBitsToUint(a)",
      "intBitsToFloat(i * 65536 + 0x3f800000)"});
}

TEST_CASE("GLSL's vectors and matrices match Mesa's") {
  check_expressions({
      "length(a)", "length(a.x)", "distance(a.xyz, b.xyz)", "dot(a, b)", "cross(a.xyz, b.xyz)", "normalize(a.xyz)",
      "faceforward(a, b, c)", "reflect(a, normalize(b))", "refract(normalize(a), normalize(b), 1.3)",
      "matrixCompMult(m, m)", "outerProduct(a, b)", "mat4(outerProduct(a.xy, b.xyz))", "transpose(m)",
      "mat4(transpose(mat2x3(m)))", "determinant(m)", "determinant(mat3(m))", "determinant(mat2(m))", "inverse(m)",
      "mat4(inverse(mat3(m)))", "mat4(inverse(mat2(m)))", "m * m", "a * m", "mat3x2(m) * a.xyz", "a.xy * mat3x2(m)",
      "mat4(mat3x2(m) * mat4x3(m))", "m / 2.0 - m", "m[j.x & 3]", "a[j.y & 3]", "lessThan(a, b)",
      "lessThanEqual(i / 8, j)", "greaterThan(u, u.yzwx)", "greaterThanEqual(a, b)", "equal(i / 16, j / 2)",
      "notEqual(floor(a), floor(b))", "not(lessThan(i, j))",
      ("bvec4(any(lessThan(a, b - 0.5)), all(lessThan(a, p - 1.5)), "
       "floor(a.xy) == floor(b.xy), (a.x > 0.0) ^^ (b.x > 0.0))")});
}

TEST_CASE("GLSL's integers match Mesa's") {
  check_expressions({
      "i + j", "i - j", "i * j", "-i", "i / (j * 2 + 1)", "abs(i) % (j + 9)", "u / v", "u % v", "i << (j + 8)",
      "i >> (j + 8)", "u >> v", "i & j", "i | j", "i ^ j", "~i", "vec4(u) / 4294967296.0", "uvec4(p * 1e9)",
      "ivec4(a * 9.0)", "ivec4(bvec4(j))", "ivec4(textureSize(noise, 0), textureSize(cube, 0))"});
  check_expressions({
      "uvec4(packSnorm2x16(a.xy * 1.25))", "uvec4(packUnorm2x16(a.xy))", "uvec4(packHalf2x16(a.xy))",
      "unpackSnorm2x16(u.x)", "unpackUnorm2x16(u.x)", "unpackHalf2x16(u.x & 0xbfffbfffu)"},
      "#version 300 es\nprecision highp float; precision highp int;\n");
}

// llvmpipe weighs texels in 8 bits, and between two mip levels it does so twice.
TEST_CASE("GLSL's derivatives and texture functions match Mesa's") {
  check_expressions({
      "dFdx(a)", "dFdy(a)", "fwidth(a)", "dFdx(sin(uv.x * 20.0) * uv.y) * 9.0", "dFdy(dFdx(a.x * b.y))",
      "texture(noise, a.xy * 2.0)", "textureProj(noise, vec3(a.xy, p.z))", "textureProj(noise, vec4(a.xyz, p.w))",
      "textureOffset(noise, a.xy, ivec2(2, -1))", "textureProjOffset(noise, vec3(a.xy, p.z), ivec2(1, 3))",
      "textureLodOffset(noise, a.xy, 0.0, ivec2(-2, 1))", "textureProjLodOffset(noise, vec3(a.xy, p.z), 0.0, ivec2(1))",
      "textureGradOffset(noise, a.xy, b.xy, c.xy, ivec2(3, 1))",
      "textureProjGradOffset(noise, vec3(a.xy, p.z), b.xy, c.xy, ivec2(1, 2))", "texelFetch(noise, i.xy & 7, 0)",
      "texelFetchOffset(noise, i.xy & 3, 0, ivec2(5, 2))", "texture(noise, texture(noise, uv).rg * 0.01 + uv)",
      "texture(cube, a.xyz * vec3(1.0, 1.01, 1.02))", "textureLod(cube, a.zxy * vec3(1.0, 1.01, 1.02), 0.0)"},
      "#version 330\n", "bilinear", 2);
  check_expressions({
      "textureLod(noise, a.xy, p.x)", "textureProjLod(noise, vec3(a.xy, p.z), 1.0)",
      "texture(noise, gl_FragCoord.xy / vec2(8.0, 16.0))", "texture(noise, gl_FragCoord.xy / 16.0, 2.0)",
      "textureGrad(noise, a.xy, vec2(0.25, 0.0), vec2(0.0, 0.125))",
      "textureProjGrad(noise, vec3(a.xy, p.z), vec2(0.0, 0.25), vec2(0.0))", "texelFetch(noise, i.xy & 1, 1)",
      "ivec4(textureSize(noise, 2), textureSize(noise, 4))"},
      "#version 330\n", "trilinear", 3);
}
// clang-format on

}  // namespace
}  // namespace scanlight
