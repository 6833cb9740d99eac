#pragma once

#include <memory>

namespace scanlight::opengl {

// An OpenGL 3.3 compatibility context of Mesa's llvmpipe, reached through EGL with no window or display
// server.
class Llvmpipe {
 public:
  Llvmpipe();  // Leaves it current. Throws Error if there is no Mesa, or another driver answers.

  void make_current() const;

 private:
  std::unique_ptr<void, void (*)(void*)> context_;  // an EGLContext
};

}  // namespace scanlight::opengl
