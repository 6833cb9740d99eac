#pragma once

#include <tuple>
#include <variant>

#include "rasterizer/plan/cache.h"
#include "rasterizer/plan/frame_plan.h"

namespace scanlight {

// Turns completed scenes into plans. It keeps only what no camera, light or placement affects.
class Planner {
 public:
  // Valid until the next call, and while the scene lives.
  FramePlan& plan(const Scene& scene);

 private:
  void plan_camera(const Camera& camera);
  void plan_lights(const std::vector<Light>& lights);
  void plan_environment(const Environment& environment);
  void plan_object(const Object& object, int decal_layer);
  void plan_material(Draw& draw);
  Sampler sampler_of(const Map& map, const Mesh& mesh, bool holds_color);

  FramePlan plan_;
  std::vector<core::LightSource> sources_;
  Cache<Mesh, std::monostate, ClusteredMesh> clusters_;
  Cache<Mesh, std::monostate, std::vector<Facet>> facets_;
  Cache<Mesh, std::monostate, std::vector<Side>> sides_;
  Cache<Image, TextureFormat, Texture> textures_;
  Cache<FloatImage, std::tuple<Environment::Layout, bool, float, Gamma, bool>, EnvironmentMap> environments_;
};

}  // namespace scanlight
