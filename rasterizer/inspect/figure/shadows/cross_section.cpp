#include "rasterizer/inspect/figure/shadows/cross_section.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "rasterizer/inspect/draw/plane_geometry.h"
#include "rasterizer/inspect/steps/stripped_scenes.h"

namespace scanlight {
namespace {

using CutPiece = std::array<dvec2, 2>;

// Ends that are within about `near` of each other are one.
std::vector<std::vector<dvec2>> joined_pieces(const std::vector<CutPiece>& pieces, double near) {
  const auto key = [&](dvec2 point) {
    return std::pair(std::llround(point.x / near + 0.37), std::llround(point.y / near + 0.37));
  };
  std::multimap<std::pair<long long, long long>, std::size_t> ends;
  std::vector<bool> used(pieces.size());
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    used[i] = key(pieces[i][0]) == key(pieces[i][1]);
    for (const dvec2 end : pieces[i]) ends.emplace(key(end), i);
  }
  const auto extend = [&](std::vector<dvec2>& line) {
    while (line.size() < 3 || key(line.back()) != key(line.front())) {
      const auto [first, last] = ends.equal_range(key(line.back()));
      const auto next = std::find_if(first, last, [&](const auto& end) { return !used[end.second]; });
      if (next == last) return;
      used[next->second] = true;
      const auto& [a, b] = pieces[next->second];
      line.push_back(key(a) == key(line.back()) ? b : a);
    }
    line.back() = line.front();
  };
  std::vector<std::vector<dvec2>> lines;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    if (used[i]) continue;
    used[i] = true;
    std::vector<dvec2>& line = lines.emplace_back(pieces[i].begin(), pieces[i].end());
    extend(line);
    std::ranges::reverse(line);
    extend(line);
  }
  return lines;
}

}  // namespace

CrossSection::CrossSection(const DrawnScene& drawn, dvec3 through, dvec3 right, dvec3 upward)
    : origin(through), x(right), y(upward) {
  const dmat4 to_plane = glm::inverse(dmat4({x, 0}, {y, 0}, {glm::cross(x, y), 0}, {origin, 1}));
  std::vector<double> heights;
  for (const Object& object : drawn.scene.objects) {
    if (object.local_to_clip || object.decal || object.mesh->parts.empty()) continue;
    const Mesh& mesh = *object.mesh;
    const dmat4 placement = to_plane * dmat4(object.local_to_world);
    const dvec4 plane = glm::transpose(placement)[2];
    heights.clear();
    for (const Vertex& vertex : mesh.vertices)
      heights.push_back(plane.x * vertex.position.x + plane.y * vertex.position.y +
                        plane.z * vertex.position.z + plane.w);

    // Always from below, so that two triangles cut their common edge at the very same point.
    const auto cut = [&](std::uint32_t below, std::uint32_t above) {
      const double t = heights[below] / (heights[below] - heights[above]);
      return dvec2(
          placement *
          dvec4(glm::mix(dvec3(mesh.vertices[below].position), dvec3(mesh.vertices[above].position), t), 1));
    };
    std::vector<CutPiece> pieces;
    for (const Triangle& triangle : mesh.triangles) {
      CutPiece piece{};
      bool is_cut = false;
      for (int c = 0; c < 3; ++c) {
        const std::uint32_t a = triangle.corners[c], b = triangle.corners[(c + 1) % 3];
        if (heights[a] < 0 && heights[b] >= 0) piece[0] = cut(a, b), is_cut = true;
        if (heights[b] < 0 && heights[a] >= 0) piece[1] = cut(b, a);
      }
      if (is_cut) pieces.push_back(piece);
    }
    if (pieces.empty()) continue;
    const vec3 color = overall_color(object.material_of(mesh.parts.front()), drawn.scene.settings.gamma);
    const double near = 2e-5 * mesh.bounds.transformed(object.local_to_world).radius();
    for (std::vector<dvec2>& points : joined_pieces(pieces, near))
      outlines.push_back({std::move(points), to_rgba8(vec4(color, 1)), object.casts_shadow});
  }
}

std::optional<double> ray_crossing(dvec2 from, dvec2 direction, dvec2 a, dvec2 b) {
  const double first = cross_of(direction, a - from), second = cross_of(direction, b - from);
  if ((first < 0) == (second < 0)) return std::nullopt;
  return glm::dot(glm::mix(a, b, first / (first - second)) - from, direction) /
         glm::dot(direction, direction);
}

std::optional<CrossSection::Hit> CrossSection::cast(dvec2 from, dvec2 direction, double least, double most,
                                                    bool casters_only) const {
  std::optional<Hit> nearest;
  for (std::size_t o = 0; o < outlines.size(); ++o) {
    if (casters_only && !outlines[o].casts_shadow) continue;
    const std::vector<dvec2>& points = outlines[o].points;
    for (std::size_t i = 0; i + 1 < points.size(); ++i) {
      const std::optional<double> along = ray_crossing(from, direction, points[i], points[i + 1]);
      if (along && *along > least && *along < most)
        most = *along, nearest = Hit{o, i, most, from + most * direction};
    }
  }
  return nearest;
}

}  // namespace scanlight
