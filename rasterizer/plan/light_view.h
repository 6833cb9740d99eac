// The scene as a light sees it. Shadow maps and the irregular z-buffer both start here.
#pragma once

#include <vector>

#include "rasterizer/plan/frame_plan.h"
#include "rasterizer/plan/viewport.h"

namespace scanlight {

// A rectangle in the units of a Lens's window.
struct Window {
  dvec2 low{infinity};
  dvec2 high{-infinity};

  bool empty() const { return !(low.x <= high.x && low.y <= high.y); }
  bool holds(dvec2 place) const { return !within({place, place}).empty(); }
  Window within(const Window& other) const { return {glm::max(low, other.low), glm::min(high, other.high)}; }
  Window joined(const Window& other) const { return {glm::min(low, other.low), glm::max(high, other.high)}; }
};

struct Caster {
  const Draw* draw;
  Window window;  // outside it, the draw shadows nothing
};

// One direction that a lamp looks in: its only one, or a face of a cube around it.
struct LightView {
  Lens lens;
  double reach = infinity;  // the largest |x| and |y| of the window that are this view's and not another's
  std::vector<Caster> casters;
  Window cast;                       // around all of them
  double nearest_caster = infinity;  // as a depth

  // Whether a point, as seen_through() gives it, is this view's.
  bool holds(dvec3 seen) const {
    return lens.parallel || (seen.z > 0 && std::max(std::abs(seen.x), std::abs(seen.y)) <= reach);
  }

  // From the light to a point of the view. A directional light is taken to start at the nearest caster.
  float distance_to(dvec2 place, double depth) const {
    return static_cast<float>(lens.parallel ? depth - nearest_caster : depth * glm::length(dvec3(place, 1)));
  }

  // The casters that reach into a viewport made from this lens with another window.
  void place_casters(const Lens& fitted, const Viewport& viewport, std::vector<PlacedDraw>& placed) const;
};

// A directional light or a narrow spot has one view, and any other light six.
int view_count(const Lamp& lamp);

// A floor with everything standing on it shadows nothing, and is left out unless `with_floors`.
void aim_light_view(const FramePlan& plan, const Lamp& lamp, int face, bool with_floors, LightView& view);

// Aims the view, and returns its lens closed in on where a caster and something that the camera sees are both
// in sight, so that no texel is wasted. None if that is nowhere.
std::optional<Lens> aim_shadow_map(const FramePlan& plan, const Lamp& lamp, int face, LightView& view);

// Throws Error if so many maps would take too much.
void check_map_memory(std::size_t maps, int size);

// How far rounding can put a point off its own triangle, as a share of the coordinates involved.
constexpr float point_rounding = 5e-7F;

// With no far plane, since casters count however far off screen they are.
Viewport light_viewport(const Lens& lens, ivec2 size);

}  // namespace scanlight
