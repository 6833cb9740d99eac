#include "rasterizer/transport/radiosity/hemicube.h"

#include <glm/matrix.hpp>

#include "rasterizer/base/fixed_vector.h"
#include "rasterizer/core/clip.h"
#include "rasterizer/core/scan.h"

namespace scanlight::transport {

std::array<Window, 5> hemicube_on(vec3 point, const mat3& axes, int cells, vec2 sample) {
  const float cell = 2 / static_cast<float>(cells);
  const auto side = [&](vec3 forward) {
    return Window{point, {glm::cross(forward, axes[2]), axes[2], forward}, {-1, 0}, cell, {cells, cells / 2},
                  sample};
  };
  return {Window{point, axes, vec2(-1), cell, ivec2(cells), sample}, side(axes[0]), side(axes[1]),
          side(-axes[0]), side(-axes[1])};
}

void ItemBuffer::draw(std::span<const Face> faces, const Window& window, float near_plane,
                      std::uint32_t luck) {
  cells_.assign(static_cast<std::size_t>(window.size.x) * window.size.y, {-infinity, -1});
  const mat3 to_view = glm::transpose(window.axes);
  for (int number = 0; number < std::ssize(faces); ++number) {
    const Face& face = faces[number];
    const auto seen = [&](int c) { return to_view * (face.corners[c] - window.eye); };
    if (face.sheer > 0 && Dice(luck, number).number() < face.sheer) continue;
    const std::array corners{seen(0), seen(1), seen(2)};
    if (std::max({corners[0].z, corners[1].z, corners[2].z}) > near_plane)
      draw_face(corners, to_view * face.normal, number, window, near_plane);
  }
}

// Stages 2 to 4 of core/: clip, scan and test.
void ItemBuffer::draw_face(const std::array<vec3, 3>& corners, vec3 normal, int face, const Window& window,
                           float near_plane) {
  const vec2 first = window.place_of(0, 0);
  const auto on_grid = [&](vec3 corner) {  // with each cell's sample at its centre
    return ((window.is_parallel ? vec2(corner) : vec2(corner) / corner.z) - first) / window.cell + 0.5F;
  };
  // Most faces of a fine mesh are outside the window, or fall between the samples.
  if (std::min({corners[0].z, corners[1].z, corners[2].z}) > near_plane) {
    const vec2 a = on_grid(corners[0]), b = on_grid(corners[1]), c = on_grid(corners[2]);
    const vec2 low = glm::ceil(glm::max(glm::min(a, glm::min(b, c)), 0.0F) - 0.501F),
               high = glm::min(glm::max(a, glm::max(b, c)), vec2(window.size)) - 0.499F;
    if (low.x > high.x || low.y > high.y) return;
  }

  FixedVector<dvec4, 9> polygon;  // x · w, y · w, depth and w, with x and y on the grid
  for (const dvec3 corner : corners) {
    const double w = window.is_parallel ? 1 : corner.z;
    polygon.push_back({(dvec2(corner) - dvec2(first) * w) / double{window.cell} + 0.5 * w, corner.z, w});
  }
  for (const dvec4 plane : {dvec4(0, 0, 1, 0), dvec4(1, 0, 0, 0), dvec4(0, 1, 0, 0),
                            dvec4(-1, 0, 0, window.size.x), dvec4(0, -1, 0, window.size.y)}) {
    const auto height = [&](dvec4 corner) { return glm::dot(plane, corner) - plane.z * near_plane; };
    if (std::ranges::any_of(polygon, [&](dvec4 corner) { return height(corner) < 0; }))
      polygon =
          core::clip_polygon(polygon, height, [](dvec4 a, dvec4 b, double t) { return glm::mix(a, b, t); });
  }

  const float offset = glm::dot(normal, corners[0]), facing = window.is_parallel ? normal.z : offset;
  if (facing == 0) return;
  const vec3 slopes = vec3(normal.x, normal.y, window.is_parallel ? -offset : normal.z) / facing;
  const auto projected = [&](std::size_t i) { return dvec2(polygon[i]) / polygon[i].w; };
  for (std::size_t i = 2; i < polygon.size(); ++i) {
    for (const Span span : core::scan_triangle({projected(0), projected(i - 1), projected(i)})) {
      if (span.y < 0 || span.y >= window.size.y) continue;
      for (int x = std::max(span.begin, 0); x < std::min(span.end, window.size.x); ++x) {
        const float nearness = glm::dot(slopes, vec3(window.place_of(x, span.y), 1));
        Cell& cell = cells_[static_cast<std::size_t>(span.y) * window.size.x + x];
        if (nearness > cell.nearness && (window.is_parallel || nearness > 0))
          cell = {nearness, side_of(face, facing > 0)};
      }
    }
  }
}

}  // namespace scanlight::transport
