#pragma once

#include "rasterizer/base/image.h"
#include "tools/bench/opengl/gl.h"
#include "tools/bench/opengl/llvmpipe.h"

namespace scanlight::opengl {

// An OpenGL context with an off-screen framebuffer. Buffers, textures and programs made while it is
// current go when it does, so nothing else here deletes them.
class Context {
 public:
  explicit Context(ivec2 size);

  void make_current() const { llvmpipe_.make_current(); }
  void bind_framebuffer() const;
  Image read_pixels() const;  // OpenGL's row 0 comes first

 private:
  Llvmpipe llvmpipe_;
  ivec2 size_;
  GLuint framebuffer_ = 0;
};

// Throws Error if an OpenGL call has failed since the last check.
void check_errors();

}  // namespace scanlight::opengl
