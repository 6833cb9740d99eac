// Meshes made from formulas, with exact normals and texture coordinates. Each fits the cube from -1 to 1
// (but for a torus's tube, and a teapot's spout and handle) and stands along y.
#pragma once

#include <optional>
#include <vector>

#include "rasterizer/scene/mesh.h"

namespace scanlight {

enum class ShapeKind { sphere, plane, box, cylinder, cone, torus, torus_knot, lathe, terrain, teapot };

struct Shape {
  ShapeKind kind = ShapeKind::sphere;
  std::optional<int> segments{};  // cuts along u: around the axis, or along a side
  std::optional<int> rings{};     // cuts along v; between two points of a lathe's profile, or in a patch

  std::optional<float> tube{};  // radius of a torus's or knot's tube
  int p = 2;                    // a knot goes p times around the axis and q times through the hole
  int q = 3;

  // A lathe turns a smooth curve through these (radius, y) about y. A point given twice is a corner.
  std::vector<vec2> profile{{0, -1}, {0.38F, -1}, {0.38F, -1}, {0.66F, -0.3F}, {0.3F, 0.5F}, {0.42F, 1}};

  int seed = 0;            // the rest is for terrain
  float height = 0.5F;     // of the highest peak
  float roughness = 0.5F;  // how much each finer octave of noise keeps of the one before
  bool island = false;     // sinks the land to 0 toward the border
  bool painted = true;     // vertex colours from sand to snow
};

// At least as many as make_shape() would give, to hold against the limit before memory is taken.
double most_triangles(const Shape& shape);

// Throws Error for a shape that cannot be made.
Mesh make_shape(const Shape& shape);

// Adds a sheet of (columns + 1) × (rows + 1) vertices, `vertex_at(column, row)`, and a quad for each cell.
// Its front is the side from which columns run to the right and rows upward.
template <class VertexAt>
void add_sheet(Mesh& mesh, int columns, int rows, VertexAt vertex_at) {
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  const auto stride = static_cast<std::uint32_t>(columns + 1);
  for (int row = 0; row <= rows; ++row) {
    for (int column = 0; column <= columns; ++column) {
      mesh.vertices.push_back(vertex_at(column, row));
      if (row == rows || column == columns) continue;
      const std::uint32_t a = first + row * stride + column, b = a + 1, c = b + stride, d = a + stride;
      mesh.triangles.push_back({{a, b, c}, Triangle::inner_edge(2)});
      mesh.triangles.push_back({{a, c, d}, Triangle::inner_edge(0) | Triangle::continues_polygon});
    }
  }
}

}  // namespace scanlight
