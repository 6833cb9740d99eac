#include "rasterizer/io/glsl/compile.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <mutex>

#include "rasterizer/io/glsl/glslang.h"
#include "rasterizer/io/glsl/translator.h"
#include "rasterizer/io/isolation/isolated.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight::glsl {
namespace {

constexpr std::size_t most_source_bytes = 1 << 18;
constexpr int most_messages = 5;

constexpr const char* shadertoy_main =
    "out highp vec4 shadertoy_color;"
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

bool has_word(std::string_view text, std::string_view word) {
  return column_of(text, word) != std::string_view::npos;
}

// Those that the shader does not declare itself.
std::string shadertoy_uniforms_for(const std::vector<std::string>& code) {
  std::string declarations;
  for (const std::string_view uniform :
       {"vec3 iResolution", "float iTime", "float iTimeDelta", "int iFrame", "float iFrameRate",
        "vec4 iMouse", "vec4 iDate", "float iSampleRate", "float iChannelTime[4]",
        "vec3 iChannelResolution[4]", "sampler2D iChannel0", "sampler2D iChannel1", "sampler2D iChannel2",
        "sampler2D iChannel3"}) {
    const std::string_view name = uniform.substr(0, uniform.find('[')).substr(uniform.find(' ') + 1);
    const auto declares = [&](const std::string& line) {
      return has_word(line, "uniform") && has_word(line, name);
    };
    if (std::ranges::none_of(code, declares)) declarations += fmt::format("uniform highp {};\n", uniform);
  }
  return declarations;
}

bool is_version_directive(std::string_view line) {
  return without_spaces_around(line).starts_with("#version");
}

// The versions to try for a shader with no #version. ES leaves names such as noise2 free, and desktop GLSL
// turns integers into floats.
std::vector<int> guessed_versions(const std::vector<std::string>& code, bool is_toy) {
  const auto some_line_starts = [&](std::string_view word) {
    return std::ranges::any_of(
        code, [&](const auto& line) { return without_spaces_around(line).starts_with(word); });
  };
  const auto has_precision = [](const std::string& line) {
    return has_word(line, "lowp") || has_word(line, "mediump") || has_word(line, "highp");
  };
  if (std::ranges::any_of(code, is_version_directive)) return {120};
  if (is_toy) return {330, 300};
  if (some_line_starts("layout") || (some_line_starts("out ") && !some_line_starts("varying "))) return {330};
  return std::ranges::any_of(code, has_precision) ? std::vector{100, 120} : std::vector{120};
}

// Messages give the file's own lines, and glslang has WebGL's gl_FragData but not the name of its extension.
std::string without_idle_directives(const std::vector<std::string>& lines) {
  std::string source;
  for (const std::string& line : lines) {
    const std::string_view text = without_spaces_around(line);
    const bool is_idle = text.starts_with("#line") ||
                         (text.starts_with("#extension") && has_word(text, "GL_EXT_draw_buffers"));
    source.append(is_idle && text.find("/*") == std::string_view::npos ? "" : line).append("\n");
  }
  return source;
}

// As far as glslang got.
long line_of_first_error(const std::string& log) {
  const std::size_t at = log.find("ERROR: 0:");
  return at == std::string::npos ? 0 : std::strtol(&log[at + 9], nullptr, 10);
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

// A long enough sum overflows glslang's stack, and macros can keep it busy for ever.
GlslangOutput run_glslang_apart(const std::string& text, const std::string& preamble, int version,
                                ShaderStage stage, const std::string& file) {
  static std::mutex one_at_a_time;
  const std::scoped_lock lock(one_at_a_time);
  const bool is_vertex = stage == ShaderStage::vertex;

  // It keeps each version's built-in names, which every child would otherwise have to parse again.
  const std::vector<std::string> code = lines_of(without_comments(text));
  const auto directive = std::ranges::find_if(code, is_version_directive);
  run_glslang(((directive == code.end() ? "" : *directive) + "\nvoid main() {}").c_str(), "", version,
              is_vertex);

  auto result = run_isolated({.seconds = 3, .bytes = 1 << 30},
                             [&] { return run_glslang(text.c_str(), preamble.c_str(), version, is_vertex); });
  if (result.end == decltype(result)::End::done) return std::move(result.value);
  throw Error(file +
              ": the GLSL compiler gave up; its expressions, calls, structs or macros nest too deeply");
}

std::vector<Word> to_spirv(const std::string& source, ShaderStage stage, Shader& shader) {
  const bool is_toy = stage == ShaderStage::fragment && is_shadertoy(source);
  const std::vector<std::string> code = lines_of(without_comments(source));
  const auto mentions = [&](std::string_view text) { return source.find(text) != std::string::npos; };
  std::string preamble = "#define ftransform() (gl_ModelViewProjectionMatrix * gl_Vertex)\n";
  // Drivers let a line go on after a backslash in every version.
  if (mentions("\\\n"))
    preamble += "#ifndef GL_ES\n#extension GL_ARB_shading_language_420pack : enable\n#endif\n";
  if (is_toy) preamble += shadertoy_uniforms_for(code);
  if (stage == ShaderStage::fragment && mentions("light_visibility") && !mentions("float light_visibility"))
    preamble += visibility_stand_in;
  const std::string whole = without_idle_directives(shader.lines) + (is_toy ? shadertoy_main : "");

  GlslangOutput best;
  for (const int version : guessed_versions(code, is_toy)) {
    // glslang takes ES 3.00 only from a #version.
    const std::string text =
        (version == 300 ? "#version 300 es\nprecision highp float; precision highp int;\n#line 1\n" : "") +
        whole;
    GlslangOutput output = run_glslang_apart(text, preamble, version, stage, shader.file);
    if (best.log.empty() || !output.spirv.empty() ||
        line_of_first_error(output.log) > line_of_first_error(best.log))
      best = std::move(output);
    if (!best.spirv.empty()) break;
  }
  const auto& [words, trouble] = best;
  if (words.empty()) refuse_with(trouble.c_str(), shader);
  if (trouble.find("Missing") == std::string::npos && trouble.find("error: ") == std::string::npos)
    return words;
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
  const auto spirv = std::make_shared<const Module>(to_spirv(source, stage, shader));
  const Shader blank = shader;
  Translator(*spirv, stage, shader).translate();
  if (shader.loop_bounds.empty()) return shader;
  shader.with_loop_bounds = [=, words = shader.loop_bounds](std::span<const Word> values) {
    std::map<Word, Word> known;
    for (std::size_t i = 0; i < words.size(); ++i) known[words[i]] = values[i];
    Shader bounded = blank;
    Translator(*spirv, stage, bounded, known).translate();
    return bounded;
  };
  return shader;
}

}  // namespace scanlight::glsl
