// A point of the scene, with all that light transport asks about it.
#pragma once

#include "rasterizer/plan/frame_plan.h"
#include "rasterizer/transport/common/scatter.h"
#include "rasterizer/transport/ray_group.h"

namespace scanlight::transport {

struct Surface {
  const Draw* draw = nullptr;
  int triangle = 0;
  vec3 point{0};
  vec3 plane_normal{0}, normal{0};  // unit, on the side that is seen; the second is smoothed and bumped
  vec3 to_eye{0};                   // back along the ray that found it
  float distance = 0;               // that this ray went
  float clearance = 0;              // how far off the surface a new ray must start

  vec3 emission{0};
  float sheer = 0;  // the chance that a ray passes as if nothing were there
  Scatterer scatterer{};

  Ray ray_toward(vec3 direction, float end = infinity) const {
    return {point + plane_normal * std::copysign(clearance, glm::dot(plane_normal, direction)), direction, 0,
            end, draw};
  }

  // As scatter(), but a smoothed normal cannot send light through the surface.
  Bounce bounce(Dice& dice) const;
};

std::array<vec3, 3> corners_of(const Draw& draw, int triangle);

// From the front. `weights` are those of the second and third corners.
Surface surface_on(const FramePlan& plan, const Draw& draw, int triangle, vec2 weights);

// The same, but quick for walls and the like, whose triangles are alike all over and are worked out once.
class Surfaces {
 public:
  explicit Surfaces(const FramePlan& plan);

  Surface on(const Draw& draw, int triangle, vec2 weights) const;
  Surface at(const Ray& ray, const Hit& hit) const;  // as the ray sees it

 private:
  struct Even {
    Surface at_first_corner;
    vec3 side1, side2;
  };

  const FramePlan& plan_;
  std::vector<std::vector<Even>> evens_;  // by draw; empty for one that is not even
};

// The most that any of its points emits. An unlit material shows its colour, and so emits that.
inline vec3 glow_of(const Draw& draw) {
  return draw.finish.emission + (draw.material->unlit ? draw.finish.diffuse : vec3(0));
}

}  // namespace scanlight::transport
