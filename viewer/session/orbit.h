// Moving a camera by hand, and finding where things fall in its picture.
#pragma once

#include <optional>

#include "rasterizer/scene/camera.h"

namespace scanlight::viewer {

// Turns about the target: x around `up`, and y over the top, short of the poles. In radians.
Camera orbited(Camera camera, vec2 angles);

// The scene follows a drag, given in picture heights with y down.
Camera panned(Camera camera, vec2 drag);

// A factor below 1 comes closer.
Camera zoomed(Camera camera, float factor);

// Places in a picture are measured from its centre, in picture heights, with y down.
class Lens {
 public:
  explicit Lens(const Camera& camera);

  float depth_of(vec3 point) const { return glm::dot(point - camera_.position, forward_); }
  std::optional<vec2> project(vec3 point) const;  // none behind the eye
  vec3 unproject(vec2 place, float depth) const;

 private:
  float height_at(float depth) const;

  Camera camera_;
  vec3 right_;
  vec3 down_;
  vec3 forward_;
};

}  // namespace scanlight::viewer
