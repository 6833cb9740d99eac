#include "rasterizer/plan/light_view.h"

#include <glm/ext/matrix_transform.hpp>
#include <span>

#include "rasterizer/base/error.h"
#include "rasterizer/base/fixed_vector.h"
#include "rasterizer/core/clip.h"

namespace scanlight {
namespace {

constexpr std::size_t most_draws_apart = 64;  // in a larger scene, one box stands for them all
constexpr double widest_single_view = 0.5;    // the cosine of a spot's cutoff

using Outline = FixedVector<dvec3, 20>;
using BoxCorners = std::array<dvec3, 8>;  // numbered as Bounds::corner() has them

void keep_above(Outline& outline, dvec4 plane) {
  const auto height = [&](dvec3 point) { return glm::dot(plane, dvec4(point, 1)); };
  if (std::ranges::all_of(outline, [&](dvec3 point) { return height(point) >= 0; })) return;
  outline = core::clip_polygon(outline, height, [](dvec3 a, dvec3 b, double t) { return glm::mix(a, b, t); });
}

BoxCorners box_corners(const Bounds& box, const dmat4& to_world = dmat4(1)) {
  BoxCorners corners;
  for (int i = 0; i < 8; ++i) corners[i] = to_world * dvec4(box.corner(i), 1);
  return corners;
}

struct Silhouette {
  Window window;
  double nearest = infinity;
};

// Adds what a lens sees of those parts of a box's sides that are above some planes.
void add_sides(Silhouette& silhouette, const Lens& lens, const BoxCorners& corners,
               std::span<const dvec4> planes = {}) {
  constexpr std::array<std::array<int, 4>, 6> sides{
      {{0, 2, 6, 4}, {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 3, 7, 6}, {0, 1, 3, 2}, {4, 5, 7, 6}}};
  for (const auto& side : sides) {
    Outline outline;
    for (const int corner : side) outline.push_back(corners[corner]);
    for (const dvec4 plane : planes) keep_above(outline, plane);
    for (dvec3& point : outline) point = lens.world_to_view * dvec4(point, 1);
    if (!lens.parallel) {
      for (const dvec4 plane :
           {dvec4(1, 0, lens.low.x, 0), dvec4(-1, 0, -lens.high.x, 0), dvec4(0, 1, lens.low.y, 0),
            dvec4(0, -1, -lens.high.y, 0), dvec4(0, 0, -1, -lens.range.near_plane)}) {
        keep_above(outline, plane);
      }
    }
    for (const dvec3 point : outline) {
      const dvec2 place = lens.parallel ? dvec2(point) : dvec2(point) / -point.z;
      silhouette = {silhouette.window.joined({place, place}), std::min(silhouette.nearest, -point.z)};
    }
  }
}

template <class Visit>
void for_each_box(const FramePlan& plan, Visit visit) {
  if (plan.draws.size() > most_draws_apart) return visit(plan.bounds);
  for (const Draw& draw : plan.draws) visit(draw.bounds);
}

// A flat draw can shadow only what is behind its plane.
Window behind(const FramePlan& plan, const Lamp& lamp, const Lens& lens, const Draw& flat) {
  dvec4 plane = *flat.summary->plane * glm::inverse(flat.precise_to_world);
  plane /= glm::length(dvec3(plane)) * (glm::dot(plane, lamp.place()) > 0 ? -1 : 1);
  if (!std::isfinite(plane.w)) return {dvec2(-infinity), dvec2(infinity)};
  Silhouette hidden;
  for_each_box(plan, [&](const Bounds& box) {
    const dvec4 clear_of_rounding = plane - dvec4(0, 0, 0, 1e-6 * (std::abs(plane.w) + box.radius()));
    if (&box != &flat.bounds) add_sides(hidden, lens, box_corners(box), {&clear_of_rounding, 1});
  });
  return hidden.window;
}

dmat4 looking_along(dvec3 from, dvec3 axis) {
  const dvec3 up = std::abs(axis.y) > 0.999 ? dvec3(0, 0, -1) : dvec3(0, 1, 0);
  return glm::translate(glm::lookAt(dvec3(0), axis, up), -from);
}

// The part of the view in which the camera may see something.
Window seen_by_camera(const FramePlan& plan, const LightView& view) {
  // What the frustum and a box have in common is bounded by the sides of each that are inside the other.
  const Lens& camera = plan.lens;
  const dmat4 to_world = glm::inverse(camera.world_to_view),
              rows = glm::transpose(world_to_screen(camera, ivec2(1)));
  const auto limits = Viewport(camera, ivec2(1)).limits;
  const std::array frustum_planes{rows[0],           rows[3] - rows[0], rows[1],
                                  rows[3] - rows[1], limits[0],         limits[1]};
  BoxCorners frustum;
  for (int i = 0; i < 8; ++i) {
    const double depth = (i & 4) ? camera.range.far_plane : camera.range.near_plane;
    const dvec2 place((i & 1) ? camera.high.x : camera.low.x, (i & 2) ? camera.high.y : camera.low.y);
    frustum[i] = to_world * dvec4(camera.parallel ? place : place * depth, -depth, 1);
  }

  Silhouette seen;
  for_each_box(plan, [&](const Bounds& box) {
    const std::array box_planes{dvec4(1, 0, 0, -box.low.x), dvec4(-1, 0, 0, box.high.x),
                                dvec4(0, 1, 0, -box.low.y), dvec4(0, -1, 0, box.high.y),
                                dvec4(0, 0, 1, -box.low.z), dvec4(0, 0, -1, box.high.z)};
    add_sides(seen, view.lens, box_corners(box), frustum_planes);
    add_sides(seen, view.lens, frustum, box_planes);
  });
  return seen.window.within({dvec2(-view.reach), dvec2(view.reach)});
}

Window widened(Window window, double share) {
  const dvec2 extent = window.high - window.low,
              margin = share * glm::max(extent, 0.05 * dvec2(extent.y, extent.x)) + 1e-30;
  return window.empty() ? window : Window{window.low - margin, window.high + margin};
}

}  // namespace

int view_count(const Lamp& lamp) {
  return lamp.is_directional() || lamp.cos_cutoff >= widest_single_view - 1e-6 ? 1 : 6;
}

void aim_light_view(const FramePlan& plan, const Lamp& lamp, int face, bool with_floors, LightView& view) {
  if (lamp.is_directional()) {
    view.lens = {.world_to_view = looking_along(dvec3(0), lamp.axis), .parallel = true, .range = {-1, 0}};
    view.reach = infinity;
  } else {
    constexpr std::array<dvec3, 6> faces{
        {{0, 0, -1}, {1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}}};
    const double farthest =
        glm::distance(dvec3(lamp.position), dvec3(plan.bounds.center())) + plan.bounds.radius();
    view.reach =
        view_count(lamp) == 1 ? std::tan(std::acos(std::min(lamp.cos_cutoff, 0.9999F))) * 1.001 : 1.00001;
    // The window overlaps its neighbours', so that filters find texels past the seam.
    view.lens = {
        .world_to_view = looking_along(dvec3(0), faces[face]) * looking_along(lamp.position, lamp.axis),
        .low = dvec2(-1.3 * view.reach),
        .high = dvec2(1.3 * view.reach),
        .range = {1e-7 * farthest, farthest}};
  }

  view.casters.clear();
  view.cast = {};
  view.nearest_caster = infinity;
  for (const Draw& draw : plan.draws) {
    if (!draw.casts_shadow) continue;
    Silhouette silhouette;
    add_sides(silhouette, view.lens, box_corners(draw.summary->bounds, draw.precise_to_world));
    if (draw.summary->plane && !with_floors)
      silhouette.window = silhouette.window.within(behind(plan, lamp, view.lens, draw));
    if (silhouette.window.empty()) continue;
    view.casters.push_back({&draw, silhouette.window});
    view.cast = view.cast.joined(silhouette.window);
    view.nearest_caster = std::min(view.nearest_caster, silhouette.nearest);
  }
}

std::optional<Lens> aim_shadow_map(const FramePlan& plan, const Lamp& lamp, int face, LightView& view) {
  // Acne is a surface shadowing itself, so to show it the floor must be in the map.
  aim_light_view(plan, lamp, face, plan.settings.shadow_bias.has_value(), view);
  // A penumbra reaches past its caster, and past the picture's edge.
  const bool is_soft = plan.settings.shadows == Shadows::pcss && lamp.radius > 0;
  const Window seen = seen_by_camera(plan, view),
               wanted = (is_soft ? widened(seen, 0.15) : seen).within(view.cast);
  if (wanted.empty() || seen.empty()) return {};
  const Window window = widened(wanted, std::min(3.0 / plan.settings.shadow_size, 0.1));
  return Lens{view.lens.world_to_view, view.lens.parallel, window.low, window.high, view.lens.range};
}

void check_map_memory(std::size_t maps, int size) {
  if (static_cast<double>(maps) * size * size * sizeof(float) <= 4.0 * 1024 * 1024 * 1024) return;
  throw Error("shadow_size: " + std::to_string(maps) + " maps of " + std::to_string(size) +
              " texels a side are past the limit of 4 GiB; make them smaller, or use shadows = irregular");
}

Viewport light_viewport(const Lens& lens, ivec2 size) {
  Viewport viewport(lens, size);
  viewport.limits[1] = Viewport::no_limit;
  if (lens.parallel) viewport.limits[0] = Viewport::no_limit;
  return viewport;
}

void LightView::place_casters(const Lens& fitted, const Viewport& viewport,
                              std::vector<PlacedDraw>& placed) const {
  placed.clear();
  const dvec2 size = viewport.size, scale = size / (fitted.high - fitted.low);
  for (const Caster& caster : casters) {
    const dvec2 low = glm::clamp((caster.window.low - fitted.low) * scale - 2.0, dvec2(0), size);
    const dvec2 high = glm::clamp((caster.window.high - fitted.low) * scale + 3.0, dvec2(0), size);
    const ivec2 first = low, end = high;
    const Region region{first.x, viewport.size.y - end.y, end.x, viewport.size.y - first.y};
    if (region.empty()) continue;
    PlacedDraw& one = placed.emplace_back(*caster.draw, viewport);
    one.extent = one.extent.within(region);
  }
}

}  // namespace scanlight
