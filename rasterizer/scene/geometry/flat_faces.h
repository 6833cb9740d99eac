// The flat faces of a machined part, which its file gives only as triangles.
#pragma once

#include <span>

#include "rasterizer/scene/mesh.h"

namespace scanlight {

// A patch is as many triangles as lie in one plane and touch each other.
class FlatFaces {
 public:
  // `corners` holds 3 t + k for corner k of triangle t. Those from starts[p] to starts[p + 1] meet at a
  // point.
  FlatFaces(const Mesh& mesh, std::span<const std::uint32_t> corners, std::span<const std::uint32_t> starts);

  // These take triangles.
  std::uint32_t patch_of(std::uint32_t triangle) const { return patches_[triangle]; }
  double area_of_patch(std::uint32_t triangle) const { return areas_[patches_[triangle]]; }

  // Whether its patch is more than one triangle, and too large a part of the mesh to be a scan's chance.
  bool is_in_flat_face(std::uint32_t triangle) const { return is_flat_face_[patches_[triangle]]; }

 private:
  std::uint32_t find_patch(std::uint32_t triangle);

  std::vector<std::uint32_t> patches_;  // one a triangle: the first triangle of its patch
  std::vector<double> areas_;
  std::vector<bool> is_flat_face_;
};

}  // namespace scanlight
