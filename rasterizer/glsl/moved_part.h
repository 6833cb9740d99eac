#pragma once

#include <memory>

#include "rasterizer/glsl/draw_shaders.h"
#include "rasterizer/plan/draw.h"

namespace scanlight::glsl {

// One part of a mesh as a mesh of its own, whose positions a vertex shader gives anew for each frame.
class MovedPart {
 public:
  MovedPart(std::shared_ptr<const Mesh> source, const MeshPart& part);

  bool is_of(const Mesh* source, const MeshPart& part) const {
    return source == source_.get() && part.first == first_;
  }

  void make_tangents();

  // Takes the positions from shaders.rows, and stands in for the draw's mesh. False if one is not a number.
  bool move(Draw& draw);

  // Whether some gl_Position has no place in the world.
  bool leaves_world() const;

  // For such a part, after move(). The rasterizer gets the pieces that are in view, and the mesh gives only
  // their weights. It needs a perspective camera.
  void cut(Draw& draw, const dmat4& clip_to_world, double far_plane);

  DrawShaders shaders;

 private:
  Mesh copy_of(const MeshPart& part);
  bool is_at_rest(const mat4& to_world) const;
  void put_back();
  bool take_positions();

  std::shared_ptr<const Mesh> source_;
  std::uint32_t first_;
  Mesh mesh_;
  ClusteredMesh clustered_;
  std::optional<ClusteredMesh> pieces_;
  std::vector<Side> sides_;
  bool has_moved_ = false;
};

}  // namespace scanlight::glsl
