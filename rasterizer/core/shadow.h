// Stage 10. A point is in shadow if the light cannot see it. So look from the light, with a z-buffer of its
// own. The two methods here differ in where that z-buffer has its samples.
#pragma once

#include "rasterizer/base/grid.h"
#include "rasterizer/simd/vocabulary.h"

SCANLIGHT_LANES_BEGIN

// A shadow map (Williams, 1978) has them on a regular grid, and is drawn before the camera's picture. A point
// must make do with the nearest texel, which was measured a little to one side: hence jagged edges.
// This gives s: 1 if the light sees nothing nearer there.
inline Float shadow_map_test(Float depth, Float held) {
  return select(held < depth, Float(0.0F), Float(1.0F));
}

// That texel may have met the point's own surface, a little nearer, which would then shadow itself in
// stripes: acne. Its centre is 0.71 texels away at most, so lifting the point by 0.8 clears that at any
// slope.
inline Vec3 lifted(const Vec3& point, const Vec3& lit_side, Float texel_width, Float depth) {
  const Float rounding = 2e-6F * (largest(abs(point)) + abs(depth));
  return point + lit_side * (0.8F * texel_width + rounding);
}

// The irregular z-buffer (Johnson, Mark and Burns, 2004) draws the camera's picture first, and takes the very
// points that it shows as the light's samples. Each is then tested against the triangles themselves. Nothing
// is measured to one side, so there is no resolution to choose, no jagged edge and no acne.
//
// In the light's view, z is depth. A sun's rays are `parallel`; a bulb's all start at the origin.
struct LightSample {
  Vec2 place;  // x and y; for a bulb, divided by the depth
  Float depth;
};

struct Occluder {
  Corners<Vec3> corners;
  Vec3 normal;   // away from the light
  Float offset;  // a point is behind it where dot(normal, point) is more than this
};

// A point of the triangle itself, or of a neighbour in its plane, is off that plane by up to `rounding`.
inline Occluder occluder_of(const Corners<Vec3>& corners, bool parallel, Float rounding) {
  const auto& [a, b, c] = corners;
  const Vec3 either_side = normalize_any(cross(b - a, c - a));
  const Float away = parallel ? either_side.z : dot(either_side, a);
  const Vec3 normal = either_side * select(away == 0.0F, 0.0F, with_sign_of(1.0F, away));
  return {corners, normal, dot(normal, a) + rounding};
}

// The triangle's corners, measured sideways from the light's ray to the sample.
inline Corners<Vec2> around_ray(const Occluder& triangle, const LightSample& sample, bool parallel) {
  const auto aside = [&](const Vec3& corner) {
    return Vec2(corner.x, corner.y) - (parallel ? sample.place : sample.place * corner.z);
  };
  return {aside(triangle.corners[0]), aside(triangle.corners[1]), aside(triangle.corners[2])};
}

// The ray goes through the triangle if it passes all three edges on the same side. Two triangles compare the
// same products for an edge that they share, so no light leaks between them (Woop, Benthin and Wald, 2013).
inline Mask hides(const Occluder& triangle, const LightSample& sample, bool parallel) {
  const auto [a, b, c] = around_ray(triangle, sample, parallel);
  const Float ab = a.x * b.y, ba = a.y * b.x, bc = b.x * c.y, cb = b.y * c.x, ca = c.x * a.y, ac = c.y * a.x;
  const Mask goes_through = (ab >= ba && bc >= cb && ca >= ac) || (ab <= ba && bc <= cb && ca <= ac);

  const Vec3& n = triangle.normal;
  const Float aside = n.x * sample.place.x + n.y * sample.place.y;
  const Float height = parallel ? aside + n.z * sample.depth : (aside + n.z) * sample.depth;
  return goes_through && height > triangle.offset;
}

SCANLIGHT_LANES_END
