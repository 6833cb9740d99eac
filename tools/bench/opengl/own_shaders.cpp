#include "tools/bench/opengl/own_shaders.h"

#include <glm/gtc/type_ptr.hpp>

#include "rasterizer/base/error.h"
#include "rasterizer/glsl/program.h"
#include "rasterizer/glsl/supplied.h"
#include "tools/bench/opengl/program.h"

namespace scanlight::opengl {
namespace {

std::string source_of(const glsl::Shader& shader) {
  std::string source;
  for (const std::string& line : shader.lines) source += line + "\n";
  return source;
}

template <class Visit>
void for_each_uniform(const glsl::Binding& binding, GLuint program, Visit visit) {
  for (const auto& [shader, values] : {std::pair(binding.program->vertex.get(), &binding.vertex_uniforms),
                                       {binding.program->fragment.get(), &binding.fragment_uniforms}}) {
    for (std::size_t i = 0; i < values->size(); ++i) {
      const glsl::Variable& uniform = shader->uniforms[i];
      const GLint location = glGetUniformLocation(program, uniform.name.c_str());
      if (location >= 0) visit(location, uniform.type, (*values)[i]);
    }
  }
}

void set_uniform(GLint location, const glsl::Type& type, const glsl::Word* words) {
  const auto* floats = reinterpret_cast<const GLfloat*>(words);
  constexpr std::array matrices{glUniformMatrix2fv,   glUniformMatrix2x3fv, glUniformMatrix2x4fv,
                                glUniformMatrix3x2fv, glUniformMatrix3fv,   glUniformMatrix3x4fv,
                                glUniformMatrix4x2fv, glUniformMatrix4x3fv, glUniformMatrix4fv};
  if (type.columns > 1) {
    matrices[(type.columns - 2) * 3 + type.rows - 2](location, 1, GL_FALSE, floats);
  } else if (type.kind == glsl::Type::Kind::real) {
    std::array{glUniform1fv, glUniform2fv, glUniform3fv, glUniform4fv}[type.rows - 1](location, 1, floats);
  } else if (type.kind == glsl::Type::Kind::natural) {
    std::array{glUniform1uiv, glUniform2uiv, glUniform3uiv, glUniform4uiv}[type.rows - 1](location, 1, words);
  } else {
    std::array{glUniform1iv, glUniform2iv, glUniform3iv, glUniform4iv}[type.rows - 1](
        location, 1, reinterpret_cast<const GLint*>(words));
  }
}

GLuint upload_cube(const FloatImage& faces) {
  GLuint texture = 0;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_CUBE_MAP, texture);
  for (int face = 0; face < 6; ++face) {
    glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGB8, faces.width, faces.width, 0, GL_RGB,
                 GL_FLOAT, &faces.at(0, face * faces.width));
  }
  glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T})
    glTexParameteri(GL_TEXTURE_CUBE_MAP, axis, GL_CLAMP_TO_EDGE);
  return texture;
}

dmat4 as_column(dvec4 vector) { return {vector, dvec4(0), dvec4(0), dvec4(0)}; }

}  // namespace

OwnShaders::OwnShaders(const Scene& scene, const std::vector<Batch>& batches) : scene_(scene) {
  const dvec2 size = scene.settings.size;
  const dmat4 view = world_to_view(scene.camera);
  const dvec4 lamp(scene.lights_in_use()[0].position, 1);
  supplied_ = {
      {"view", view},
      {"projection", view_to_clip(scene.camera, depth_range(scene.camera, scene.bounds()), size.x / size.y)},
      {"eye_position", as_column({scene.camera.position, 1})},
      {"light_position", as_column(lamp)},
      {"light_position_in_view", as_column(view * lamp)},
      {"resolution", as_column({size, 1, 1})},
      {"time", dmat4(scene.settings.time.value_or(0))}};
  for (const Batch& batch : batches) {
    const auto [found, is_new] = programs_.try_emplace(batch.material);
    if (!is_new) continue;
    Linked& linked = found->second;
    const glsl::Binding& binding = *batch.material->glsl;
    const glsl::Shader& fragment = *binding.program->fragment;
    const std::string vertex = source_of(*binding.program->vertex);
    for (const glsl::Shader* shader : {binding.program->vertex.get(), &fragment}) {
      for (const glsl::Variable& uniform : shader->uniforms)
        reads_material_ |= uniform.name.starts_with("gl_Front") || uniform.name.starts_with("gl_Back");
    }
    linked.depth_only = linked.whole = link_program(vertex, source_of(fragment));
    set_given_uniforms(*batch.material, linked.whole, linked);
    if (fragment.discards != glsl::never || fragment.depth != glsl::no_value ||
        !vertex.starts_with("#version"))
      continue;
    linked.depth_only = link_program(vertex, vertex.substr(0, vertex.find('\n')) + "\nvoid main() {}\n");
    set_given_uniforms(*batch.material, linked.depth_only, linked);
  }
}

void OwnShaders::set_given_uniforms(const Material& material, GLuint program, Linked& linked) const {
  glUseProgram(program);
  for_each_uniform(*material.glsl, program,
                   [&](GLint location, const glsl::Type& type, const glsl::UniformValue& value) {
                     if (!value.words.empty()) set_uniform(location, type, value.words.data());
                     if (!type.is_sampler()) return;
                     glUniform1i(location, static_cast<GLint>(linked.textures.size()));
                     const Map& map = value.materials_map ? material.*value.materials_map : value.map;
                     if (map.image && map.uv_transform == glm::mat3x2(1)) {
                       linked.textures.emplace_back(GL_TEXTURE_2D, upload_texture(map, scene_.settings));
                     } else if (value.cube && value.cube->layout == Environment::Layout::cube) {
                       linked.textures.emplace_back(GL_TEXTURE_CUBE_MAP, upload_cube(*value.cube->image));
                     } else {
                       throw Error("the OpenGL reference cannot draw: a sampler that is not a plain picture");
                     }
                   });
}

void OwnShaders::draw(const Batch& batch, bool depth_only) const {
  const Linked& linked = programs_.at(batch.material);
  const GLuint program = depth_only ? linked.depth_only : linked.whole;
  glUseProgram(program);
  for (std::size_t unit = linked.textures.size(); unit-- > 0;) {
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(linked.textures[unit].first, linked.textures[unit].second);
  }
  const dmat4 model = batch.object->local_to_world, model_view = supplied_.at("view") * model;
  std::map<std::string_view, dmat4> supplied = supplied_;
  supplied.insert({{"model", model},
                   {"model_view", model_view},
                   {"model_view_projection", supplied_.at("projection") * model_view},
                   {"normal_matrix", glm::transpose(glm::inverse(model_view))},
                   {"world_normal_matrix", glm::transpose(glm::inverse(model))}});
  glMatrixMode(GL_PROJECTION);
  glLoadMatrixd(glm::value_ptr(supplied_.at("projection")));
  glMatrixMode(GL_MODELVIEW);
  glLoadMatrixd(glm::value_ptr(model_view));
  for_each_uniform(*batch.material->glsl, program,
                   [&](GLint location, const glsl::Type& type, const glsl::UniformValue& value) {
                     if (!value.supplier) return;
                     const std::string_view name =
                         value.supplier->names.substr(0, value.supplier->names.find(' '));
                     if (!supplied.contains(name))
                       throw Error("the OpenGL reference cannot draw: the uniform " + std::string(name));
                     std::array<glsl::Word, 16> words{};
                     for (int i = 0; i < type.size(); ++i)
                       words[i] = type.word_for(supplied[name][i / type.rows][i % type.rows]);
                     set_uniform(location, type, words.data());
                   });
  batch.draw(true);
}

}  // namespace scanlight::opengl
