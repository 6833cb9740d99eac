#include "tools/bench/opengl/llvmpipe.h"

#define EGL_NO_X11  // Xlib's macros would clash with our names
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <fmt/format.h>

#include <cstdlib>
#include <string_view>

#include "rasterizer/base/error.h"
#include "tools/bench/opengl/gl.h"

namespace scanlight::opengl {
namespace {

EGLDisplay open_display() {
  // Left to itself, Mesa would choose the graphics card.
  setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
  setenv("GALLIUM_DRIVER", "llvmpipe", 1);
  unsetenv("MESA_LOADER_DRIVER_OVERRIDE");
  EGLDisplay opened = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr);
  if (!eglInitialize(opened, nullptr, nullptr))
    throw Error("EGL found no Mesa to draw with: on Debian, install libegl-mesa0 and libgl1-mesa-dri");
  return opened;
}

// All contexts share it, and it stays open to the end.
EGLDisplay display() {
  static EGLDisplay shared = open_display();
  return shared;
}

EGLContext create_context() {
  const EGLint attributes[] = {EGL_CONTEXT_MAJOR_VERSION,
                               3,
                               EGL_CONTEXT_MINOR_VERSION,
                               3,
                               EGL_CONTEXT_OPENGL_PROFILE_MASK,
                               EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT,
                               EGL_NONE};
  EGLDisplay mesa = display();
  eglBindAPI(EGL_OPENGL_API);
  EGLContext context = eglCreateContext(mesa, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes);
  if (context == EGL_NO_CONTEXT)
    throw Error(fmt::format("EGL gave no OpenGL 3.3 compatibility context (error {:#06x})", eglGetError()));
  return context;
}

void destroy_context(EGLContext context) {
  // EGL would keep a current context, and all its buffers, alive.
  if (eglGetCurrentContext() == context)
    eglMakeCurrent(display(), EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
  eglDestroyContext(display(), context);
}

}  // namespace

Llvmpipe::Llvmpipe() : context_(create_context(), destroy_context) {
  make_current();
  const std::string_view driver = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
  if (!driver.starts_with("llvmpipe")) {
    throw Error(fmt::format(
        "EGL gave '{}' in place of llvmpipe: set __EGL_VENDOR_LIBRARY_FILENAMES to Mesa's 50_mesa.json",
        driver));
  }
}

void Llvmpipe::make_current() const {
  if (eglGetCurrentContext() == context_.get()) return;
  if (!eglMakeCurrent(display(), EGL_NO_SURFACE, EGL_NO_SURFACE, context_.get()))
    throw Error(fmt::format("EGL could not make its context current (error {:#06x})", eglGetError()));
}

}  // namespace scanlight::opengl
