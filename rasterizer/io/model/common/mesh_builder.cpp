#include "rasterizer/io/model/common/mesh_builder.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "rasterizer/base/limits.h"
#include "rasterizer/io/model/common/triangulate.h"
#include "rasterizer/io/text/input.h"
#include "rasterizer/scene/geometry/polygons.h"

namespace scanlight {
namespace {

// Makes the mesh anew from runs of its triangles, joining neighbours that are alike into one part.
void keep_runs(Mesh& mesh, const std::vector<MeshPart>& runs) {
  const std::vector<Triangle> triangles = std::exchange(mesh.triangles, {});
  const std::vector<std::uint32_t> groups = std::exchange(mesh.smoothing_groups, {});
  mesh.triangles.reserve(triangles.size());
  mesh.parts.clear();
  for (const MeshPart& run : runs) {
    if (mesh.parts.empty() || mesh.parts.back().material != run.material ||
        mesh.parts.back().topology != run.topology) {
      mesh.parts.push_back(
          {static_cast<std::uint32_t>(mesh.triangles.size()), 0, run.material, run.topology});
    }
    mesh.parts.back().count += run.count;
    for (std::uint32_t t = run.first; t < run.first + run.count; ++t) {
      mesh.triangles.push_back(triangles[t]);
      if (!groups.empty()) mesh.smoothing_groups.push_back(groups[t]);
    }
  }
}

// Tells whether any face had to go.
bool drop_faces_at_infinity(Mesh& mesh) {
  const auto is_finite = [](const Vertex& vertex) { return fits_float(vertex.position); };
  if (std::all_of(mesh.vertices.begin(), mesh.vertices.end(), is_finite)) return false;
  std::vector<MeshPart> runs;
  for (const MeshPart& part : mesh.parts) {
    for (std::uint32_t t = part.first, end = part.first + part.count; t < end;) {
      const std::uint32_t first = t;
      bool finite = true;
      do {
        for (const std::uint32_t corner : mesh.triangles[t].corners)
          finite &= is_finite(mesh.vertices[corner]);
      } while (++t < end && (mesh.triangles[t].flags & Triangle::continues_polygon));
      if (finite) runs.push_back({first, t - first, part.material, part.topology});
    }
  }
  const std::size_t before = mesh.triangles.size();
  keep_runs(mesh, runs);
  return mesh.triangles.size() < before;
}

// A stray vertex would spoil the framing.
void drop_unused_vertices(Mesh& mesh, Rig& rig) {
  constexpr std::uint32_t unused = ~0U;
  std::vector<std::uint32_t> new_index(mesh.vertices.size(), unused);
  for (const Triangle& triangle : mesh.triangles) {
    for (const std::uint32_t corner : triangle.corners) new_index[corner] = 0;
  }
  if (std::ranges::find(new_index, unused) == new_index.end()) return;
  std::uint32_t kept = 0;
  for (std::uint32_t& index : new_index) {
    if (index != unused) index = kept++;
  }
  const auto close_ranks = [&](auto& values) {
    if (values.empty()) return;
    for (std::size_t i = 0; i < new_index.size(); ++i) {
      if (new_index[i] != unused) values[new_index[i]] = values[i];
    }
    values.resize(kept);
    if (kept < new_index.size() / 2) values.shrink_to_fit();
  };
  close_ranks(mesh.vertices);
  close_ranks(mesh.colors);
  close_ranks(mesh.second_uvs);
  close_ranks(mesh.tangents);
  for (Triangle& triangle : mesh.triangles) {
    for (std::uint32_t& corner : triangle.corners) corner = new_index[corner];
  }
  const auto renumber = [&](auto& entries) {
    for (auto& entry : entries) entry.vertex = new_index[entry.vertex];
    std::erase_if(entries, [](const auto& entry) { return entry.vertex == unused; });
  };
  std::ranges::for_each(rig.targets, renumber);
  renumber(rig.weights);
}

// Tells whether any value was not finite.
bool tidy_attributes(Mesh& mesh) {
  bool mended = false;
  const auto mend = [&](float& value) {
    if (std::isfinite(value)) return;
    value = 0;
    mended = true;
  };
  for (Vertex& vertex : mesh.vertices) {
    mended |= !fits_float(vertex.normal);
    if (vertex.normal != vec3(0)) vertex.normal = unit_or_zero(vertex.normal);
    mend(vertex.u);
    mend(vertex.v);
  }
  for (vec4& color : mesh.colors) {
    for (int channel = 0; channel < 4; ++channel) mend(color[channel]);
    color = glm::clamp(color, 0.0F, 1.0F);
  }
  for (vec2& uv : mesh.second_uvs) {
    mend(uv.x);
    mend(uv.y);
  }
  for (vec4& tangent : mesh.tangents) tangent = unit_tangent(tangent);
  return mended;
}

bool opposes_its_normals(std::span<const Triangle> polygon, std::span<const Vertex> vertices, dvec3 normal) {
  for (const Triangle& triangle : polygon) {
    for (const std::uint32_t corner : triangle.corners) {
      if (glm::dot(dvec3(vertices[corner].normal), normal) >= 0) return false;
    }
  }
  return true;
}

struct PolygonFaults {
  std::size_t triangles_without_area = 0;
  bool tangled = false;
  bool turned_over = false;
};

PolygonFaults mend_polygons(Mesh& mesh, bool trusts_winding) {
  PolygonFaults faults;
  for_each_polygon(mesh, [&](std::uint32_t first, std::uint32_t count) {
    const std::span polygon = std::span(mesh.triangles).subspan(first, count);
    const dvec3 normal = area_vector(mesh, first, count);
    if (normal == dvec3(0)) {
      for (std::uint32_t t = first; t < first + count; ++t) {
        faults.triangles_without_area += area_vector(mesh, t, 1) == dvec3(0);
      }
      return;
    }
    // A twisted quad may look crossed, but it has only two cuts and either will do.
    if (count > 1) faults.tangled |= !recut_if_concave(polygon, mesh.vertices, normal) && count > 2;
    if (!trusts_winding && opposes_its_normals(polygon, mesh.vertices, normal)) {
      std::for_each(polygon.begin(), polygon.end(), turn_over);
      faults.turned_over = true;
    }
  });
  return faults;
}

// File order decides ties in depth and numbers the triangles, so it is kept until parts get so many
// that drawing them would be slow.
void group_by_material(Mesh& mesh) {
  if (mesh.parts.size() <= 1000) return;
  std::vector<MeshPart> runs = mesh.parts;
  std::stable_sort(runs.begin(), runs.end(), [](const MeshPart& a, const MeshPart& b) {
    return std::pair(a.material, a.topology) < std::pair(b.material, b.topology);
  });
  keep_runs(mesh, runs);
}

}  // namespace

void check_triangle_limit(std::uint64_t count, std::string_view where) {
  if (count <= limits::triangles) return;
  throw Error(fmt::format("{}: {} triangles are past the limit of {} million", where, count,
                          limits::triangles / 1'000'000));
}

std::string past_triangle_limit(std::uint64_t count) {
  if (count <= limits::triangles) return "";
  return fmt::format(" (the limit is {} million triangles)", limits::triangles / 1'000'000);
}

vec4 unit_tangent(vec4 tangent) {
  const vec3 direction = unit_or_zero(vec3(tangent));
  return {direction == vec3(0) ? vec3(1, 0, 0) : direction, tangent.w < 0 ? -1 : 1};
}

void turn_over(Triangle& triangle) {
  std::swap(triangle.corners[1], triangle.corners[2]);
  constexpr std::uint32_t swapped_edges = Triangle::inner_edge(0) | Triangle::inner_edge(2);
  const std::uint32_t inner = triangle.flags & swapped_edges;
  if (inner != 0 && inner != swapped_edges) triangle.flags ^= swapped_edges;
}

void MeshBuilder::use_smoothing_group(std::uint32_t group) {
  mesh.smoothing_groups.resize(mesh.triangles.size(), smoothing_group_);
  smoothing_group_ = group;
  has_smoothing_groups_ = true;
}

Triangle& MeshBuilder::add(std::uint32_t a, std::uint32_t b, std::uint32_t c, Topology topology) {
  const auto count = static_cast<std::uint32_t>(mesh.triangles.size());
  if (count == limits::triangles) check_triangle_limit(count + 1, file_name_);
  if (mesh.parts.empty() || mesh.parts.back().material != material_ ||
      mesh.parts.back().topology != topology) {
    mesh.parts.push_back({count, 0, material_, topology});
  }
  ++mesh.parts.back().count;
  Triangle& triangle = mesh.triangles.emplace_back();
  triangle.corners = {a, b, c};
  return triangle;
}

// A fan will do until finish(), when the positions are known.
void MeshBuilder::add_polygon(std::span<const std::uint32_t> corners) {
  skipped_short_polygon_ |= corners.size() < 3;
  for (std::size_t i = 2; i < corners.size(); ++i) {
    Triangle& triangle = add(corners[0], corners[i - 1], corners[i], Topology::triangles);
    if (i > 2) triangle.flags |= Triangle::inner_edge(0) | Triangle::continues_polygon;
    if (i + 1 < corners.size()) triangle.flags |= Triangle::inner_edge(2);
  }
}

void MeshBuilder::add_face(std::span<const std::uint32_t> corners) {
  if (corners.size() == 1) return add_point(corners[0]);
  if (corners.size() == 2) return add_line(corners[0], corners[1]);
  add_polygon(corners);
}

// Every second triangle of a strip runs backwards. A repeated corner only joins two strips.
void MeshBuilder::add_strip(std::span<const std::uint32_t> corners) {
  for (std::size_t i = 2; i < corners.size(); ++i) {
    const std::uint32_t a = corners[i - 2], b = corners[i - 1 + i % 2], c = corners[i - i % 2];
    if (a != b && b != c && c != a) add(a, b, c, Topology::triangles);
  }
}

CenteredMesh MeshBuilder::finish(Warnings& warnings) && {
  const auto warn_if = [&](bool happened, std::string_view what) {
    if (happened) warn_once(warnings, file_name_, what);
  };
  if (has_smoothing_groups_) mesh.smoothing_groups.resize(mesh.triangles.size(), smoothing_group_);
  if (!mesh.colors.empty()) mesh.colors.resize(mesh.vertices.size(), vec4(1));
  if (!mesh.second_uvs.empty()) mesh.second_uvs.resize(mesh.vertices.size(), vec2(0));
  if (!mesh.tangents.empty()) mesh.tangents.resize(mesh.vertices.size(), vec4(0));

  warn_if(skipped_short_polygon_, "faces with fewer than three corners were skipped");
  warn_if(drop_faces_at_infinity(mesh), "faces with a coordinate that is NaN or infinite were skipped");
  drop_unused_vertices(mesh, rig);
  warn_if(tidy_attributes(mesh),
          "normals, colours or texture coordinates that are NaN or infinite were read as 0");
  const PolygonFaults faults = mend_polygons(mesh, trusts_winding);
  warn_if(faults.triangles_without_area > 0, "triangles with zero area are skipped in drawing");
  warn_if(faults.tangled, "polygons that cross themselves or are too intricate were cut up roughly");
  warn_if(faults.turned_over, turned_over_warning);
  const bool is_rigid = rig.targets.empty() && rig.weights.empty();
  if (mesh.triangles.empty() || (is_rigid && faults.triangles_without_area == mesh.triangles.size()))
    return {};

  group_by_material(mesh);
  mesh.finish();
  return {std::make_shared<const Mesh>(std::move(mesh)), origin_,
          is_rigid ? nullptr : std::make_shared<const Rig>(std::move(rig))};
}

}  // namespace scanlight
