#include "rasterizer/plan/clusters.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <span>

#include "rasterizer/base/fixed_vector.h"

namespace scanlight {
namespace {

struct PlacedTriangle {
  std::uint32_t code;
  std::uint32_t index;
};

// Puts two zeros between each of ten bits.
std::uint32_t spread_bits(std::uint32_t bits) {
  bits = (bits | bits << 16U) & 0x030000ffU;
  bits = (bits | bits << 8U) & 0x0300f00fU;
  bits = (bits | bits << 4U) & 0x030c30c3U;
  return (bits | bits << 2U) & 0x09249249U;
}

void radix_sort(std::vector<PlacedTriangle>& items) {
  std::vector<PlacedTriangle> sorted(items.size());
  for (unsigned shift = 0; shift < 30; shift += 10) {
    std::array<std::uint32_t, 1024> starts{};
    for (const PlacedTriangle item : items) ++starts[item.code >> shift & 1023U];
    std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), 0U);
    for (const PlacedTriangle item : items) sorted[starts[item.code >> shift & 1023U]++] = item;
    items.swap(sorted);
  }
}

// Interleaving the bits of x, y and z gives Morton's order, in which neighbours in space stay close.
std::vector<PlacedTriangle> in_morton_order(const Mesh& mesh, const MeshPart& part, const Bounds& bounds) {
  const vec3 size = bounds.size();
  const float scale = 1023 / std::max({size.x, size.y, size.z});
  std::vector<PlacedTriangle> order(part.count);
  for (std::uint32_t i = 0; i < part.count; ++i) {
    vec3 sum(0);
    for (const std::uint32_t corner : mesh.triangles[part.first + i].corners)
      sum += mesh.vertices[corner].position;
    const vec3 cell = (sum / 3.0F - bounds.low) * scale;
    const auto bits = [](float place) {
      return spread_bits(place > 0 ? static_cast<std::uint32_t>(std::min(place, 1023.0F)) : 0);
    };
    order[i] = {bits(cell.x) | bits(cell.y) << 1U | bits(cell.z) << 2U, part.first + i};
  }
  if (part.count > Cluster::most_triangles) radix_sort(order);
  return order;
}

std::optional<dvec4> common_plane(const Mesh& mesh, std::span<const Triangle> triangles,
                                  const Bounds& bounds) {
  const auto corner = [&](const Triangle& triangle, int i) {
    return dvec3(mesh.vertices[triangle.corners[i]].position);
  };
  const double tolerance = 2e-6 * bounds.radius();
  std::optional<dvec4> plane;
  for (const Triangle& triangle : triangles) {
    if (!plane) plane = plane_through(corner(triangle, 0), corner(triangle, 1), corner(triangle, 2));
    for (int i = 0; i < 3 && plane; ++i) {
      if (!(std::abs(glm::dot(*plane, dvec4(corner(triangle, i), 1))) <= tolerance)) return {};
    }
  }
  return plane;
}

PartSummary summarize(const Mesh& mesh, const MeshPart& part) {
  PartSummary summary;
  const auto triangles = std::span(mesh.triangles).subspan(part.first, part.count);
  for (const Triangle& triangle : triangles) {
    for (const std::uint32_t corner : triangle.corners) {
      const Vertex& vertex = mesh.vertices[corner];
      summary.bounds.add(vertex.position);
      summary.first_vertex = std::min(summary.first_vertex, corner);
      summary.end_vertex = std::max(summary.end_vertex, corner + 1);
      if (vertex.normal == vec3(0)) summary.has_normals = false;
      if (!mesh.colors.empty() && mesh.colors[corner].a < 1) summary.has_vertex_alpha = true;
    }
  }
  summary.plane = common_plane(mesh, triangles, summary.bounds);
  return summary;
}

constexpr vec4 every_direction(0, 0, 0, 1);  // as a cone

void fit_box(Cluster& cluster, const Bounds& bounds) {
  cluster.center = bounds.center();
  cluster.half_size = 0.500001F * bounds.size() + 1e-6F * glm::abs(cluster.center);  // past any rounding
}

class ClusterBuilder {
 public:
  ClusterBuilder(const Mesh& mesh, ClusteredMesh& result)
      : mesh_(mesh), result_(result), copy_of_(mesh.vertices.size(), -1) {
    result.corners.assign(mesh.triangles.size(), 0);
    result.triangles.assign(mesh.triangles.size(), 0);
  }

  // Halves space, as an octree would, until few enough triangles are left.
  void add(std::span<const PlacedTriangle> triangles) {
    if (triangles.size() <= Cluster::most_triangles) return add_cluster(triangles);
    const std::uint32_t bit = std::bit_floor(triangles.front().code ^ triangles.back().code);
    const auto upper = std::partition_point(triangles.begin(), triangles.end(),
                                            [&](PlacedTriangle one) { return !(one.code & bit); });
    const std::size_t half = bit != 0 ? upper - triangles.begin() : triangles.size() / 2;
    add(triangles.first(half));
    add(triangles.subspan(half));
  }

  void finish() {
    open_cluster();
    for (int axis = 0; axis < 3; ++axis) {
      Scratch<float>& values = axis == 0 ? result_.x : axis == 1 ? result_.y : result_.z;
      values.assign(copied_.size(), 0);
      for (std::size_t i = 0; i < copied_.size(); ++i) values[i] = mesh_.vertices[copied_[i]].position[axis];
    }
    result_.originals = std::move(copied_);
  }

 private:
  Cluster& open_cluster() {
    const std::size_t index = result_.clusters.size();
    result_.clusters.resize(index + 1);
    return result_.clusters[index] = {vec3(0), static_cast<std::uint32_t>(copied_.size()), vec3(0), placed_};
  }

  void add_cluster(std::span<const PlacedTriangle> triangles) {
    Cluster& cluster = open_cluster();
    const auto first = static_cast<std::int32_t>(cluster.first_vertex);
    Bounds bounds;
    for (const PlacedTriangle triangle : triangles) {
      for (int i = 0; i < 3; ++i) {
        const std::uint32_t vertex = mesh_.triangles[triangle.index].corners[i];
        if (copy_of_[vertex] < first) {
          copy_of_[vertex] = static_cast<std::int32_t>(copied_.size());
          copied_.push_back(vertex);
          bounds.add(mesh_.vertices[vertex].position);
        }
        result_.corners[placed_] |= (copy_of_[vertex] - first) << i * Cluster::corner_bits;
      }
      result_.triangles[placed_++] = static_cast<std::int32_t>(triangle.index);
    }
    fit_box(cluster, bounds);
    result_.cones.resize(result_.clusters.size());
    result_.cones[result_.cones.size() - 1] = cone_around(triangles);
  }

  vec4 cone_around(std::span<const PlacedTriangle> triangles) const {
    FixedVector<vec3, Cluster::most_triangles> normals;
    Bounds box;
    for (const PlacedTriangle triangle : triangles) {
      const auto corner = [&](int i) {
        return dvec3(mesh_.vertices[mesh_.triangles[triangle.index].corners[i]].position);
      };
      if (const auto plane = plane_through(corner(0), corner(1), corner(2))) normals.push_back(*plane);
    }
    for (const vec3 normal : normals) box.add(normal);
    const vec3 axis = glm::normalize(box.center());
    float cosine = 1;
    for (const vec3 normal : normals) cosine = std::min(glm::dot(axis, normal), cosine);
    return cosine > 0.1F && !normals.empty() ? vec4(axis, std::sqrt(1.001F - cosine * cosine))
                                             : every_direction;
  }

  const Mesh& mesh_;
  ClusteredMesh& result_;
  std::vector<std::int32_t> copy_of_;  // each vertex's latest place in copied_
  std::vector<std::uint32_t> copied_;
  std::uint32_t placed_ = 0;
};

}  // namespace

std::optional<dvec4> plane_through(dvec3 a, dvec3 b, dvec3 c) {
  const dvec3 normal = glm::cross(b - a, c - a);
  const double length = glm::length(normal);
  if (!(length > 0)) return {};
  return dvec4(normal, -glm::dot(normal, a)) / length;
}

ClusteredMesh::ClusteredMesh(const Mesh& mesh) {
  ClusterBuilder builder(mesh, *this);
  for (const MeshPart& part : mesh.parts) {
    PartSummary& summary = parts.emplace_back(summarize(mesh, part));
    summary.first_cluster = static_cast<int>(clusters.size());
    if (part.count > 0) builder.add(in_morton_order(mesh, part, summary.bounds));
    summary.cluster_count = static_cast<int>(clusters.size()) - summary.first_cluster;
  }
  builder.finish();
}

void ClusteredMesh::refit(const Mesh& mesh) {
  for (std::size_t i = 0; i < parts.size(); ++i) {
    PartSummary& summary = parts[i];
    summary.bounds = {};
    for (int k = summary.first_cluster; k < summary.first_cluster + summary.cluster_count; ++k) {
      Bounds bounds;
      for (std::uint32_t copy = clusters[k].first_vertex; copy < clusters[k + 1].first_vertex; ++copy) {
        const vec3 position = mesh.vertices[originals[copy]].position;
        x[copy] = position.x;
        y[copy] = position.y;
        z[copy] = position.z;
        bounds.add(position);
      }
      fit_box(clusters[k], bounds);
      cones[k] = every_direction;
      summary.bounds.add(bounds);
    }
    const auto part = std::span(mesh.triangles).subspan(mesh.parts[i].first, mesh.parts[i].count);
    summary.plane = common_plane(mesh, part, summary.bounds);
  }
}

}  // namespace scanlight
