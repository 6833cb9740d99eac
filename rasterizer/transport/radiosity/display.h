// Has the fast rasterizer draw a solution: each patch is a triangle with the light at its corners as colours.
#pragma once

#include "rasterizer/pipeline/engine.h"
#include "rasterizer/plan/planner.h"
#include "rasterizer/transport/radiosity/radiosity.h"

namespace scanlight::transport {

class Display {
 public:
  void forget_solution() { meshes_.clear(); }
  void draw(const FramePlan& plan, const Solution& solution, Workers& workers, Frame& frame);

 private:
  struct Look {
    bool has_lamps, is_flat;
    bool operator==(const Look&) const = default;
  };

  void make_meshes(const FramePlan& plan, const Solution& solution);
  Scene scene_of_patches(const FramePlan& plan) const;
  void rasterize(const Scene& scene, Workers& workers, Frame& frame);

  Look look_{};
  std::vector<std::shared_ptr<const Mesh>> meshes_;  // by side of each draw
  Planner planner_;
  std::map<Simd, std::unique_ptr<Engine>> rasterizers_;
  Frame of_patches_, of_lamps_;
};

}  // namespace scanlight::transport
