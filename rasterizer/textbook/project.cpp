// Stages 1 and 2: from the mesh to an outline on the screen.
#include "rasterizer/textbook/geometry.h"

namespace scanlight::textbook {
namespace {

// The sides are clipped well outside the picture, so that no wide point is lost and no cut shows. Spans are
// simply cut short at the picture's edge.
std::vector<dvec4> sides_around(ivec2 size, double margin = 64) {
  const dvec2 reach = 2.0 + 2 * margin / dvec2(size);
  return {{1, 0, 0, reach.x}, {-1, 0, 0, reach.x}, {0, 1, 0, reach.y}, {0, -1, 0, reach.y}};
}

// How far a vertex must move on the screen, times w, to lie on a whole pixel. One behind the eye stays.
dvec2 move_to_whole_pixel(const Stages& stages, const View& view, dvec4 clip) {
  if (view.vertex_snap == VertexSnap::subpixel || !(clip.w > 0)) return dvec2(0);
  const dvec2 place = dvec2(view.cube_to_screen * dvec4(stages.divide_by_w(clip), 1)) - view.shift;
  return (stages.whole_pixel(stages.snap(place), view.vertex_snap == VertexSnap::round) - place) * clip.w;
}

}  // namespace

bool has_lines_by(LineRule rule, const FramePlan& plan) {
  return plan.settings.lines == rule && std::ranges::any_of(plan.draws, [&](const Draw& draw) {
           return draw.shown_as(plan.settings.draw) == Topology::lines;
         });
}

View camera_view(const Stages& stages, const FramePlan& plan) {
  const Camera& camera = plan.scene->camera;
  const Settings& settings = plan.settings;
  const double aspect =
      camera.aspect ? *camera.aspect : static_cast<double>(settings.size.x) / settings.size.y;
  const auto [near_plane, far_plane] = plan.lens.range;
  const dmat4 world_to_view = stages.look_at(dvec3(0), dvec3(camera.target) - plan.eye, usable_up(camera));
  const dmat4 view_to_clip = plan.lens.parallel
                                 ? stages.orthographic(camera.height, aspect, near_plane, far_plane)
                                 : stages.perspective(camera.fov, aspect, near_plane, far_plane);

  const bool plots_lines = has_lines_by(LineRule::bresenham, plan);
  const dvec2 shift = 0.5 - dvec2(settings.pixel_center);
  View view{
      .size = settings.size,
      .world_to_clip = translation({-camera.shift, 0}) * view_to_clip * world_to_view,
      .cube_to_screen = translation({shift, 0}) * stages.viewport(settings.size),
      // A cut end moves to a whole pixel under Bresenham's rule, and so tilts the line, unless it is far off.
      .planes = sides_around(settings.size, plots_lines ? 8192 : 64),
      .draw = settings.draw,
      .point_size = settings.point_size,
      .vertex_snap = settings.vertex_snap,
      .lines = settings.lines,
      .shift = shift};
  view.planes.insert(view.planes.begin(), {near_side, far_side});
  if (plan.is_affine()) view.affine = plan.lens;
  return view;
}

// A caster counts however far away it is, so there is no far plane; and for a sun no near one.
View view_from_light(const Stages& stages, const Lens& lens, ivec2 size) {
  View view{size, world_to_clip(lens), stages.viewport(size), sides_around(size)};
  if (!lens.parallel) view.planes.insert(view.planes.begin(), near_side);
  return view;
}

vec3 WorldTriangle::plane_normal() const {
  return normalize_any(cross(positions[1] - positions[0], positions[2] - positions[0]));
}

WorldTriangle in_world(const Draw& draw, int number) {
  WorldTriangle triangle{draw, number, draw.triangle(number), {}};
  const Corners<Vertex> vertices = triangle.corners_in(draw.mesh->vertices);
  for (int i = 0; i < 3; ++i) triangle.positions[i] = draw.precise_to_world * dvec4(vertices[i].position, 1);
  return triangle;
}

Outline project(const Stages& stages, const View& view, const WorldTriangle& triangle) {
  std::vector<ClipVertex> polygon(3);
  glm::dmat3x2 moves{};
  for (int i = 0; i < 3; ++i) {
    dvec4 clip = view.world_to_clip * dvec4(triangle.positions[i], 1);
    if (const auto& own = triangle.draw.own_depth)
      clip.z = dot(own->z, dvec4(triangle.corners_in(triangle.draw.mesh->vertices)[i].position, 1));
    polygon[i] = {clip, dmat3(1)[i]};
    moves[i] = move_to_whole_pixel(stages, view, clip);
  }
  for (const dvec4 plane : view.planes) polygon = stages.clip(polygon, plane);

  Outline outline;
  std::vector<dvec2> snapped;
  for (const auto& [position, weights] : polygon) {
    const dvec3 on_screen = view.cube_to_screen * dvec4(stages.divide_by_w(position), 1);
    if (!(glm::length(dvec2(on_screen)) < 1e6)) return {};  // only a faulty stage gives such a place
    dvec2 drawn_at = on_screen;
    if (view.vertex_snap != VertexSnap::subpixel) drawn_at += moves * weights / position.w;
    outline.corners.push_back({on_screen, on_screen.z, position.w, weights, drawn_at});
    snapped.push_back(stages.snap(drawn_at));
  }
  // A mirror turns the corners round, and the front is still the front.
  outline.is_back = triangle.draw.has_area() && stages.is_back_face(snapped) != triangle.draw.mirrored;
  return outline;
}

}  // namespace scanlight::textbook
