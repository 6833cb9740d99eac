#include <algorithm>

#include "rasterizer/core/transform.h"
#include "rasterizer/inspect/common/number_text.h"
#include "rasterizer/inspect/steps/cut_geometry.h"
#include "rasterizer/inspect/steps/diagrams.h"

namespace scanlight {

dmat4 toward_cube(const Projector& projector, double amount) {
  const auto [near_plane, far_plane] = projector.range;
  const double middle = (near_plane + far_plane) / 2;
  const std::array<vec3, 4> back = projector.section(far_plane);
  const double extent =
      std::max({far_plane - near_plane, 0.8 * (back[2].x - back[0].x), 1.0 * (back[2].y - back[0].y)});
  const dmat4 as_it_is = core::scaling(dvec3(2.6 / extent)) * core::translation({0, 0, middle});
  // Any multiple of P gives the same cube. This one has w = 1 halfway back, as the other has everywhere.
  const dmat4 as_cube =
      core::scaling({1, 1, -1}) * projector.projection / (projector.perspective ? middle : 1);
  return as_it_is * (1 - amount) + as_cube * amount;
}

Diagram cube_diagram(const DrawnScene& drawn, double amount, const Theme& theme) {
  const Projector& projector = drawn.projector;
  const auto [near_plane, far_plane] = projector.range;
  const auto section = [&](double depth, double how_far) {
    std::array<vec3, 4> corners = projector.section(depth);
    for (vec3& corner : corners)
      corner = core::divide_by_w(toward_cube(projector, how_far) * dvec4(corner, 1));
    return corners;
  };
  Diagram diagram{.theme = theme, .seen_from = glm::normalize(vec3(1, 0.36F, 0.5F)), .fov = 20};
  add_warped(diagram, drawn, toward_cube(projector, amount) * projector.view);

  const std::array<vec3, 4> front = section(near_plane, amount), back = section(far_plane, amount);
  for (int quarter = 1; quarter < 4; ++quarter)
    diagram.add_outline(section(glm::mix(near_plane, far_plane, quarter / 4.0), amount),
                        palette::faded(theme.plane, 0.45F), 0.5F);
  for (int i = 0; i < 4; ++i) diagram.add_rod(front[i], back[i], theme.ink);
  diagram.add_outline(front, theme.plane, 1.2F);
  diagram.add_outline(back, theme.plane, 1.2F);

  const vec3 middle = (front[0] + front[2]) / 2.0F;
  diagram.add_arrow(middle + vec3(0, 0, 0.9F), middle + vec3(0, 0, 0.25F), theme.ink, 1.6F);
  diagram.labels = {
      {amount == 1 ? "near: z = −1" : "near = " + number_text(near_plane, 3),
       front[3],
       theme.plane,
       {-1, -1}},
      {amount == 1 ? "far: z = 1" : "far = " + number_text(far_plane, 3), back[2], theme.plane, {1, -1}},
      {"the camera looks", middle + vec3(0, 0, 0.9F), theme.ink, {0, 1}}};

  // The same for every amount, so that the view holds still.
  for (const double how_far : {0.0, 1.0})
    for (const double depth : {near_plane, far_plane})
      for (const vec3 corner : section(depth, how_far)) diagram.framed.push_back(corner);
  diagram.framed.emplace_back(0, 0, 2.3F);
  return diagram;
}

}  // namespace scanlight
