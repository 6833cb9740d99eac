#include "rasterizer/plan/edge_table.h"

#include <algorithm>
#include <tuple>

#include "rasterizer/scene/geometry/weld.h"

namespace scanlight {

std::vector<Side> sides_by_edge(const Mesh& mesh) {
  const std::vector<std::uint32_t> welded = weld_by_position(mesh.vertices);
  std::vector<Side> sides;
  sides.reserve(3 * mesh.triangles.size());
  for (const MeshPart& part : mesh.parts) {
    for (std::uint32_t triangle = part.first; triangle < part.first + part.count; ++triangle) {
      const auto& corners = mesh.triangles[triangle].corners;
      for (int i = 0; i < 3; ++i) {
        const std::uint32_t from = welded[corners[i]], to = welded[corners[(i + 1) % 3]];
        sides.push_back({std::min(from, to), std::max(from, to), triangle, from > to});
      }
    }
    std::sort(sides.end() - 3 * static_cast<std::ptrdiff_t>(part.count), sides.end(),
              [](const Side& a, const Side& b) { return std::tie(a.from, a.to) < std::tie(b.from, b.to); });
  }
  return sides;
}

}  // namespace scanlight
