// Texture filtering's first half: which texels lie under a pixel, and how they are weighed.
#pragma once

#include "rasterizer/core/texture.h"
#include "rasterizer/fast/shade/batch.h"
#include "rasterizer/texture/wrap.h"

SCANLIGHT_LANES_BEGIN

constexpr int most_probes = 16;

// The four texels around a point. Every filter but `area` is a weighted sum of these.
struct Quad {
  Unpacked<std::int32_t> place;  // of the left two, in Texture::pairs
  Float right_share;
  Float upper_weight, lower_weight;

  // In the order that they are stored: lower left, upper left, lower right, upper right.
  SCANLIGHT_INLINE std::array<Float, 4> weights() const {
    const Float lower_right = lower_weight * right_share, upper_right = upper_weight * right_share;
    return {lower_weight - lower_right, upper_weight - upper_right, lower_right, upper_right};
  }
};

// A mip level in each lane.
struct MipLevel {
  Vec2 size;
  Int origin, stride;  // in Texture::pairs
};

SCANLIGHT_INLINE MipLevel level_of(const Texture& texture, Int number) {
  const Int level = min(number, Int(texture.last_level));
  const Int width = max(Int(texture.size.x) >> level, Int(1)),
            height = max(Int(texture.size.y) >> level, Int(1));
  return {{to_float(width), to_float(height)}, bits_as_int(look_up(texture.origin_bits, level)), width + 2};
}

// Each texel is weighed by how near its centre is. `uv` is within 0..1.
SCANLIGHT_INLINE void find_bilinear(const MipLevel& level, const Vec2& uv, Float weight, Quad& quad) {
  const Vec2 point = uv * level.size - vec2(0.5F);
  const Float left = floor(point.x), bottom = floor(point.y), upper_weight = (point.y - bottom) * weight;
  store(quad.place.values, level.origin + to_int(bottom) * level.stride + to_int(left));
  quad.right_share = point.x - left;
  quad.upper_weight = upper_weight;
  quad.lower_weight = weight - upper_weight;
}

SCANLIGHT_INLINE void find_nearest(const Texture& texture, const Vec2& uv, Quad& quad) {
  const Int x = min(to_int(uv.x * static_cast<float>(texture.size.x)), Int(texture.size.x - 1));
  const Int y = min(to_int(uv.y * static_cast<float>(texture.size.y)), Int(texture.size.y - 1));
  store(quad.place.values, bits_as_int(texture.origin_bits[0]) + y * (texture.size.x + 2) + x);
  quad.right_share = quad.upper_weight = 0.0F;
  quad.lower_weight = 1.0F;
}

// Bilinear samples of the two mip levels around the level of detail. Returns the end of those that count.
SCANLIGHT_INLINE Quad* find_trilinear(const Texture& texture, const Vec2& uv, Float detail, Float weight,
                                      Quad* quads) {
  const Float coarser_weight = fract(detail) * weight;
  find_bilinear(level_of(texture, to_int(detail)), uv, weight - coarser_weight, quads[0]);
  find_bilinear(level_of(texture, to_int(detail) + 1), uv, coarser_weight, quads[1]);
  return quads + (any(detail > 0.0F) ? 2 : 1);
}

SCANLIGHT_INLINE Float level_for(const Texture& texture, const Vec2& per_x, const Vec2& per_y) {
  return min(mip_level(vec2(texture.size), per_x, per_y), static_cast<float>(texture.last_level));
}

// Seen at a slant a pixel is a long ellipse. It is covered by a row of probes, each as wide as the ellipse.
struct Probes {
  Float count;
  Float detail;
  Vec2 long_axis;  // in (u, v)
};

SCANLIGHT_INLINE Probes probes_for(const Texture& texture, const Footprint& footprint) {
  const Vec2 size = vec2(texture.size), a = footprint.per_x * size, b = footprint.per_y * size;
  // The ellipse's axes are the eigenvectors of this symmetric matrix.
  const Float uu = a.x * a.x + b.x * b.x, vv = a.y * a.y + b.y * b.y, uv = a.x * a.y + b.x * b.y;
  const Float mean = 0.5F * (uu + vv), spread = length(Vec2(0.5F * (uu - vv), uv));
  const Float long_squared = mean + spread, short_squared = max(mean - spread, 1.0F);
  const Vec2 axis(select(uu > vv, long_squared - vv, uv), select(uu > vv, uv, long_squared - uu));

  const Float count = clamp(-floor(0.01F - sqrt(long_squared / short_squared)), 1.0F, float{most_probes});
  const Vec2 one_probe(sqrt(long_squared) / (count * size.x), 0.0F);
  return {count, level_for(texture, one_probe, one_probe),
          axis * sqrt(long_squared / max(dot(axis, axis), 1e-20F)) * (1.0F / vec2(texture.size))};
}

constexpr int most_quads = 2 * most_probes;

// `detail` is read by the trilinear and nearest-mip filters only. Returns the end of the quads.
SCANLIGHT_INLINE Quad* find_quads(const Sampler& sampler, const Footprint& footprint, const Float& detail,
                                  Quad* quads) {
  const Texture& texture = *sampler.texture;
  if (sampler.filter == Filter::trilinear)
    return find_trilinear(texture, wrapped(footprint.uv, texture.format), detail, 1.0F, quads);
  if (sampler.filter == Filter::bilinear)
    find_bilinear(level_of(texture, Int(0)), wrapped(footprint.uv, texture.format), 1.0F, *quads++);
  if (sampler.filter == Filter::nearest)
    find_nearest(texture, wrapped(footprint.uv, texture.format), *quads++);
  if (sampler.filter == Filter::nearest_mip)
    find_bilinear(level_of(texture, to_int(nearest_level(detail))), wrapped(footprint.uv, texture.format),
                  1.0F, *quads++);
  if (sampler.filter == Filter::anisotropic) {
    const Probes probes = probes_for(texture, footprint);
    const Float share = 1.0F / probes.count;
    for (Float place = 0.5F; any(place < probes.count); place += 1.0F) {
      const Vec2 uv = wrapped(footprint.uv + probes.long_axis * (place * share - 0.5F), texture.format);
      quads = find_trilinear(texture, uv, probes.detail, select(place < probes.count, share, 0.0F), quads);
    }
  }
  return quads;
}

// For the `area` filter.
inline std::array<dvec2, 4> pixel_corners(const Footprint& footprint, int lane) {
  const dvec2 uv = lane_of(footprint.uv, lane), taper = lane_of(footprint.taper, lane);
  const dvec2 per_x = lane_of(footprint.per_x, lane), per_y = lane_of(footprint.per_y, lane);
  std::array<dvec2, 4> corners{dvec2(-0.5, -0.5), dvec2(0.5, -0.5), dvec2(0.5, 0.5), dvec2(-0.5, 0.5)};
  for (dvec2& corner : corners) {
    // A corner above the surface's horizon has no place on it, and is put far away.
    corner = uv + (corner.x * per_x + corner.y * per_y) / std::max(1 + glm::dot(corner, taper), 0.1);
  }
  return corners;
}

SCANLIGHT_LANES_END
