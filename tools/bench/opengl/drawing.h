// A Scene drawn by OpenGL (Mesa's llvmpipe, through EGL), as a second opinion and a yardstick.
// None of scanlight's lighting or raster code is used.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "rasterizer/base/image.h"
#include "rasterizer/scene/scene.h"

namespace scanlight::opengl {

enum class Pipeline {
  glsl,            // our shaders: every shading mode, shadow maps, and the settings that show mistakes
  fixed_function,  // OpenGL's own lighting, fog and texturing, with no formula of ours
};

// What the scene uses that the pipeline cannot draw, such as "a bump map". Empty when it can draw it all.
std::vector<std::string> unsupported(const Scene& scene, Pipeline pipeline);

// Sets how many threads llvmpipe rasterizes with. Mesa reads this once: call it before the first Drawing.
void use_threads(int count);

// A scene uploaded to an OpenGL context of its own, ready to be drawn many times.
class Drawing {
 public:
  // Throws Error, naming what is unsupported, for a scene that it cannot draw.
  explicit Drawing(const Scene& scene, Pipeline pipeline = Pipeline::glsl);
  ~Drawing();

  // Draws a whole frame, shadow maps included, and waits for it. A depth pre-pass spares the shading
  // of hidden fragments, at the price of sending the geometry twice.
  void draw(bool depth_prepass = false);

  Image picture();       // of the last frame
  std::string driver();  // "llvmpipe (LLVM 15.0.6, 256 bits), Mesa 22.3.6"

 private:
  struct State;
  std::unique_ptr<State> state_;
};

// One frame.
Image draw(const Scene& scene, Pipeline pipeline = Pipeline::glsl);

}  // namespace scanlight::opengl
