#include "rasterizer/scene/shapes/lathe.h"

#include <algorithm>
#include <cmath>

#include "rasterizer/base/error.h"
#include "rasterizer/scene/shapes.h"

namespace scanlight {
namespace {

Vertex turned(const OutlinePoint& point, std::int64_t step, std::int64_t steps) {
  const vec2 turn = -point_on_circle(step, steps);
  const auto swing = [&](vec2 flat) { return vec3(flat.x * turn.y, flat.y, flat.x * turn.x); };
  return {swing(point.position), static_cast<float>(step) / static_cast<float>(steps), swing(point.normal),
          point.v};
}

// Triangles from a ring to a point on the axis. Each has its own tip, with the u and normal of its middle.
void add_tip(Mesh& mesh, const OutlinePoint& tip, std::uint32_t ring, int segments, bool ring_first) {
  for (int i = 0; i < segments; ++i) {
    const std::uint32_t a = ring + i, b = a + 1;
    const auto point = static_cast<std::uint32_t>(mesh.vertices.size());
    mesh.vertices.push_back(turned(tip, 2 * i + 1, 2 * std::int64_t{segments}));
    mesh.triangles.push_back({ring_first ? std::array{a, b, point} : std::array{b, a, point}});
  }
}

// The direction of the curve at a point: along the chord of its neighbours, or level at a round pole.
vec2 direction_at(std::span<const vec2> run, std::size_t i) {
  const vec2 before = i > 0 ? glm::normalize(run[i] - run[i - 1]) : vec2(0);
  const vec2 after = i + 1 < run.size() ? glm::normalize(run[i + 1] - run[i]) : vec2(0);
  vec2 direction = before + after;
  if (run[i].x == 0 && run.size() > 2 && direction.x != 0) direction.y = 0;
  return glm::length(direction) > 1e-6F ? glm::normalize(direction) : after;
}

// Cubic Hermite arcs through a run of points that has no corner. v is left as the length so far.
std::vector<OutlinePoint> smooth_outline(std::span<const vec2> run, int rings, float& length) {
  std::vector<OutlinePoint> outline;
  if (run.size() == 2 && run[0].y == run[1].y) rings = 1;  // a flat ring gains nothing from cuts
  for (std::size_t i = 0; i + 1 < run.size(); ++i) {
    const vec2 from = run[i], chord = run[i + 1] - from;
    const vec2 start = direction_at(run, i) * glm::length(chord);
    const vec2 end = direction_at(run, i + 1) * glm::length(chord);
    const vec2 square = 3.0F * chord - 2.0F * start - end, cube = start + end - 2.0F * chord;
    for (int ring = i == 0 ? 0 : 1; ring <= rings; ++ring) {
      const float t = static_cast<float>(ring) / static_cast<float>(rings);
      const vec2 position = ring == rings ? run[i + 1] : from + t * (start + t * (square + t * cube));
      vec2 tangent = start + t * (2.0F * square + 3 * t * cube);
      if (tangent == vec2(0)) tangent = chord;
      if (!outline.empty()) length += glm::distance(position, outline.back().position);
      outline.push_back({position, glm::normalize(vec2(tangent.y, -tangent.x)), length});
    }
  }
  return outline;
}

// Proportional to the volume swept, and negative when the outside lies to the left of the path.
float swept_volume(std::span<const vec2> profile) {
  float volume = 0;
  for (std::size_t i = 0; i + 1 < profile.size(); ++i) {
    const vec2 a = profile[i], b = profile[i + 1];
    volume += (a.x * a.x + a.x * b.x + b.x * b.x) * (b.y - a.y);
  }
  return volume;
}

}  // namespace

vec2 point_on_circle(std::int64_t step, std::int64_t steps) {
  const double angle = 2 * std::numbers::pi * static_cast<double>(step % steps) / static_cast<double>(steps);
  const auto cleaned = [](double value) { return std::abs(value) < 1e-15 ? 0 : value; };
  return {cleaned(std::cos(angle)), cleaned(std::sin(angle))};
}

void add_revolved(Mesh& mesh, std::span<const OutlinePoint> outline, int segments) {
  const bool first_is_tip = outline.front().position.x == 0, last_is_tip = outline.back().position.x == 0;
  const std::size_t skipped = first_is_tip ? 1 : 0;
  const auto body = outline.subspan(skipped, outline.size() - skipped - (last_is_tip ? 1 : 0));
  if (body.empty()) return;

  const auto first_ring = static_cast<std::uint32_t>(mesh.vertices.size());
  add_sheet(mesh, segments, static_cast<int>(body.size()) - 1,
            [&](int segment, int ring) { return turned(body[ring], segment, segments); });
  const auto last_ring = static_cast<std::uint32_t>(mesh.vertices.size()) - segments - 1;
  if (first_is_tip) add_tip(mesh, outline.front(), first_ring, segments, false);
  if (last_is_tip) add_tip(mesh, outline.back(), last_ring, segments, true);
}

void add_disc(Mesh& mesh, float y, int segments) {
  const auto center = static_cast<std::uint32_t>(mesh.vertices.size());
  mesh.vertices.push_back({{0, y, 0}, 0.5F, {0, y, 0}, 0.5F});
  for (int i = 0; i < segments; ++i) {
    const vec3 rim = turned({{1, y}, {0, y}, 0}, i, segments).position;
    mesh.vertices.push_back({rim, (1 + rim.x) / 2, {0, y, 0}, (1 - y * rim.z) / 2});
    const std::uint32_t a = center + 1 + i, b = center + 1 + (i + 1) % segments;
    const std::uint32_t spokes = Triangle::inner_edge(0) | Triangle::inner_edge(2);
    mesh.triangles.push_back({y > 0 ? std::array{center, a, b} : std::array{center, b, a},
                              i == 0 ? spokes : spokes | Triangle::continues_polygon});
  }
}

void add_lathe(Mesh& mesh, std::span<const vec2> profile, int segments, int rings) {
  std::vector<vec2> points(profile.begin(), profile.end());
  if (std::ranges::any_of(points, [](vec2 point) { return point.x < 0; })) {
    throw Error("a profile's points are [radius, y], and no radius may be below 0");
  }
  if (swept_volume(points) < 0) std::ranges::reverse(points);

  float length = 0;
  const std::size_t first_vertex = mesh.vertices.size();
  for (std::size_t begin = 0, end = 1; begin < points.size(); ++end) {
    if (end < points.size() && glm::distance(points[end], points[end - 1]) > 0) continue;
    const auto run = std::span(points).subspan(begin, end - begin);
    if (run.size() > 1) add_revolved(mesh, smooth_outline(run, rings, length), segments);
    begin = end;
  }
  if (mesh.vertices.size() == first_vertex)
    throw Error("a profile needs two different points, one off the axis");
  for (Vertex& vertex : std::span(mesh.vertices).subspan(first_vertex)) vertex.v /= length;
}

}  // namespace scanlight
