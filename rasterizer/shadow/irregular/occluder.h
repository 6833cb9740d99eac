// The exact test of the irregular z-buffer: does this triangle lie between that point and the light?
#pragma once

#include "rasterizer/fast/shade/corners.h"
#include "rasterizer/shadow/light_view.h"

SCANLIGHT_LANES_BEGIN

// A triangle in the light's view, before any clipping or snapping. Each lane may hold a different one.
struct Occluder {
  std::array<Vec3, 3> corners;  // x, y and depth
  Vec3 normal;                  // away from the light
  Float offset;                 // a point is behind it where dot(normal, point) is more than this
};

SCANLIGHT_INLINE Occluder occluder_of(const Draw& draw, const Lens& lens, const mat4& to_view, Int number) {
  const Corners corners = corners_of(draw, number);
  Occluder occluder;
  Float magnitude = 0.0F;
  for (int i = 0; i < 3; ++i) {
    const Vec3 in_world =
        (draw.to_world * RowsOf(draw.mesh->vertices.data(), corners.vertices[i]).row().xyz()).xyz();
    const Vec3 seen = (to_view * in_world).xyz();
    occluder.corners[i] = {seen.x, seen.y, -seen.z};
    magnitude = max(magnitude, largest(abs(in_world)) + largest(abs(seen)));
  }
  const auto& [a, b, c] = occluder.corners;
  const Vec3 normal = normalize_any(cross(b - a, c - a));
  const Float away = lens.parallel ? normal.z : dot(normal, a);
  occluder.normal = normal * select(away == 0.0F, 0.0F, with_sign_of(1.0F, away));
  // A point of the triangle itself, or of a neighbour in its plane, is off that plane by rounding alone.
  occluder.offset = dot(occluder.normal, a) + 5e-7F * magnitude;
  return occluder;
}

struct Crossing {
  Mask hides;
  std::array<Vec2, 3> corners;  // as seen from the sample

  // Of the second and third corners.
  SCANLIGHT_INLINE Vec2 weights() const {
    const auto area = [&](int i, int j) { return corners[i].x * corners[j].y - corners[i].y * corners[j].x; };
    return Vec2(area(2, 0), area(0, 1)) * (1.0F / (area(0, 1) + area(1, 2) + area(2, 0)));
  }
};

// After Woop, Benthin and Wald, "Watertight Ray/Triangle Intersection" (2013). Two triangles with an edge in
// common compare the very same two products for it, so no point slips between them.
template <bool Parallel>
SCANLIGHT_INLINE Crossing cross_occluder(const Occluder& occluder, const Vec2& place, const Float& depth) {
  const auto from_sample = [&](const Vec3& corner) {
    return Vec2(corner.x, corner.y) - (Parallel ? place : place * corner.z);
  };
  const Vec2 a = from_sample(occluder.corners[0]), b = from_sample(occluder.corners[1]),
             c = from_sample(occluder.corners[2]);
  const Float ab = a.x * b.y, ba = a.y * b.x, bc = b.x * c.y, cb = b.y * c.x, ca = c.x * a.y, ac = c.y * a.x;
  const Mask is_under = ((ab >= ba) & (bc >= cb) & (ca >= ac)) | ((ab <= ba) & (bc <= cb) & (ca <= ac));

  const Float aside = occluder.normal.x * place.x + occluder.normal.y * place.y;
  const Float height = Parallel ? aside + occluder.normal.z * depth : (aside + occluder.normal.z) * depth;
  return {is_under & (height > occluder.offset), {a, b, c}};
}

SCANLIGHT_LANES_END
