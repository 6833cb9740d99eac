#include "tools/bench/opengl/program.h"

#include <array>
#include <glm/gtc/type_ptr.hpp>
#include <glm/matrix.hpp>

#include "rasterizer/base/error.h"

namespace scanlight::opengl {
namespace {

template <class GetStatus, class GetLog>
void require_success(GLuint id, GLenum status, GetStatus get_status, GetLog get_log) {
  GLint succeeded = GL_FALSE;
  get_status(id, status, &succeeded);
  if (succeeded) return;
  std::array<char, 4096> log{};
  get_log(id, log.size(), nullptr, log.data());
  throw Error(std::string("OpenGL refused a shader: ") + log.data());
}

GLuint compile(GLenum stage, const std::string& source) {
  const char* text = source.c_str();
  const GLuint shader = glCreateShader(stage);
  glShaderSource(shader, 1, &text, nullptr);
  glCompileShader(shader);
  require_success(shader, GL_COMPILE_STATUS, glGetShaderiv, glGetShaderInfoLog);
  return shader;
}

const char* const version =
    "#version 330 compatibility\n#extension GL_ARB_shading_language_420pack : require\n";

}  // namespace

GLuint link_program(const std::string& vertex_source, const std::string& fragment_source) {
  const GLuint program = glCreateProgram();
  glAttachShader(program, compile(GL_VERTEX_SHADER, vertex_source));
  glAttachShader(program, compile(GL_FRAGMENT_SHADER, fragment_source));
  for (GLuint location = 0;
       const std::string name : {"position", "normal", "uv", "color", "tangent", "bitangent"}) {
    glBindAttribLocation(program, location, name.c_str());
    glBindAttribLocation(program, location++, ("a_" + name).c_str());
  }
  glLinkProgram(program);
  require_success(program, GL_LINK_STATUS, glGetProgramiv, glGetProgramInfoLog);
  return program;
}

Program::Program(const std::string& source)
    : id_(link_program(version + ("#define VERTEX_STAGE\n" + source), version + source)) {
  local_to_clip_ = glGetUniformLocation(id_, "local_to_clip");
  local_to_world_ = glGetUniformLocation(id_, "local_to_world");
  inverse_transpose_ = glGetUniformLocation(id_, "inverse_transpose");
}

void Program::use(const dmat4& world_to_clip, const dmat4& local_to_world) const {
  const mat4 to_clip(world_to_clip * local_to_world);
  const mat4 to_world(local_to_world);
  const mat3 for_normals(glm::transpose(glm::inverse(dmat3(local_to_world))));
  glUseProgram(id_);
  glUniformMatrix4fv(local_to_clip_, 1, GL_FALSE, glm::value_ptr(to_clip));
  glUniformMatrix4fv(local_to_world_, 1, GL_FALSE, glm::value_ptr(to_world));
  glUniformMatrix3fv(inverse_transpose_, 1, GL_FALSE, glm::value_ptr(for_normals));
}

}  // namespace scanlight::opengl
