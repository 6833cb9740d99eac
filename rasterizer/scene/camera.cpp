#include "rasterizer/scene/camera.h"

#include <algorithm>
#include <cmath>

#include "rasterizer/base/error.h"
#include "rasterizer/core/transform.h"

namespace scanlight {

DepthRange depth_range(const Camera& camera, const Bounds& scene) {
  const Bounds seen = scene.transformed(mat4(world_to_view(camera)));
  const double nearest = seen.empty() ? 1 : -seen.high.z;
  const double farthest = seen.empty() ? 2 : -seen.low.z;
  const double target = glm::distance(dvec3(camera.position), dvec3(camera.target));
  const double margin = 0.01 * std::max({farthest - nearest, std::abs(farthest), target});

  double near_plane = nearest - margin;
  if (camera.projection == Projection::perspective) {
    near_plane = std::max(near_plane, 0.002 * std::min(target, farthest > 0 ? farthest : target));
  }
  if (camera.far_plane && near_plane >= *camera.far_plane) near_plane = 0.001 * *camera.far_plane;
  if (camera.near_plane) near_plane = *camera.near_plane;
  return {near_plane, camera.far_plane ? *camera.far_plane : std::max(farthest, near_plane) + margin};
}

dvec3 usable_up(const Camera& camera) {
  const dvec3 forward = dvec3(camera.target) - dvec3(camera.position), up = camera.up;
  if (!std::isfinite(glm::length(forward) + glm::length(up)))
    throw Error("camera: a coordinate is not finite");
  if (forward == dvec3(0)) throw Error("camera: position and target are the same point, so it looks nowhere");
  if (up == dvec3(0)) throw Error("camera: up is zero");

  // Looking straight along up leaves the roll open: put -z at the top of the picture, as on a map.
  const dvec3 ahead = glm::normalize(forward);
  if (glm::length(glm::cross(ahead, glm::normalize(up))) >= 1e-7) return up;
  return std::abs(ahead.z) < 0.9 ? dvec3(0, 0, -1) : dvec3(0, 1, 0);
}

dmat4 world_to_view(const Camera& camera) {
  return core::look_at(camera.position, camera.target, usable_up(camera));
}

dmat4 view_to_clip(const Camera& camera, DepthRange range, double aspect) {
  if (!(range.far_plane > range.near_plane)) throw Error("camera: far must lie beyond near");
  aspect = camera.aspect ? *camera.aspect : aspect;
  if (!(aspect > 0)) throw Error("camera: aspect must be above 0");
  if (!std::isfinite(aspect + camera.shift.x + camera.shift.y)) throw Error("camera: a value is not finite");
  const dmat4 shift = core::translation({-camera.shift, 0});
  if (camera.projection == Projection::orthographic) {
    if (!(camera.height > 0)) throw Error("camera: height must be above 0");
    return shift * core::orthographic(camera.height, aspect, range.near_plane, range.far_plane);
  }
  if (!(camera.fov > 0 && camera.fov < 180)) throw Error("camera: fov must lie between 0 and 180 degrees");
  if (!(range.near_plane > 0)) throw Error("camera: near must be above 0 under perspective");
  return shift * core::perspective(camera.fov, aspect, range.near_plane, range.far_plane);
}

}  // namespace scanlight
