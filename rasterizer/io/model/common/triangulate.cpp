// Ear clipping (Meisters, "Polygons have ears", 1975): a convex corner whose triangle holds no other
// corner can be cut off, and what is left is again a polygon.
#include "rasterizer/io/model/common/triangulate.h"

#include <algorithm>

namespace scanlight {
namespace {

// Positive when a, b, c turn left.
double turn(dvec2 a, dvec2 b, dvec2 c) { return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x); }

// Drops the axis that the normal leans along most, so that the polygon runs counter-clockwise.
class Flattening {
 public:
  explicit Flattening(dvec3 normal) {
    const dvec3 lean = glm::abs(normal);
    const int dropped = lean.x > lean.y && lean.x > lean.z ? 0 : lean.y > lean.z ? 1 : 2;
    x_ = (dropped + 1) % 3;
    y_ = (dropped + 2) % 3;
    if (normal[dropped] < 0) std::swap(x_, y_);
  }

  dvec2 operator()(const Vertex& vertex) const { return {vertex.position[x_], vertex.position[y_]}; }

 private:
  int x_;
  int y_;
};

class EarClipper {
 public:
  EarClipper(std::span<const Triangle> fan, std::span<const Vertex> vertices, Flattening flatten) {
    const std::size_t count = fan.size() + 2;
    for (std::size_t i = 0; i < count; ++i) {
      const std::uint32_t vertex = i < 2 ? fan[0].corners[i] : fan[i - 2].corners[2];
      ring_.push_back({flatten(vertices[vertex]), vertex, (i + count - 1) % count, (i + 1) % count});
    }
    for (std::size_t i = 0; i < count; ++i) {
      if (turn_at(i) <= 0) dents_.push_back(i);
    }
    std::sort(dents_.begin(), dents_.end(),
              [&](auto a, auto b) { return ring_[a].point.x < ring_[b].point.x; });
    effort_left_ = 2000 * static_cast<std::int64_t>(count);
  }

  bool clip(std::span<Triangle> triangles) {
    bool sound = true;
    std::size_t corner = 1;
    for (std::size_t made = 0; made < triangles.size(); ++made) {
      const std::size_t corners_left = ring_.size() - made;
      sound &= seek(corner, corners_left, [&](std::size_t i) { return is_ear(i); }) ||
               seek(corner, corners_left, [&](std::size_t i) { return turn_at(i) == 0; });
      triangles[made] = cut_off(corner);
      if (made > 0) triangles[made].flags |= Triangle::continues_polygon;
      corner = ring_[ring_[corner].next].next;  // skipping one keeps the triangles small
    }
    return sound;
  }

 private:
  struct RingCorner {
    dvec2 point;
    std::uint32_t vertex;
    std::size_t previous;
    std::size_t next;
    bool gone = false;
  };

  double turn_at(std::size_t i) const {
    return turn(ring_[ring_[i].previous].point, ring_[i].point, ring_[ring_[i].next].point);
  }

  template <class Wanted>
  bool seek(std::size_t& corner, std::size_t steps, Wanted wanted) {
    for (; steps > 0 && --effort_left_ > 0; --steps, corner = ring_[corner].next) {
      if (wanted(corner)) return true;
    }
    return false;
  }

  // Only a dent can poke into an ear, and only one within its range of x.
  bool is_ear(std::size_t i) {
    if (turn_at(i) <= 0) return false;
    const dvec2 a = ring_[ring_[i].previous].point, b = ring_[i].point, c = ring_[ring_[i].next].point;
    const auto [left, right] = std::minmax({a.x, b.x, c.x});
    auto dent = std::lower_bound(dents_.begin(), dents_.end(), left,
                                 [&](std::size_t j, double x) { return ring_[j].point.x < x; });
    for (; dent != dents_.end() && ring_[*dent].point.x <= right; ++dent, --effort_left_) {
      const dvec2 p = ring_[*dent].point;
      if (ring_[*dent].gone || p == a || p == b || p == c) continue;
      if (turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0) return false;
    }
    return true;
  }

  Triangle cut_off(std::size_t i) {
    const std::size_t corners[] = {ring_[i].previous, i, ring_[i].next};
    Triangle triangle;
    for (int k = 0; k < 3; ++k) {
      triangle.corners[k] = ring_[corners[k]].vertex;
      const bool on_outline = corners[(k + 1) % 3] == (corners[k] + 1) % ring_.size();
      if (!on_outline) triangle.flags |= Triangle::inner_edge(k);
    }
    ring_[corners[0]].next = corners[2];
    ring_[corners[2]].previous = corners[0];
    ring_[i].gone = true;
    return triangle;
  }

  std::vector<RingCorner> ring_;
  std::vector<std::size_t> dents_;  // the corners that are not convex, by rising x
  std::int64_t effort_left_;        // keeps a huge tangled outline from taking hours
};

}  // namespace

bool recut_if_concave(std::span<Triangle> fan, std::span<const Vertex> vertices, dvec3 normal) {
  const Flattening flatten(normal);
  const auto faces_front = [&](const Triangle& triangle) {
    const auto& [a, b, c] = triangle.corners;
    return turn(flatten(vertices[a]), flatten(vertices[b]), flatten(vertices[c])) > 0;
  };
  return std::all_of(fan.begin(), fan.end(), faces_front) || EarClipper(fan, vertices, flatten).clip(fan);
}

}  // namespace scanlight
