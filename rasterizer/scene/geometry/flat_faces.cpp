#include "rasterizer/scene/geometry/flat_faces.h"

#include <algorithm>
#include <numeric>

#include "rasterizer/scene/geometry/polygons.h"

namespace scanlight {

FlatFaces::FlatFaces(const Mesh& mesh, std::span<const std::uint32_t> corners,
                     std::span<const std::uint32_t> starts)
    : patches_(mesh.triangles.size()), areas_(patches_.size()), is_flat_face_(patches_.size()) {
  constexpr float most_tilt = 1e-3F;       // in radians: what rounding a file's coordinates does
  constexpr double least_share = 1e-3;     // of the mesh's area
  constexpr std::size_t most_planes = 16;  // that are kept in mind at one point

  std::vector<vec3> normals(patches_.size());
  for (std::uint32_t t = 0; t < patches_.size(); ++t) {
    const dvec3 area = area_vector(mesh, t, 1);
    areas_[t] = glm::length(area) / 2;
    normals[t] = areas_[t] > 0 ? vec3(area * (0.5 / areas_[t])) : vec3(0);
  }
  const double total = std::accumulate(areas_.begin(), areas_.end(), 0.0);

  std::iota(patches_.begin(), patches_.end(), 0);
  for (std::size_t point = 0; point + 1 < starts.size(); ++point) {
    for (std::size_t i = starts[point] + 1; i < starts[point + 1]; ++i) {
      const std::uint32_t triangle = corners[i] / 3;
      for (std::size_t j = i; j-- > starts[point] && i - j <= most_planes;) {
        const vec3 tilt = normals[triangle] - normals[corners[j] / 3];
        if (!(glm::dot(tilt, tilt) < most_tilt * most_tilt)) continue;
        const std::uint32_t a = find_patch(triangle), b = find_patch(corners[j] / 3);
        patches_[std::max(a, b)] = std::min(a, b);
        break;
      }
    }
  }

  for (std::uint32_t t = 0; t < patches_.size(); ++t) {
    const std::uint32_t patch = patches_[t] = patches_[patches_[t]];
    if (patch == t) continue;
    areas_[patch] += areas_[t];
    is_flat_face_[patch] = areas_[patch] > least_share * total;
  }
}

std::uint32_t FlatFaces::find_patch(std::uint32_t triangle) {
  while (patches_[triangle] != triangle) triangle = patches_[triangle] = patches_[patches_[triangle]];
  return triangle;
}

}  // namespace scanlight
