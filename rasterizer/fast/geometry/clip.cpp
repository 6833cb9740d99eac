#include "rasterizer/fast/geometry/clip.h"

#include <cmath>

namespace scanlight {
namespace {

ClipVertex cut_edge(const ClipVertex& inside, const ClipVertex& outside, double share, bool is_leaving) {
  return {.screen = inside.screen + (outside.screen - inside.screen) * share,
          .heights = inside.heights + (outside.heights - inside.heights) * share,
          .corner = {.vertex = {},
                     .is_original = false,
                     .starts_edge = !is_leaving && outside.corner.starts_edge},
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

ClipVertex clip_vertex(const dmat4& to_screen, const std::array<dvec4, 3>& limits, dvec3 point) {
  const dvec4 p(point, 1);
  return {.screen = to_screen * p,
          .heights = {glm::dot(limits[0], p), glm::dot(limits[1], p), glm::dot(limits[2], p)},
          .corner = {.vertex = {}, .is_original = true, .starts_edge = true},
          .is_snapped = false};
}

ScreenPolygon clip(const std::array<ClipVertex, 3>& triangle) {
  Polygon<ClipVertex, 10> polygon;
  for (const ClipVertex& vertex : triangle) polygon.add(vertex);

  const auto keep = [&](auto height) {
    polygon.clip([&](const ClipVertex& v) { return v.is_snapped ? std::max(height(v), 0.0) : height(v); },
                 cut_edge);
  };
  for (int limit = 0; limit < 3; ++limit) keep([&](const ClipVertex& v) { return v.heights[limit]; });
  for (int axis = 0; axis < 2; ++axis) {
    keep([&](const ClipVertex& v) { return v.screen[axis] - guard_band_low * v.screen.w; });
    keep([&](const ClipVertex& v) { return guard_band_high * v.screen.w - v.screen[axis]; });
  }

  ScreenPolygon result;
  for (const ClipVertex& vertex : polygon) {
    PolygonCorner corner = vertex.corner;
    if (!vertex.is_snapped) corner.vertex = snapped(vertex.screen);
    result.add(corner);
  }
  return result;
}

}  // namespace scanlight
