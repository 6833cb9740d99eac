#pragma once

#include <optional>

#include "rasterizer/base/bounds.h"

namespace scanlight {

enum class Projection { perspective, orthographic };

struct Camera {
  vec3 position{0, 0, 5};
  vec3 target{0};
  vec3 up{0, 1, 0};
  Projection projection = Projection::perspective;
  float fov = 45;                     // vertical, in degrees
  float height = 4;                   // what an orthographic camera sees, in world units
  std::optional<float> near_plane{};  // when absent, fitted to the scene for each frame
  std::optional<float> far_plane{};
  std::optional<float> aspect{};  // the width that it sees over the height; when absent, the picture's
  vec2 shift{0};                  // moves what it sees right and up, in halves of that width and height
};

struct DepthRange {
  double near_plane;
  double far_plane;
};

// The camera's own planes, or else planes that enclose the scene.
DepthRange depth_range(const Camera& camera, const Bounds& scene);

// The camera's `up`, or a stand-in where it looks straight along that.
dvec3 usable_up(const Camera& camera);

// OpenGL's view and projection matrices. They throw Error for a camera that can make no picture.
dmat4 world_to_view(const Camera& camera);
dmat4 view_to_clip(const Camera& camera, DepthRange range, double aspect);  // the picture's aspect

// Give a camera the values that make such a matrix. They throw Error, saying why, if no values do.
void take_view_matrix(Camera& camera, const dmat4& matrix);
void take_projection_matrix(Camera& camera, const dmat4& matrix);

}  // namespace scanlight
