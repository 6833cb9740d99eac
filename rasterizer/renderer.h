#pragma once

#include <memory>

#include "rasterizer/pipeline/frame.h"
#include "rasterizer/scene/scene.h"

namespace scanlight {

// Draws scenes with the renderer that their settings name. Keep one for many
// frames: it holds their working memory and what it derived from meshes and images.
// One thread at a time may use it.
class Renderer {
 public:
  Renderer();
  Renderer(Renderer&&) noexcept;
  Renderer& operator=(Renderer&&) noexcept;
  ~Renderer();

  // Throws Error for a scene that cannot be drawn.
  void render(const Scene& scene, Frame& frame, const FrameRequest& request = {});

  Frame render(const Scene& scene, const FrameRequest& request = {}) {
    Frame frame;
    render(scene, frame, request);
    return frame;
  }

  // The scene that render() really draws, and that triangle and light numbers refer to: with its floor,
  // default lights, made normals, displaced meshes and the camera's near and far planes.
  Scene as_drawn(const Scene& scene);

 private:
  struct Engines;
  std::unique_ptr<Engines> engines_;
};

}  // namespace scanlight
