#include "rasterizer/plan/lens.h"

#include <glm/matrix.hpp>

namespace scanlight {

PixelRays rays_of(const Lens& lens, ivec2 size, vec2 sample) {
  const dmat3 to_world = glm::transpose(dmat3(lens.world_to_view));
  const dvec3 eye = to_world * -dvec3(lens.world_to_view[3]);
  const dvec2 pixel = (lens.high - lens.low) / dvec2(size.x, -size.y);
  const ivec2 middle = size / 2;
  const dvec3 aside =
      to_world * dvec3(dvec2(lens.low.x, lens.high.y) + (dvec2(middle) + dvec2(sample)) * pixel, 0);
  return {.origin = lens.parallel ? eye + aside : eye,
          .direction = lens.parallel ? -to_world[2] : aside - to_world[2],
          .per_x = to_world[0] * pixel.x,
          .per_y = to_world[1] * pixel.y,
          .middle = middle,
          .parallel = lens.parallel};
}

dmat4 world_to_screen(const Lens& lens, ivec2 size, vec2 sample) {
  const auto [near_plane, far_plane] = lens.range;
  const dvec2 scale = dvec2(size.x, -size.y) / (lens.high - lens.low);
  const dvec2 shift = 0.5 - dvec2(sample) - dvec2(lens.low.x, lens.high.y) * scale;

  const dvec4 w = lens.parallel ? dvec4(0, 0, 0, 1) : dvec4(0, 0, -1, 0);
  const dvec4 x = dvec4(scale.x, 0, 0, 0) + shift.x * w;
  const dvec4 y = dvec4(0, scale.y, 0, 0) + shift.y * w;
  const dvec4 nearness =
      lens.parallel ? dvec4(0, 0, 1, far_plane) / (far_plane - near_plane) : dvec4(0, 0, 0, near_plane);
  return glm::transpose(dmat4(x, y, nearness, w)) * lens.world_to_view;
}

dmat4 world_to_clip(const Lens& lens) {
  const dmat4 rows = glm::transpose(world_to_screen(lens, ivec2(2)));
  return glm::transpose(dmat4(rows[0] - rows[3], rows[3] - rows[1], rows[3] - 2.0 * rows[2], rows[3]));
}

dvec3 seen_through(const Lens& lens, dvec3 point) {
  const dvec3 seen = lens.world_to_view * dvec4(point, 1);
  return {lens.parallel ? dvec2(seen) : dvec2(seen) / -seen.z, -seen.z};
}

double depth_of(const Lens& lens, double nearness) {
  const auto [near_plane, far_plane] = lens.range;
  return lens.parallel ? far_plane - nearness * (far_plane - near_plane) : near_plane / nearness;
}

}  // namespace scanlight
