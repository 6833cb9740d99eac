#include "rasterizer/plan/viewport.h"

#include <cmath>

#include "rasterizer/core/scan.h"

namespace scanlight {

Viewport::Viewport(const Lens& lens, ivec2 grid_size, vec2 sample)
    : size(grid_size),
      shift(0.5 - dvec2(sample)),
      to_screen(world_to_screen(lens, grid_size, sample)),
      limits{dvec4(0, 0, -1, -lens.range.near_plane) * lens.world_to_view,
             dvec4(0, 0, 1, lens.range.far_plane) * lens.world_to_view, no_limit} {}

dvec4 Viewport::on_whole_pixel(dvec4 screen) const {
  if (vertex_snap == VertexSnap::subpixel || !(screen.w > 0)) return screen;
  const dvec2 whole =
      core::whole_pixel(core::snap(dvec2(screen) / screen.w - shift), vertex_snap == VertexSnap::round);
  return {(whole + shift) * screen.w, screen.z, screen.w};
}

PlacedDraw::PlacedDraw(const Draw& source, const Viewport& target)
    : draw(&source),
      viewport(&target),
      to_screen(target.to_screen * source.precise_to_world),
      topology(source.shown_as(target.draw)) {
  for (std::size_t i = 0; i < limits.size(); ++i) limits[i] = target.limits[i] * source.precise_to_world;
  if (source.own_depth) {
    const dvec4 w = glm::transpose(to_screen)[3];
    limits = {w + source.own_depth->z, w - source.own_depth->z, Viewport::no_limit};
    for (int i = 0; i < 4; ++i) to_screen[i].z = source.own_depth->nearness[i];
  }

  const float width = topology == Topology::lines ? target.line_width : target.point_size;
  reach = topology != Topology::triangles ? static_cast<int>(std::ceil(width * subpixels / 2)) + 1
          : target.conservative           ? conservative_reach
                                          : 0;
  if (plots_lines()) reach = 2 * subpixels;
  reach += target.sample_reach + (target.vertex_snap == VertexSnap::subpixel ? 0 : subpixels);
  extent =
      extent_of(source.summary->bounds, to_screen, target.all(), 1 + static_cast<double>(reach) / subpixels);
}

Region extent_of(const Bounds& box, const dmat4& to_screen, Region all, double margin) {
  dvec2 low(infinity), high(-infinity);
  int behind = 0;
  for (int i = 0; i < 8; ++i) {
    const dvec4 corner = to_screen * dvec4(box.corner(i), 1);
    behind += !(corner.w > 0);
    low = glm::min(low, dvec2(corner) / corner.w);
    high = glm::max(high, dvec2(corner) / corner.w);
  }
  if (behind > 0) return behind == 8 ? Region{} : all;
  const ivec2 first(glm::clamp(glm::floor(low - margin), -1.0, 1e6)),
      end(glm::clamp(glm::ceil(high + margin), -1.0, 1e6));
  return all.within({first.x, first.y, end.x, end.y});
}

}  // namespace scanlight
