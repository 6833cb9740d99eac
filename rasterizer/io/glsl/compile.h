// From GLSL source to what the renderer runs. glslang parses it into SPIR-V, and a Translator makes a graph.
#pragma once

#include <optional>

#include "rasterizer/base/error.h"
#include "rasterizer/glsl/program.h"

namespace scanlight::glsl {

enum class ShaderStage { vertex, fragment };

// Throws Error, with the line and a caret. `file` only names the source.
Shader compile(const std::string& source, const std::string& file, ShaderStage stage);

// With no vertex shader, a standard one gives the fragment shader's inputs by what their names mean.
Program link(std::shared_ptr<const Shader> vertex, std::shared_ptr<const Shader> fragment,
             Warnings& warnings);

// Each comment becomes spaces, and keeps its line ends.
std::string without_comments(std::string source);

// Whether it has Shadertoy's mainImage, and no main.
bool is_shadertoy(const std::string& source);

// In the order of the attributes' locations.
enum class Meaning { position, normal, uv, color, tangent, bitangent };
constexpr std::array<std::string_view, 6> meaning_names{"position", "normal",  "uv",
                                                        "color",    "tangent", "bitangent"};

// Of "aPos", "v_normal", "TexCoords" and their like.
std::optional<Meaning> meaning_of(std::string_view name);

}  // namespace scanlight::glsl
