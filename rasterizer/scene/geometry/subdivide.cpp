#include "rasterizer/scene/geometry/subdivide.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "rasterizer/scene/geometry/polygons.h"
#include "rasterizer/scene/geometry/weld.h"

namespace scanlight {
namespace {

class EdgeHalver {
 public:
  explicit EdgeHalver(Mesh& mesh) : mesh_(mesh), places_(weld_by_position(mesh.vertices)) {}

  bool mark(const EdgeTest& is_too_long) {
    for (const MeshPart& part : mesh_.parts) {
      if (part.topology != Topology::triangles) continue;
      for (const Triangle& triangle : std::span(mesh_.triangles).subspan(part.first, part.count)) {
        for (int i = 0; i < 3; ++i) {
          const std::uint32_t a = triangle.corners[i], b = triangle.corners[(i + 1) % 3];
          if (places_[a] != places_[b] && is_too_long(part, mesh_.vertices[a], mesh_.vertices[b]))
            marked_.insert(edge_between(places_[a], places_[b]));
        }
      }
    }
    return !marked_.empty();
  }

  void cut() {
    for (MeshPart& part : mesh_.parts) {
      const auto whole = std::span(mesh_.triangles).subspan(part.first, part.count);
      part.first = static_cast<std::uint32_t>(pieces_.size());
      if (part.topology == Topology::triangles) {
        for (const Triangle& triangle : whole) add_pieces(triangle);
      } else {
        pieces_.insert(pieces_.end(), whole.begin(), whole.end());
      }
      part.count = static_cast<std::uint32_t>(pieces_.size()) - part.first;
    }
    mesh_.triangles = std::move(pieces_);
    mesh_.smoothing_groups.clear();
  }

 private:
  bool is_marked(std::uint32_t a, std::uint32_t b) const {
    return std::max(a, b) < places_.size() && marked_.contains(edge_between(places_[a], places_[b]));
  }

  // Sums do not depend on their order, so both sides of a seam find the very same position.
  std::uint32_t middle_of(std::uint32_t a, std::uint32_t b) {
    const auto [middle, is_new] =
        middles_.try_emplace(edge_between(a, b), static_cast<std::uint32_t>(mesh_.vertices.size()));
    if (!is_new) return middle->second;
    const Vertex from = mesh_.vertices[a], to = mesh_.vertices[b];
    mesh_.vertices.push_back({(from.position + to.position) / 2.0F, (from.u + to.u) / 2,
                              unit_or_zero(from.normal + to.normal), (from.v + to.v) / 2});
    if (!mesh_.colors.empty()) mesh_.colors.push_back((mesh_.colors[a] + mesh_.colors[b]) / 2.0F);
    if (auto& uvs = mesh_.second_uvs; !uvs.empty()) uvs.push_back((uvs[a] + uvs[b]) / 2.0F);
    if (auto& tangents = mesh_.tangents; !tangents.empty())
      tangents.push_back(vec4(unit_or_zero(vec3(tangents[a] + tangents[b])), tangents[a].w));
    return middle->second;
  }

  // Cutting the longest edge first keeps the pieces from growing thin.
  void add_pieces(const Triangle& triangle) {
    int longest = -1;
    float most = -1;
    for (int i = 0; i < 3; ++i) {
      const std::uint32_t a = triangle.corners[i], b = triangle.corners[(i + 1) % 3];
      const float length = glm::distance(mesh_.vertices[a].position, mesh_.vertices[b].position);
      if (length <= most || !is_marked(a, b)) continue;
      longest = i;
      most = length;
    }
    if (longest < 0) return pieces_.push_back(triangle);
    const std::uint32_t a = triangle.corners[longest], b = triangle.corners[(longest + 1) % 3],
                        c = triangle.corners[(longest + 2) % 3];
    const std::uint32_t middle = middle_of(a, b);
    add_pieces({{a, middle, c}});
    add_pieces({{middle, b, c}});
  }

  Mesh& mesh_;
  std::vector<std::uint32_t> places_;
  std::unordered_set<std::uint64_t> marked_;                  // edges between places
  std::unordered_map<std::uint64_t, std::uint32_t> middles_;  // of edges between vertices
  std::vector<Triangle> pieces_;
};

}  // namespace

bool halve_edges(Mesh& mesh, const EdgeTest& is_too_long) {
  EdgeHalver halver(mesh);
  if (!halver.mark(is_too_long)) return false;
  halver.cut();
  return true;
}

}  // namespace scanlight
