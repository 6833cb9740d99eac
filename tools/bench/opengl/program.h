#pragma once

#include <string>

#include "rasterizer/base/math.h"
#include "tools/bench/opengl/gl.h"

namespace scanlight::opengl {

// Attributes with no location get one by a few usual names.
GLuint link_program(const std::string& vertex_source, const std::string& fragment_source);

// A linked GLSL program. Its only changing uniforms are an object's matrices.
class Program {
 public:
  Program() = default;
  // Both stages are made from one text, which tells them apart by `#ifdef VERTEX_STAGE`.
  explicit Program(const std::string& source);

  explicit operator bool() const { return id_ != 0; }
  void use(const dmat4& world_to_clip, const dmat4& local_to_world) const;

 private:
  GLuint id_ = 0;
  GLint local_to_clip_ = -1;
  GLint local_to_world_ = -1;
  GLint inverse_transpose_ = -1;
};

}  // namespace scanlight::opengl
