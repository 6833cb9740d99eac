// A mesh regrouped, once, into small clusters of neighbouring triangles. A band of scanlines then tests a
// box to learn whether a hundred triangles concern it.
#pragma once

#include <optional>
#include <vector>

#include "rasterizer/base/scratch.h"
#include "rasterizer/scene/mesh.h"

namespace scanlight {

// Its vertices and triangles end where those of the next cluster begin.
struct Cluster {
  static constexpr int most_triangles = 128;
  static constexpr int corner_bits = 10;

  vec3 center;
  std::uint32_t first_vertex;
  vec3 half_size;
  std::uint32_t first_triangle;
};

struct PartSummary {
  int first_cluster = 0;
  int cluster_count = 0;
  std::uint32_t first_vertex = ~0U;  // the range of those that it uses
  std::uint32_t end_vertex = 0;
  Bounds bounds;
  std::optional<dvec4> plane;  // if all of the part lies in one
  bool has_normals = true;
  bool has_vertex_alpha = false;
};

struct ClusteredMesh {
  explicit ClusteredMesh(const Mesh& mesh);

  // Follows the same mesh to new positions. The clusters keep their triangles, and lose their cones.
  void refit(const Mesh& mesh);

  std::vector<PartSummary> parts;
  Scratch<Cluster> clusters;  // and one more, to end the last
  Scratch<vec4> cones;  // around each one's face normals: an axis, and the sine of the widest angle from it
  Scratch<float> x, y, z;                // each cluster's own copy of the positions that it uses
  std::vector<std::uint32_t> originals;  // of those, in the mesh
  Scratch<std::int32_t> corners;         // for each triangle, three indices into its cluster's vertices
  Scratch<std::int32_t> triangles;       // and its index in the mesh
};

// The plane through three points, with a unit normal toward their front; none if they lie on a line.
std::optional<dvec4> plane_through(dvec3 a, dvec3 b, dvec3 c);

}  // namespace scanlight
