// Some of a plan's draws, for rays to be shot at. Only ray_group.cpp knows Embree, and
// without_embree.cpp does the same with a BoxTree.
#pragma once

#include <memory>
#include <optional>

#include "rasterizer/base/function_ref.h"
#include "rasterizer/plan/frame_plan.h"

namespace scanlight {

struct Ray {
  vec3 origin;
  vec3 direction;  // of any length; begin and end are in units of it
  float begin = 0;
  float end = infinity;
  const Draw* leaves = nullptr;  // the draw that it starts on, if any
};

struct Hit {
  const Draw* draw;
  int triangle;  // its number; for an exact sphere, that of the first
  bool is_back;
  bool is_on_sphere;  // an exact one, not its mesh
  float along;        // the ray
  vec2 weights;       // of the triangle's second and third corners
  vec3 on_sphere;     // for an exact sphere, the point in its own space
};

// Each mesh part's tree of boxes, which groups share.
class RayDevice {
 public:
  RayDevice();
  ~RayDevice();

  void forget_meshes();

 private:
  friend class RayGroup;
  struct State;
  std::unique_ptr<State> state_;
};

// Light transport shoots so many rays that it pays to copy meshes into the world's space. It reads maps and
// chooses glowing points on triangles, so a sphere that has either is its mesh.
enum class RayUse { whitted, transport };

class RayGroup {
 public:
  RayGroup(RayDevice& device, const FramePlan& plan, FunctionRef<bool(const Draw&)> includes,
           RayUse use = RayUse::whitted);
  RayGroup(RayGroup&&) noexcept;
  ~RayGroup();

  std::optional<Hit> first_hit(const Ray& ray) const;
  bool blocks(const Ray& ray) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace scanlight
