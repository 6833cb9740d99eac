#include "rasterizer/fast/geometry/clip.h"

#include <algorithm>
#include <cmath>

#include "rasterizer/core/clip.h"

namespace scanlight {
namespace {

CornerToClip cut_edge(const CornerToClip& inside, const CornerToClip& outside, double share) {
  return {.screen = inside.screen + (outside.screen - inside.screen) * share,
          .heights = inside.heights + (outside.heights - inside.heights) * share,
          .corner = {.vertex = {},
                     .is_original = false,
                     .on_edges = inside.corner.on_edges & outside.corner.on_edges},
          .is_snapped = false};
}

// The perspective divide.
ScreenVertex snapped(dvec4 screen) {
  const dvec3 point = dvec3(screen) / screen.w;
  const auto snap = [](double place) {
    const double bounded = place > guard_band_low ? std::min<double>(place, guard_band_high) : guard_band_low;
    return static_cast<std::int32_t>(std::lrint(bounded * subpixels));
  };
  return {snap(point.x), snap(point.y), static_cast<float>(point.z)};
}

}  // namespace

CornerToClip corner_to_clip(const dmat4& to_screen, const std::array<dvec4, 3>& limits, dvec3 point) {
  const dvec4 p(point, 1);
  return {.screen = to_screen * p,
          .heights = {glm::dot(limits[0], p), glm::dot(limits[1], p), glm::dot(limits[2], p)},
          .corner = {.vertex = {}, .is_original = true, .on_edges = 0},
          .is_snapped = false};
}

ScreenPolygon clip_and_snap(const std::array<CornerToClip, 3>& triangle) {
  FixedVector<CornerToClip, 10> polygon;
  for (const CornerToClip& vertex : triangle) polygon.push_back(vertex);

  const auto keep = [&](auto height) {
    const auto sure_height = [&](const CornerToClip& v) {
      return v.is_snapped ? std::max(height(v), 0.0) : height(v);
    };
    if (!std::ranges::all_of(polygon, [&](const CornerToClip& v) { return sure_height(v) >= 0; }))
      polygon = core::clip_polygon(polygon, sure_height, cut_edge);
  };
  for (int limit = 0; limit < 3; ++limit) keep([&](const CornerToClip& v) { return v.heights[limit]; });
  for (int axis = 0; axis < 2; ++axis) {
    keep([&](const CornerToClip& v) { return v.screen[axis] - guard_band_low * v.screen.w; });
    keep([&](const CornerToClip& v) { return guard_band_high * v.screen.w - v.screen[axis]; });
  }

  ScreenPolygon result;
  for (const CornerToClip& vertex : polygon) {
    PolygonCorner corner = vertex.corner;
    if (!vertex.is_snapped) corner.vertex = snapped(vertex.screen);
    result.push_back(corner);
  }
  return result;
}

}  // namespace scanlight
