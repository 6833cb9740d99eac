#pragma once

#include "rasterizer/io/model/common/mesh_builder.h"
#include "rasterizer/io/model/model.h"

namespace scanlight {

// A mesh with its materials, which any number of nodes may place.
struct PaintedMesh {
  CenteredMesh centered{};
  std::vector<std::shared_ptr<const Material>> materials{};
};

// Gathers what a tree of nodes places, in doubles, and hands it to a Model around one near origin.
// Lights and cameras look down the -z axis of their matrices.
class Assembly {
 public:
  Assembly(Model& model, std::string file_name) : model_(model), file_name_(std::move(file_name)) {}

  void add_object(std::string_view name, const PaintedMesh& painted, const dmat4& local_to_world);

  // The intensity is physical, in candela or lux. finish() chooses an exposure.
  void add_light(const Light& light, const dmat4& local_to_world);

  // The first camera that faces the model is used.
  void add_camera(const Camera& camera, const dmat4& local_to_world);

  // Chooses the origin, unless it is given.
  void finish(std::optional<dvec3> origin = {}) &&;

 private:
  template <class Thing>
  struct Placed {
    Thing thing;
    dmat4 local_to_world;

    dvec3 position() const { return local_to_world[3]; }
    dvec3 forward() const { return -glm::normalize(dvec3(local_to_world[2])); }
    dvec3 up() const { return glm::normalize(dvec3(local_to_world[1])); }
  };

  void finish_lights();
  void finish_camera();

  Model& model_;
  std::string file_name_;
  Extent extent_;
  std::vector<dvec3> translations_;  // one an object
  std::vector<Placed<Light>> lights_;
  std::vector<Placed<Camera>> cameras_;
};

// Stands a file upright whose axis 0, 1 or 2 points up, or down if `sign` is negative.
dmat4 upright_turn(int axis, double sign = 1);

// Throws an Error unless nodes that place this much in all are within the limits. These are doubles, since
// nodes that share children double at each level.
void check_instancing_limits(double triangles, double placements, std::string_view where);

// Throws an Error that begins with `where` if `depth` is past limits::node_depth.
void check_node_depth(int depth, std::string_view where);

}  // namespace scanlight
