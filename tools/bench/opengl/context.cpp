#include "tools/bench/opengl/context.h"

#include <fmt/core.h>

#include "rasterizer/base/error.h"

namespace scanlight::opengl {
namespace {

void attach_storage(GLenum attachment, GLenum format, ivec2 size) {
  GLuint storage = 0;
  glGenRenderbuffers(1, &storage);
  glBindRenderbuffer(GL_RENDERBUFFER, storage);
  glRenderbufferStorage(GL_RENDERBUFFER, format, size.x, size.y);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, storage);
}

}  // namespace

Context::Context(ivec2 size) : size_(size) {
  glGenFramebuffers(1, &framebuffer_);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
  attach_storage(GL_COLOR_ATTACHMENT0, GL_RGBA8, size);
  attach_storage(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT32F, size);
  if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
    throw Error(fmt::format("OpenGL cannot make a framebuffer of {}x{}", size.x, size.y));
  }
}

void Context::bind_framebuffer() const {
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
  glViewport(0, 0, size_.x, size_.y);
}

Image Context::read_pixels() const {
  Image picture(size_.x, size_.y);
  bind_framebuffer();
  glReadPixels(0, 0, size_.x, size_.y, GL_RGBA, GL_UNSIGNED_BYTE, picture.pixels.data());
  return picture;
}

void check_errors() {
  if (const GLenum code = glGetError()) throw Error(fmt::format("OpenGL reported error {:#06x}", code));
}

}  // namespace scanlight::opengl
