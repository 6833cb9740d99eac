#include "rasterizer/fast/geometry/cluster_culling.h"

#include <glm/matrix.hpp>

#include "rasterizer/base/fixed_vector.h"
#include "rasterizer/simd/memory.h"

SCANLIGHT_LANES_BEGIN
namespace {

// The pixels that it may reach, and the greatest nearness that it may have.
struct ClusterOnScreen {
  int cluster;
  float nearest;
  int left, top, right, bottom;
};

struct ScreenBounds {
  Vec3 low, high;  // x, y and nearness
};

// Measured from where the centre lands, since the divide by w then moves the rest only a little.
SCANLIGHT_INLINE ScreenBounds bounds_of(const mat4& to_screen, const Vec3& center, const Vec3& half_size) {
  const mat4 rows = glm::transpose(to_screen);
  const Vec4 homogeneous = to_screen * center;
  const Vec3 middle = homogeneous.xyz() * (1.0F / homogeneous.w);
  const Float least_w = homogeneous.w - dot(half_size, glm::abs(vec3(rows[3])));
  const auto reach = [&](int axis, const Float& place) {
    return dot(half_size, abs(vec3(rows[axis]) - Vec3(vec3(rows[3])) * place)) / least_w;
  };
  const Vec3 reaches = select(least_w > 0.01F * abs(homogeneous.w),
                              {reach(0, middle.x), reach(1, middle.y), reach(2, middle.z)}, Vec3(infinity));
  return {middle - reaches, middle + reaches};
}

bool is_hidden(const ClusterOnScreen& cluster, NearnessDrawn drawn) {
  const Float nearest = cluster.nearest + 1e-3F * std::abs(cluster.nearest) + 1e-6F;  // past any rounding
  for (const auto& rows : drawn) {
    for (int y = cluster.top; y < cluster.bottom; ++y) {
      Mask shows = first_lanes(0);
      for (int x = cluster.left & -lanes; x < cluster.right; x += lanes)
        shows = shows | !(load(rows.at(x, y)) > nearest);
      if (any(shows)) return false;
    }
  }
  return true;
}

// The eye in the mesh's own space, if a cluster that is turned away from it can be left out.
std::optional<vec4> culling_eye(const PlacedDraw& placed) {
  // These two can turn a triangle over on the screen.
  if (placed.viewport->vertex_snap != VertexSnap::subpixel || placed.draw->own_depth) return {};
  const dmat3 model(placed.draw->precise_to_world);
  const double size = glm::length(model[0]) + glm::length(model[1]) + glm::length(model[2]);
  if (!placed.culls(true) || !(std::abs(glm::determinant(model)) > 1e-6 * size * size * size)) return {};
  return glm::normalize(glm::inverse(placed.to_screen)[2]);
}

}  // namespace

SCANLIGHT_APART SCANLIGHT_FLATTEN void for_each_cluster_in(const PlacedDraw& placed, Region region,
                                                           NearnessDrawn drawn,
                                                           FunctionRef<void(int)> visit) {
  const ClusteredMesh& mesh = *placed.draw->clustered;
  const int first = placed.draw->summary->first_cluster, end = first + placed.draw->summary->cluster_count;
  if (end == first + 1) return visit(first);

  region = region.within(placed.extent);
  const dmat4 rows = glm::transpose(placed.to_screen);
  const double margin = 0.25 + static_cast<double>(placed.reach) / subpixels;
  const std::array<vec4, 7> planes{rows[1] - (region.top - margin) * rows[3],
                                   (region.bottom + margin) * rows[3] - rows[1],
                                   rows[0] - (region.left - margin) * rows[3],
                                   (region.right + margin) * rows[3] - rows[0],
                                   placed.limits[0],
                                   placed.limits[1],
                                   placed.limits[2]};
  const std::optional<vec4> eye = culling_eye(placed);

  constexpr std::size_t most_waiting = 512;
  FixedVector<ClusterOnScreen, most_waiting> waiting;
  const auto visit_waiting = [&] {
    std::ranges::sort(waiting, std::greater(), &ClusterOnScreen::nearest);
    for (const ClusterOnScreen& one : waiting) {
      if (!is_hidden(one, drawn)) visit(one.cluster);
    }
    waiting.clear();
  };

  for (int i = first; i < end; i += lanes) {
    const Int clusters = min(lane_numbers() + i, Int(end - 1));
    const RowsOf boxes(mesh.clusters.data(), clusters);
    const Vec3 center = boxes.row(0).xyz(), half_size = boxes.row(1).xyz();
    Mask may_show = first_lanes(end - i);
    for (const vec4& plane : planes) {
      may_show = may_show & (height_above(plane, center) + dot(half_size, glm::abs(vec3(plane))) >= 0.0F);
      if (!any(may_show)) break;
    }
    if (!any(may_show)) continue;
    if (eye) {
      const Vec4 cone = RowsOf(mesh.cones.data(), clusters).row();
      const Vec3 from_eye = center * eye->w - vec3(*eye);
      may_show =
          may_show & !(dot(from_eye, cone.xyz()) > cone.w * length(from_eye) + length(half_size) * eye->w);
    }
    if (drawn.empty()) {
      for_each_lane(may_show, [&](int lane) { visit(i + lane); });
      continue;
    }

    const auto [low, high] = bounds_of(placed.to_screen, center, half_size);
    const auto before = [](const Float& place, int from, int to) {
      return unpack(to_int(clamp(place, static_cast<float>(from), static_cast<float>(to))));
    };
    const auto more = static_cast<float>(margin) + 0.5F;
    const Unpacked left = before(low.x - more, region.left, region.right),
                   right = before(high.x + more, region.left, region.right);
    const Unpacked top = before(low.y - more, region.top, region.bottom),
                   bottom = before(high.y + more, region.top, region.bottom);
    const Unpacked nearest = unpack(select(high.z < infinity, high.z, infinity));
    for_each_lane(may_show, [&](int lane) {
      if (nearest[lane] == infinity) return visit(i + lane);
      waiting.push_back({i + lane, nearest[lane], left[lane], top[lane], right[lane], bottom[lane]});
    });
    if (waiting.size() + lanes > most_waiting) visit_waiting();
  }
  visit_waiting();
}

SCANLIGHT_LANES_END
