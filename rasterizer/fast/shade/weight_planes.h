// The weights of core/interpolate.h, in a form that needs no clipping and that steps from pixel to pixel.
// Equals correct_perspective(barycentric()).
//
// A pixel's ray meets the triangle's plane at P0 + b1 · E1 + b2 · E2. Cramer's rule gives b1 and b2 as ratios
// of triple products, each of which is linear in the pixel. The one division is the perspective correction.
#pragma once

#include "rasterizer/fast/shade/batch.h"

SCANLIGHT_LANES_BEGIN

// A linear function of the pixel; see from_middle().
struct PixelPlane {
  Float per_x, per_y, at_middle;

  Float at(const Vec2& pixel) const { return at_middle + per_x * pixel.x + per_y * pixel.y; }
};

// The weights of the second and third corners are second / total and third / total.
struct WeightPlanes {
  PixelPlane second, third, total;
  Float volume;  // under perspective, the depth is this over total

  Float share_at(const Vec2& pixel) const { return clamp(1.0F / total.at(pixel), -1e30F, 1e30F); }
  Vec2 weights_at(const Vec2& pixel, Float share) const {
    const Weights inside = kept_inside(all_three(Vec2(second.at(pixel), third.at(pixel)) * share));
    return {inside.y, inside.z};
  }

  // The quotient rule gives the derivatives, with no need of neighbouring pixels.
  Footprint footprint_at(const Vec2& pixel, Float share) const {
    const Vec2 taper = Vec2(total.per_x, total.per_y) * share,
               weights = Vec2(second.at(pixel), third.at(pixel)) * share;
    return {weights_at(pixel, share), Vec2(second.per_x, third.per_x) * share - weights * taper.x,
            Vec2(second.per_y, third.per_y) * share - weights * taper.y, taper};
  }
};

// From their three columns of the table.
inline WeightPlanes planes_in(const std::array<Vec4, 3>& rows) {
  const auto& [second, third, total] = rows;
  return {{second.x, second.y, second.z}, {third.x, third.y, third.z}, {total.x, total.y, total.z}, total.w};
}

// A line borrows a third corner from beside it, and a point has none.
inline Vec3 second_side(const PixelRays& rays, const Varying<Vec3>& position, bool has_area) {
  if (has_area) return position.to_third;
  return cross(position.to_second,
               normalize(rays.parallel ? Vec3(rays.direction) : position.first - rays.origin));
}

inline WeightPlanes weight_planes(const PixelRays& rays, const Varying<Vec3>& position, bool has_area) {
  const Vec3 first = position.first - rays.origin, edge1 = position.to_second,
             edge2 = second_side(rays, position, has_area);
  const Vec3 toward = rays.parallel ? Vec3(rays.direction) : first,
             middle = rays.parallel ? -first : Vec3(rays.direction);
  const auto plane_of = [&](const Vec3& normal) {
    return PixelPlane{dot(normal, rays.per_x), dot(normal, rays.per_y), dot(normal, middle)};
  };
  const Vec3 normal = cross(edge1, edge2);
  const Float volume = dot(normal, toward);
  return {plane_of(cross(edge2, toward)),
          has_area ? plane_of(cross(toward, edge1)) : PixelPlane{0.0F, 0.0F, 0.0F},
          rays.parallel ? PixelPlane{0.0F, 0.0F, volume} : plane_of(normal), volume};
}

// Weighing each corner by its depth undoes the correction, and leaves weights that are linear on the screen.
inline WeightPlanes uncorrected(WeightPlanes planes, const Vec3& depths) {
  const auto weigh = [&](Float& second, Float& third, Float& total) {
    total = (total - second - third) * depths.x + second * depths.y + third * depths.z;
    second *= depths.y;
    third *= depths.z;
  };
  weigh(planes.second.per_x, planes.third.per_x, planes.total.per_x);
  weigh(planes.second.per_y, planes.third.per_y, planes.total.per_y);
  weigh(planes.second.at_middle, planes.third.at_middle, planes.total.at_middle);
  return planes;
}

SCANLIGHT_LANES_END
