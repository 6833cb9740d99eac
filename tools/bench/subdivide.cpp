#include "tools/bench/subdivide.h"

#include <map>
#include <unordered_map>

#include "rasterizer/scene/geometry/normals.h"

namespace scanlight::bench {
namespace {

// Cutting each edge in three makes nine triangles. Every other time one of those is cut in three again,
// which gives eleven and leaves the edges to match their neighbours'.
class Subdivider {
 public:
  explicit Subdivider(const Mesh& coarse) {
    fine_.vertices = coarse.vertices;
    fine_.colors = coarse.colors;
    fine_.has_uv = coarse.has_uv;
    for (MeshPart part : coarse.parts) {
      const auto first = static_cast<std::uint32_t>(fine_.triangles.size());
      for (std::uint32_t i = part.first; i < part.first + part.count; ++i) {
        if (part.topology == Topology::triangles) {
          cut(coarse.triangles[i], i % 2 == 1);
        } else {
          fine_.triangles.push_back(coarse.triangles[i]);
        }
      }
      part.first = first;
      part.count = static_cast<std::uint32_t>(fine_.triangles.size()) - first;
      fine_.parts.push_back(part);
    }
    fine_.finish();
  }

  Mesh take() { return std::move(fine_); }

 private:
  using Index = std::uint32_t;

  Index add_mean(Index a, Index b, Index c) {
    const Vertex p = fine_.vertices[a], q = fine_.vertices[b], r = fine_.vertices[c];
    const vec3 normal = p.normal + q.normal + r.normal;
    fine_.vertices.push_back({(p.position + q.position + r.position) / 3.0F, (p.u + q.u + r.u) / 3,
                              normal == vec3(0) ? p.normal : glm::normalize(normal), (p.v + q.v + r.v) / 3});
    if (!fine_.colors.empty())
      fine_.colors.push_back((fine_.colors[a] + fine_.colors[b] + fine_.colors[c]) / 3.0F);
    return static_cast<Index>(fine_.vertices.size() - 1);
  }

  // A third of the way along an edge. The triangles on both sides of it get the same vertex.
  Index third(Index from, Index to) {
    const auto [entry, is_new] = thirds_.try_emplace(std::uint64_t{from} << 32 | to);
    if (is_new) entry->second = add_mean(from, from, to);
    return entry->second;
  }

  void cut(const Triangle& triangle, bool into_eleven) {
    const auto add = [&](Index p, Index q, Index r) {
      fine_.triangles.push_back({{p, q, r}, Triangle::continues_polygon});
    };
    const std::size_t first = fine_.triangles.size();
    const Index center = add_mean(triangle.corners[0], triangle.corners[1], triangle.corners[2]);
    for (int corner = 0; corner < 3; ++corner) {
      const Index a = triangle.corners[corner], b = triangle.corners[(corner + 1) % 3],
                  c = triangle.corners[(corner + 2) % 3];
      const Index ab = third(a, b), ac = third(a, c);
      add(ab, third(b, a), center);
      add(ab, center, ac);
      if (corner > 0 || !into_eleven) {
        add(a, ab, ac);
        continue;
      }
      const Index middle = add_mean(a, ab, ac);
      add(a, ab, middle);
      add(ab, ac, middle);
      add(ac, a, middle);
    }
    fine_.triangles[first].flags = triangle.flags & Triangle::continues_polygon;
  }

  Mesh fine_;
  std::unordered_map<std::uint64_t, Index> thirds_;
};

}  // namespace

Scene with_tenfold_triangles(Scene scene) {
  std::map<std::shared_ptr<const Mesh>, std::shared_ptr<const Mesh>> made;
  for (Object& object : scene.objects) {
    std::shared_ptr<const Mesh>& fine = made[object.mesh];
    if (!fine) {
      const Mesh coarse = with_normals(*object.mesh, scene.settings.normals, scene.settings.crease_angle);
      fine = std::make_shared<Mesh>(Subdivider(coarse).take());
    }
    object.mesh = fine;
  }
  scene.settings.normals = Normals::file;
  return scene;
}

}  // namespace scanlight::bench
