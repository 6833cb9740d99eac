// Which output of the vertex shader feeds each input of the fragment shader.
#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/io/glsl/compile.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight::glsl {
namespace {

constexpr const char* standard_source = R"(#version 330 core
in vec4 a_position, a_uv, a_color;
in vec3 a_normal, a_tangent, a_bitangent;
uniform mat4 model, model_view_projection;
uniform mat3 world_normal_matrix;
out vec4 position, normal, uv, color, tangent, bitangent;
void main() {
  position = model * a_position;
  normal = vec4(normalize(world_normal_matrix * a_normal), 0);
  uv = a_uv;
  color = a_color;
  tangent = vec4(normalize(mat3(model) * a_tangent), 0);
  bitangent = vec4(normalize(mat3(model) * a_bitangent), 0);
  gl_Position = model_view_projection * a_position;
})";

// "fs_in.lights[2]" is "lights".
std::string_view last_word_of(std::string_view name) {
  name = name.substr(name.rfind('.') + 1);
  return name.substr(0, name.find('['));
}

// A member of a block goes by the block's name, and not by its instance's.
const std::string& linking_name(const Variable& variable) {
  return variable.name_in_block.empty() ? variable.name : variable.name_in_block;
}

const Variable* output_named(const Shader& vertex, std::string_view name) {
  const auto found = std::ranges::find(vertex.outputs, name, linking_name);
  return found == vertex.outputs.end() ? nullptr : &*found;
}

const Variable* standard_output_for(const Variable& input, const Shader& vertex, const Shader& fragment,
                                    Warnings& warnings) {
  const std::string_view word = last_word_of(input.name);
  const std::optional<Meaning> meaning = meaning_of(word);
  if (meaning && input.type.kind == Type::Kind::real)
    return output_named(vertex, meaning_names[static_cast<int>(*meaning)]);
  warnings.push_back(fragment.message(
      0, word,
      fmt::format("'{}' is 0: with no vertex_shader, an input is a {}", input.name, one_of(meaning_names))));
  return nullptr;
}

const Variable* output_for(const Variable& input, const Shader& vertex, const Shader& fragment,
                           Warnings& warnings) {
  const std::string_view name = input.name == "gl_Color"            ? "gl_FrontColor"
                                : input.name == "gl_SecondaryColor" ? "gl_FrontSecondaryColor"
                                                                    : std::string_view(linking_name(input));
  const Variable* output = output_named(vertex, name);
  const auto warn = [&](const std::string& cause) {
    warnings.push_back(fragment.message(0, last_word_of(input.name), cause));
  };
  if (output == nullptr) {
    std::vector<std::string_view> names;
    for (const Variable& other : vertex.outputs) {
      if (!other.name.starts_with("gl_")) names.emplace_back(linking_name(other));
    }
    warn(fmt::format("{} has no output '{}', so it is 0{}", vertex.file, name, did_you_mean(name, names)));
  } else if (output->type != input.type) {
    warn(fmt::format("'{}' is a {} here, but a {} in {}", name, input.type.name(), output->type.name(),
                     vertex.file));
  }
  return output;
}

}  // namespace

Program link(std::shared_ptr<const Shader> vertex, std::shared_ptr<const Shader> fragment,
             Warnings& warnings) {
  const bool is_standard = !vertex;
  if (is_standard)
    vertex =
        std::make_shared<Shader>(compile(standard_source, "the standard vertex shader", ShaderStage::vertex));
  std::vector<Value> varyings;
  for (const Variable& input : fragment->inputs) {
    Warnings unread;
    const Variable* output = (is_standard ? standard_output_for : output_for)(
        input, *vertex, *fragment, input.is_used ? warnings : unread);
    for (int i = 0; i < input.type.size(); ++i)
      varyings.push_back(output && i < output->type.size() ? output->values[i] : never);
  }
  return {std::move(vertex), std::move(fragment), std::move(varyings)};
}

std::string without_comments(std::string source) {
  for (std::size_t at = source.find('/'); at != std::string::npos; at = source.find('/', at + 1)) {
    const char next = source[at + 1];
    if (next != '/' && next != '*') continue;
    const std::string_view ending = next == '/' ? "\n" : "*/";
    const std::size_t end = std::min(source.find(ending, at + 2), source.size()) + ending.size();
    for (std::size_t i = at; i < std::min(end, source.size()); ++i)
      source[i] = source[i] == '\n' ? '\n' : ' ';
  }
  return source;
}

bool is_shadertoy(const std::string& whole) {
  const std::string source = without_comments(whole);
  const auto defines = [&](std::string_view function) {
    for (std::size_t at = source.find("void"); at != std::string::npos; at = source.find("void", at + 1)) {
      const std::string_view head = std::string_view(source).substr(at + 4, source.find('(', at) - at - 4);
      if (without_spaces_around(head) == function) return true;
    }
    return false;
  };
  return defines("mainImage") && !defines("main");
}

std::optional<Meaning> meaning_of(std::string_view name) {
  std::string word = folded_word(name);
  const std::size_t vertex = word.find("vertex");  // which holds "tex"
  if (vertex != std::string::npos) word.erase(vertex, 6);
  using enum Meaning;
  constexpr std::array<std::pair<std::string_view, Meaning>, 11> clues{{
      {"bitan", bitangent},
      {"binorm", bitangent},
      {"tangent", tangent},
      {"norm", normal},
      {"nrm", normal},
      {"tex", uv},
      {"uv", uv},
      {"col", color},
      {"pos", position},
      {"vert", position},
      {"world", position},
  }};
  for (const auto& [clue, meaning] : clues) {
    if (word.find(clue) != std::string::npos) return meaning;
  }
  if (word == "st" || name.ends_with("_st")) return uv;
  return vertex != std::string::npos ? std::optional(position) : std::nullopt;
}

}  // namespace scanlight::glsl
