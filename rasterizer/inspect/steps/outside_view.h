// A scene seen from outside, with its camera, frustum and lights, drawn by the renderer itself.
#pragma once

#include <memory>

#include "rasterizer/renderer.h"

namespace scanlight {

enum class OutsideKind {
  model,    // each mesh on its own axes
  world,    // the objects as placed, with the camera, its frustum and the lights
  view,     // the same on the camera's axes
  frustum,  // the view volume, with the picture on its near side
  device,   // after the perspective divide, where the frustum is a cube
  fates,    // triangles coloured by what clipping and culling did with them
};

struct Diagram;

class OutsideView {
 public:
  // `renderer` works out what the scene's own camera sees.
  OutsideView(Renderer& renderer, const Scene& scene, OutsideKind kind = OutsideKind::world);

  // One that frames it all in a picture of this size. Orbit it as any other: up is +y.
  Camera camera(ivec2 size) const;

  // With labels. `smooth` anti-aliases, and takes longer.
  Image draw(Renderer& renderer, const Camera& camera, ivec2 size, bool smooth = true) const;

 private:
  std::shared_ptr<const Diagram> diagram_;
};

}  // namespace scanlight
