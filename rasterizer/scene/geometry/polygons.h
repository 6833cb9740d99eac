// A mesh holds only triangles; these functions see the polygons that they were cut from.
#pragma once

#include <span>

#include "rasterizer/scene/mesh.h"

namespace scanlight {

// Calls visit(first, count) with the run of triangles of each polygon, in order.
template <class Visit>
void for_each_polygon(const Mesh& mesh, Visit visit) {
  const auto visit_run = [&](std::uint32_t begin, std::uint32_t end) {
    for (std::uint32_t first = begin, next = 0; first < end; first = next) {
      next = first + 1;
      while (next < end && (mesh.triangles[next].flags & Triangle::continues_polygon)) ++next;
      visit(first, next - first);
    }
  };
  if (mesh.parts.empty()) visit_run(0, static_cast<std::uint32_t>(mesh.triangles.size()));
  for (const MeshPart& part : mesh.parts) {
    if (part.topology == Topology::triangles) visit_run(part.first, part.first + part.count);
  }
}

// Along the normal, and twice the area long. The sum depends only on the outline, not on the cuts.
// Doubles keep it from underflowing for a tiny model.
inline dvec3 area_vector(const Mesh& mesh, std::uint32_t first, std::uint32_t count) {
  dvec3 sum(0);
  for (const Triangle& triangle : std::span(mesh.triangles).subspan(first, count)) {
    const auto corner = [&](int i) { return dvec3(mesh.vertices[triangle.corners[i]].position); };
    sum += glm::cross(corner(1) - corner(0), corner(2) - corner(0));
  }
  return sum;
}

// The unit vector, or zero for a vector that has no direction.
inline vec3 unit_or_zero(dvec3 vector) {
  const double length = glm::length(vector);
  return length > 0 && length < infinity ? vec3(vector * (1 / length)) : vec3(0);
}

}  // namespace scanlight
