// Whole shaders in the styles that courses use, from courses/, against Mesa. A line that begins with "//="
// sets a uniform.
#include <fstream>
#include <sstream>

#include "tests/opengl/shader_support.h"

namespace scanlight {
namespace {

std::string source_in(const std::filesystem::path& file) {
  return (std::ostringstream() << std::ifstream(file).rdbuf()).str();
}

// What Shadertoy puts round a mainImage, for 160 × 120 pixels at 0.75 s and a channel of 4 × 4 texels.
std::string as_shadertoy_has_it(const std::string& source) {
  return R"(#version 330
    const vec3 iResolution = vec3(160, 120, 1), iChannelResolution[1] = vec3[](vec3(4, 4, 1));
    const float iTime = 0.75, iFrameRate = 60.0, iSampleRate = 44100.0, iChannelTime[1] = float[](0.0);
    const vec4 iMouse = vec4(0), iDate = vec4(0);
    const int iFrame = 45;
    uniform sampler2D iChannel0;
    #define iTimeDelta sixtieth
  )" + source +
         "out vec4 shown; void main() { vec4 color = vec4(0); mainImage(color, gl_FragCoord.xy); shown = "
         "color; }";
}

void check_course(const std::filesystem::path& file) {
  const std::filesystem::path partner = std::filesystem::path(file).replace_extension(".vert");
  ShaderCase shaders{source_in(exists(partner) ? partner : file.parent_path() / "world.vert"),
                     source_in(file), "", "size = '160x120'\nfilter = 'bilinear'", three_shapes};
  shaders.lights = R"([{ position = [2, 4, 3], attenuation = [1, 0.05, 0.01], ambient = 0.1 },
    { type = 'spot', position = [-2, 4, 1], cutoff = 30, exponent = 20, color = [0.2, 0.5, 0.1] }])";
  std::istringstream lines(shaders.fragment);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("//=")) shaders.uniforms += line.substr(3) + "\n";
  }
  ShaderCase for_mesa = shaders;
  if (contains(shaders.fragment, "mainImage")) {
    shaders.vertex = "#version 330" + filling_vertices;
    shaders.render += "\ntime = 0.75";
    shaders.objects = ShaderCase{}.objects;
    for_mesa = shaders;
    for_mesa.fragment = as_shadertoy_has_it(shaders.fragment);
    for_mesa.uniforms += "sixtieth = 0.0166667";
  } else if (contains(shaders.fragment, "highp") && !contains(shaders.fragment, "#version")) {
    for (std::string* source : {&for_mesa.vertex, &for_mesa.fragment}) source->insert(0, "#version 100\n");
  }
  const BuiltScene built = shaders.built();
  const Frame frame = Renderer().render(built.scene);
  for (const std::string& warning : built.warnings) FAIL_CHECK(warning);
  for (const std::string& warning : frame.warnings) FAIL_CHECK(warning);
  // llvmpipe weighs texels in 8 bits, and some pixels have their centres within rounding of an edge.
  CHECK(count_unlike(frame.picture, opengl::draw(for_mesa.scene()), 2) <= 20);
  CHECK(count_unlike(frame.picture, Image(160, 120, frame.picture.at(80, 110)), 8) > 4000);
}

TEST_CASE("the shaders of courses match Mesa's") {
  int count = 0;
  for (const auto& entry : std::filesystem::directory_iterator(SCANLIGHT_COURSES)) {
    if (entry.path().extension() != ".frag") continue;
    CAPTURE(entry.path().filename());
    CHECK_NOTHROW(check_course(entry.path()));
    ++count;
  }
  CHECK(count >= 12);
}

}  // namespace
}  // namespace scanlight
