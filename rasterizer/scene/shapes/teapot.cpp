// The numbers are the control points of Martin Newell's teapot (University of Utah, 1975), in the published
// set of 32 bicubic patches, whose bottom was added later. Symmetry gives the points that are not listed.
#include "rasterizer/scene/shapes/teapot.h"

#include <algorithm>
#include <span>

#include "rasterizer/scene/shapes.h"

namespace scanlight {
namespace {

// Cubic Bézier arcs, end to end: 3n + 1 control points.
using Spline = std::vector<dvec3>;

// Four arcs around y, from the back. `bulge` is how far the inner control points stand from an arc's ends.
Spline hoop(double radius, double y, double bulge) {
  const double r = radius, b = bulge;
  return {{0, y, -r}, {-b, y, -r}, {-r, y, -b}, {-r, y, 0}, {-r, y, b}, {-b, y, r}, {0, y, r},
          {b, y, r},  {r, y, b},   {r, y, 0},   {r, y, -b}, {b, y, -r}, {0, y, -r}};
}

Spline hoop(double radius, double y) { return hoop(radius, y, 0.56 * radius); }

// Two arcs, one on each side of z = 0, where they meet at a and b.
Spline oval(dvec2 a, dvec2 b, double z) { return {{a, 0}, {a, z}, {b, z}, {b, 0}, {b, -z}, {a, -z}, {a, 0}}; }

struct OnSpline {
  dvec3 position;
  dvec3 tangent;
};

// At step / steps of the whole way, by de Casteljau's construction.
OnSpline along(const Spline& spline, int step, int steps) {
  const int arcs = static_cast<int>(spline.size()) / 3;
  const double way = static_cast<double>(step) * arcs / steps;
  const int arc = std::min(static_cast<int>(way), arcs - 1);
  const auto between = [t = way - arc](dvec3 a, dvec3 b) { return a == b ? a : glm::mix(a, b, t); };
  const std::span p = std::span(spline).subspan(3 * static_cast<std::size_t>(arc));
  const dvec3 middle = between(p[1], p[2]);
  const dvec3 from = between(between(p[0], p[1]), middle), to = between(middle, between(p[2], p[3]));
  return {between(from, to), to - from};
}

// Each row of the net goes once around the part, and every three rows make a band of patches.
void add_patches(Mesh& mesh, const std::vector<Spline>& net, int columns, int rings) {
  const int rows = rings * (static_cast<int>(net.size()) / 3);
  std::vector<Spline> meridians(columns + 1), sideways(columns + 1);
  for (int column = 0; column <= columns; ++column) {
    for (const Spline& row : net) {
      const OnSpline point = along(row, column, columns);
      meridians[column].push_back(point.position);
      sideways[column].push_back(point.tangent);
    }
  }
  std::vector<double> lengths{0};  // v follows them, so that a texture is not squeezed on short patches
  for (int row = 0; row < rows; ++row) {
    lengths.push_back(lengths.back() + glm::distance(along(meridians[0], row, rows).position,
                                                     along(meridians[0], row + 1, rows).position));
  }
  add_sheet(mesh, columns, rows, [&](int column, int row) {
    const OnSpline up = along(meridians[column], row, rows), right = along(sideways[column], row, rows);
    // At a pole the way around has no length, and its direction is the limit: that of its derivative.
    const dvec3 around = right.position != dvec3(0) ? right.position
                         : row == 0                 ? right.tangent
                                                    : -right.tangent;
    return Vertex{vec3((up.position - dvec3(0, 1.5, 0)) / 2.0),
                  static_cast<float>(column) / static_cast<float>(columns),
                  vec3(glm::normalize(glm::cross(around, up.tangent))),
                  static_cast<float>(lengths[row] / lengths.back())};
  });
}

// Half of each quad at a pole has no area.
void drop_slivers(Mesh& mesh) {
  const auto is_sliver = [&](const Triangle& triangle) {
    const auto at = [&](int corner) { return mesh.vertices[triangle.corners[corner]].position; };
    return at(0) == at(1) || at(1) == at(2);
  };
  for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
    if (is_sliver(mesh.triangles[i])) mesh.triangles[i ^ 1].flags = 0;
  }
  std::erase_if(mesh.triangles, is_sliver);
}

}  // namespace

void add_teapot(Mesh& mesh, int segments, int rings) {
  const std::vector<Spline> pot{hoop(0, 0),      hoop(1.425, 0),        hoop(1.5, 0.075),
                                hoop(1.5, 0.15), hoop(1.5, 0.225),      hoop(2, 0.45),
                                hoop(2, 0.9),    hoop(2, 1.35),         hoop(1.75, 1.875),
                                hoop(1.5, 2.4),  hoop(1.4375, 2.53125), hoop(1.3375, 2.53125),
                                hoop(1.4, 2.4)};
  const std::vector<Spline> lid{hoop(1.3, 2.4), hoop(1.3, 2.55),       hoop(0.4, 2.55), hoop(0.2, 2.7),
                                hoop(0, 2.85),  hoop(0.8, 3.15, 0.45), hoop(0, 3.15)};
  const std::vector<Spline> handle{
      oval({-1.6, 2.025}, {-1.5, 2.25}, 0.3), oval({-2.3, 2.025}, {-2.5, 2.25}, 0.3),
      oval({-2.7, 2.025}, {-3, 2.25}, 0.3),   oval({-2.7, 1.8}, {-3, 1.8}, 0.3),
      oval({-2.7, 1.575}, {-3, 1.35}, 0.3),   oval({-2.5, 1.125}, {-2.65, 0.9375}, 0.3),
      oval({-2, 0.9}, {-1.9, 0.6}, 0.3)};
  const std::vector<Spline> spout{
      oval({1.7, 1.425}, {1.7, 0.6}, 0.66),       oval({2.6, 1.425}, {3.1, 0.825}, 0.66),
      oval({2.3, 2.1}, {2.4, 2.025}, 0.25),       oval({2.7, 2.4}, {3.3, 2.4}, 0.25),
      oval({2.8, 2.475}, {3.525, 2.49375}, 0.25), oval({2.9, 2.475}, {3.45, 2.5125}, 0.15),
      oval({2.8, 2.4}, {3.2, 2.4}, 0.15)};
  const int around_tubes = std::max(segments / 4, 2) * 2;  // even, to be the same on both sides
  add_patches(mesh, pot, segments, rings);
  add_patches(mesh, lid, segments, rings);
  add_patches(mesh, handle, around_tubes, rings);
  add_patches(mesh, spout, around_tubes, rings);
  drop_slivers(mesh);
}

}  // namespace scanlight
