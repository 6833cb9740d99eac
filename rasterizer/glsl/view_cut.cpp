#include "rasterizer/glsl/view_cut.h"

#include "rasterizer/core/clip.h"
#include "rasterizer/glsl/specialize.h"

namespace scanlight::glsl {
namespace {

// The sides keep w above 0. They stand well outside the picture, to spare wide lines and points.
constexpr std::array<dvec4, 6> view_planes{
    {core::near_side, core::far_side, {1, 0, 0, 2}, {-1, 0, 0, 2}, {0, 1, 0, 2}, {0, -1, 0, 2}}};

}  // namespace

ClusteredMesh cut_to_view(const Mesh& mesh, const PartSummary& whole, std::span<const dvec4> places,
                          const dmat4& clip_to_world) {
  const Topology topology = mesh.parts[0].topology;
  Mesh pieces;
  std::vector<std::int32_t> sources;
  for (std::int32_t index = 0; index < std::ssize(mesh.triangles); ++index) {
    std::vector<core::ClipVertex> polygon;
    for (const std::uint32_t corner : mesh.triangles[index].corners) polygon.push_back({places[corner], {}});
    for (const dvec4& plane : view_planes) polygon = core::clip(polygon, plane);

    const auto first = static_cast<std::uint32_t>(pieces.vertices.size());
    bool has_places = true;
    for (const core::ClipVertex& corner : polygon) {
      const dvec4 place = clip_to_world * (corner.position * dvec4(1, 1, depth_shrink, 1));
      has_places &= place.w > 0;  // not at the eye itself, and a number
      pieces.vertices.push_back({.position = place / place.w});
    }
    const std::size_t end =
        topology == Topology::triangles ? polygon.size() : std::min<std::size_t>(polygon.size(), 3);
    for (std::uint32_t i = 2; i < end && has_places; ++i) {
      pieces.triangles.push_back({{first, first + i - 1, first + i}});
      sources.push_back(index);
    }
  }
  pieces.parts = {{0, static_cast<std::uint32_t>(sources.size()), 0, topology}};

  ClusteredMesh cut(pieces);
  for (std::size_t i = 0; i < sources.size(); ++i) cut.triangles[i] = sources[cut.triangles[i]];
  PartSummary summary = whole;
  summary.cluster_count = cut.parts[0].cluster_count;
  summary.bounds.add(cut.parts[0].bounds);
  summary.plane.reset();
  cut.parts[0] = summary;
  return cut;
}

}  // namespace scanlight::glsl
