#include "rasterizer/io/glsl/compile.h"

#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/io/glsl/glslang.h"
#include "rasterizer/io/glsl/translator.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight::glsl {
namespace {

constexpr std::size_t most_source_bytes = 1 << 18;
constexpr int most_messages = 5;

constexpr const char* shadertoy_main =
    "\nout highp vec4 shadertoy_color;"
    "void main() { highp vec4 color = vec4(0); mainImage(color, gl_FragCoord.xy); shadertoy_color = color; }";

// The Translator puts the real thing in place of its calls.
constexpr const char* visibility_stand_in = R"(
#ifdef GL_ES
mediump float light_visibility(mediump int lamp) { return 1.0; }
#else
float light_visibility(int lamp) { return 1.0; }
#endif
)";

std::vector<std::string> lines_of(std::string_view text) {
  std::vector<std::string> lines;
  while (!text.empty()) {
    text.remove_prefix(std::min(lines.emplace_back(text.substr(0, text.find('\n'))).size() + 1, text.size()));
  }
  return lines;
}

// Those that the shader does not declare itself.
std::string shadertoy_uniforms_for(const std::vector<std::string>& lines) {
  std::string declarations;
  for (const std::string_view uniform :
       {"vec3 iResolution", "float iTime", "float iTimeDelta", "int iFrame", "vec4 iMouse", "vec4 iDate",
        "sampler2D iChannel0", "sampler2D iChannel1", "sampler2D iChannel2", "sampler2D iChannel3"}) {
    const auto declares = [&](const std::string& line) {
      return line.starts_with("uniform") && line.find(uniform.substr(uniform.find(' '))) != std::string::npos;
    };
    if (std::ranges::none_of(lines, declares)) declarations += fmt::format("uniform highp {};\n", uniform);
  }
  return declarations;
}

// For a shader with no #version.
int guessed_version(const std::vector<std::string>& lines, bool is_toy) {
  const auto some_line_starts = [&](std::string_view word) {
    return std::ranges::any_of(
        lines, [&](const auto& line) { return without_spaces_around(line).starts_with(word); });
  };
  if (is_toy || some_line_starts("layout") || (some_line_starts("out ") && !some_line_starts("varying ")))
    return 330;
  return some_line_starts("precision ") ? 100 : 120;
}

// glslang writes "ERROR: 0:12: 'foo' : undeclared identifier".
std::vector<std::string> messages_in(const char* log, std::string_view severity, const Shader& shader) {
  std::vector<std::string> messages;
  for (const std::string& line : lines_of(log)) {
    if (!line.starts_with(severity) || line.find("compilation terminated") != std::string::npos ||
        line.find("No code generated") != std::string::npos || std::ssize(messages) == most_messages)
      continue;
    std::string_view rest = std::string_view(line).substr(severity.size()), word;
    const std::size_t colon = rest.find(':'), second_colon = rest.find(':', colon + 1);
    const std::optional<double> number = number_in(rest.substr(colon + 1, second_colon - colon - 1));
    if (number && second_colon != std::string_view::npos)
      rest = without_spaces_around(rest.substr(second_colon + 1));
    if (const std::size_t end = rest.find("' :"); rest.starts_with('\'') && end != std::string_view::npos) {
      word = rest.substr(1, end - 1);
      rest = without_spaces_around(rest.substr(end + 3));
    }
    messages.push_back(
        shader.message(number ? static_cast<int>(*number) : -1, word,
                       word.empty() ? std::string(rest) : fmt::format("'{}': {}", word, rest)));
  }
  return messages;
}

[[noreturn]] void refuse_with(const char* log, const Shader& shader) {
  std::string all;
  for (const std::string& message : messages_in(log, "ERROR: ", shader))
    all += (all.empty() ? "" : "\n") + message;
  throw Error(all.empty() ? shader.file + ": " + log : all);
}

std::vector<Word> to_spirv(const std::string& source, ShaderStage stage, Shader& shader) {
  const bool is_toy = stage == ShaderStage::fragment && is_shadertoy(source);
  const auto mentions = [&](std::string_view text) { return source.find(text) != std::string::npos; };
  std::string preamble = "#define ftransform() (gl_ModelViewProjectionMatrix * gl_Vertex)\n";
  // Drivers let a line go on after a backslash in every version.
  if (mentions("\\\n"))
    preamble += "#ifndef GL_ES\n#extension GL_ARB_shading_language_420pack : enable\n#endif\n";
  if (is_toy) preamble += shadertoy_uniforms_for(shader.lines);
  if (stage == ShaderStage::fragment && mentions("light_visibility") && !mentions("float light_visibility"))
    preamble += visibility_stand_in;
  const std::string whole = source + (is_toy ? shadertoy_main : "\n");

  const auto [words, trouble] = run_glslang(
      whole.c_str(), preamble.c_str(), guessed_version(shader.lines, is_toy), stage == ShaderStage::vertex);
  if (words.empty()) refuse_with(trouble.c_str(), shader);
  if (trouble.find("Missing") == std::string::npos) return words;
  for (const std::string noise : {"noise1", "noise2", "noise3", "noise4"}) {
    if (mentions(noise)) throw Error(shader.message(0, noise, noise + " is not supported"));
  }
  throw Error(shader.file + ": it uses a feature that is not supported (" + lines_of(trouble)[0] + ")");
}

}  // namespace

Shader compile(const std::string& source, const std::string& file, ShaderStage stage) {
  if (source.size() > most_source_bytes) throw Error(file + ": a shader passes the limit of 256 KB");
  if (without_spaces_around(source).empty()) throw Error(file + ": the file is empty");
  Shader shader{file, lines_of(source)};
  const Module spirv(to_spirv(source, stage, shader));
  Translator(spirv, stage, shader).translate();
  return shader;
}

}  // namespace scanlight::glsl
