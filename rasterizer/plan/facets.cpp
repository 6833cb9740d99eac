#include "rasterizer/plan/facets.h"

#include <algorithm>

#include "rasterizer/scene/geometry/polygons.h"

namespace scanlight {

std::vector<Facet> facets_of(const Mesh& mesh) {
  std::vector<Facet> facets(mesh.triangles.size(), {vec4(0), vec4(0)});
  for_each_polygon(mesh, [&](std::uint32_t first, std::uint32_t count) {
    dvec3 moment(0);
    double area = 0;
    for (std::uint32_t i = first; i < first + count; ++i) {
      const double weight = std::max(glm::length(area_vector(mesh, i, 1)), 1e-200);
      for (const std::uint32_t corner : mesh.triangles[i].corners)
        moment += dvec3(mesh.vertices[corner].position) * weight;
      area += weight;
    }
    std::fill_n(&facets[first], count,
                Facet{vec4(moment / (3 * area), 1), vec4(unit_or_zero(area_vector(mesh, first, count)), 0)});
  });
  return facets;
}

}  // namespace scanlight
