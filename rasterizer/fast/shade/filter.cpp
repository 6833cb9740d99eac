#include "rasterizer/fast/shade/filter.h"

#include <algorithm>

#include "rasterizer/simd/functions.h"
#include "rasterizer/simd/memory.h"
#include "rasterizer/texture/area_filter.h"

SCANLIGHT_LANES_BEGIN
namespace {

constexpr int most_probes = 16;

// Brings a coordinate into 0..1.
SCANLIGHT_INLINE Float wrapped(Float u, Wrap wrap) {
  if (wrap == Wrap::repeat) u = fract(u);
  if (wrap == Wrap::mirror) u = 1.0F - abs(2.0F * fract(u * 0.5F) - 1.0F);
  return saturate(u);
}

SCANLIGHT_INLINE Vec2 wrapped(const Vec2& uv, const Texture& texture) {
  return {wrapped(uv.x, texture.format.wrap_u), wrapped(uv.y, texture.format.wrap_v)};
}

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

// Each texel is weighed by how near its centre is. `uv` is within 0..1.
SCANLIGHT_INLINE void find_bilinear(const Texture& texture, const Vec2& uv, Int level, Float weight,
                                    Quad& quad) {
  const Int width = max(Int(texture.size.x) >> level, Int(1)),
            height = max(Int(texture.size.y) >> level, Int(1));
  const Vec2 point = uv * Vec2(to_float(width), to_float(height)) - vec2(0.5F);
  const Float left = floor(point.x), bottom = floor(point.y);
  store(quad.place.values,
        bits_as_int(look_up(texture.origin_bits, level)) + to_int(bottom) * (width + 2) + to_int(left));
  quad.right_share = point.x - left;
  quad.upper_weight = (point.y - bottom) * weight;
  quad.lower_weight = weight - quad.upper_weight;
}

SCANLIGHT_INLINE void find_nearest(const Texture& texture, const Vec2& uv, Quad& quad) {
  const Int x = min(to_int(uv.x * static_cast<float>(texture.size.x)), Int(texture.size.x - 1));
  const Int y = min(to_int(uv.y * static_cast<float>(texture.size.y)), Int(texture.size.y - 1));
  store(quad.place.values, bits_as_int(texture.origin_bits[0]) + y * (texture.size.x + 2) + x);
  quad.right_share = quad.upper_weight = 0.0F;
  quad.lower_weight = 1.0F;
}

// Bilinear samples of the two mip levels around the level of detail. Returns the end of the quads.
SCANLIGHT_INLINE Quad* find_trilinear(const Texture& texture, const Vec2& uv, Float detail, Float weight,
                                      Quad* quads) {
  const Float finer = floor(detail), coarser_weight = (detail - finer) * weight;
  const Int level = to_int(finer);
  find_bilinear(texture, uv, level, weight - coarser_weight, *quads++);
  if (any(detail > 0.0F))
    find_bilinear(texture, uv, min(level + 1, Int(texture.last_level)), coarser_weight, *quads++);
  return quads;
}

// Green and blue are converted where they lie in a texel's 32 bits, and scaled down once at the end.
template <bool IsPlain>
SCANLIGHT_INLINE Vec4 weighted_sum(const Sampler& sampler, std::span<const Quad> quads) {
  const bool decodes = !IsPlain && sampler.texture->format.srgb, has_alpha = !IsPlain && sampler.reads_alpha;
  const Vec3 scales(1.0F / 0xff, 1.0F / 0xff00, 1.0F / 0xff0000);
  Vec3 color(0.0F);
  Float alpha = 0.0F;
  for (const Quad& quad : quads) {
    const Vec4 texels = load_rows(sampler.texture->pairs.data(), quad.place);
    const std::array<Float, 4> weights = quad.weights();
    const auto weighed = [&](const Float& bits, const Float& weight) {
      const Int texel = bits_as_int(bits);
      const Vec3 stored(to_float(texel & 0xff), to_float(texel & 0xff00), to_float(texel & 0xff0000));
      if (has_alpha) alpha += to_float(texel >> 24 & 0xff) * weight;
      return (decodes ? decode_srgb(stored * scales) : stored) * weight;
    };
    color += weighed(texels.x, weights[0]) + weighed(texels.y, weights[1]) + weighed(texels.z, weights[2]) +
             weighed(texels.w, weights[3]);
  }
  return {decodes ? color : color * scales, has_alpha ? alpha * (1 / 255.0F) : 1.0F};
}

// Level n has texels 2^n wide, so the level that suits a pixel is log2 of its width in texels.
SCANLIGHT_INLINE Float detail_for(Float width_squared, const Texture& texture) {
  return min(0.5F * log2(max(width_squared, 1.0F)), static_cast<float>(texture.last_level));
}

SCANLIGHT_INLINE Float trilinear_detail(const Texture& texture, const Footprint& footprint) {
  const Vec2 size = vec2(texture.size), across = footprint.per_x * size, down = footprint.per_y * size;
  return detail_for(max(dot(across, across), dot(down, down)), texture);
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
  return {count, detail_for(long_squared / (count * count), texture),
          axis * sqrt(long_squared / max(dot(axis, axis), 1e-20F)) * (1.0F / vec2(texture.size))};
}

constexpr int most_quads = 2 * most_probes;

// `detail` is read by the trilinear filter only. Returns the end of the quads.
SCANLIGHT_INLINE Quad* find_quads(const Sampler& sampler, const Footprint& footprint, const Float& detail,
                                  Quad* quads) {
  const Texture& texture = *sampler.texture;
  if (sampler.filter == Filter::trilinear)
    return find_trilinear(texture, wrapped(footprint.uv, texture), detail, 1.0F, quads);
  if (sampler.filter == Filter::bilinear)
    find_bilinear(texture, wrapped(footprint.uv, texture), Int(0), 1.0F, *quads++);
  if (sampler.filter == Filter::nearest) find_nearest(texture, wrapped(footprint.uv, texture), *quads++);
  if (sampler.filter == Filter::anisotropic) {
    const Probes probes = probes_for(texture, footprint);
    const Float share = 1.0F / probes.count;
    for (Float place = 0.5F; any(place < probes.count); place += 1.0F) {
      const Vec2 uv = wrapped(footprint.uv + probes.long_axis * (place * share - 0.5F), texture);
      quads = find_trilinear(texture, uv, probes.detail, select(place < probes.count, share, 0.0F), quads);
    }
  }
  return quads;
}

std::array<dvec2, 4> pixel_corners(const Footprint& footprint, int lane) {
  const dvec2 uv = lane_of(footprint.uv, lane), taper = lane_of(footprint.taper, lane);
  const dvec2 per_x = lane_of(footprint.per_x, lane), per_y = lane_of(footprint.per_y, lane);
  std::array<dvec2, 4> corners{dvec2(-0.5, -0.5), dvec2(0.5, -0.5), dvec2(0.5, 0.5), dvec2(-0.5, 0.5)};
  for (dvec2& corner : corners) {
    // A corner above the surface's horizon has no place on it, and is put far away.
    corner = uv + (corner.x * per_x + corner.y * per_y) / std::max(1 + glm::dot(corner, taper), 0.1);
  }
  return corners;
}

SCANLIGHT_APART Vec4 area_filtered(const Sampler& sampler, const Footprint& footprint) {
  std::array<vec4, lanes> means;
  for (int lane = 0; lane < lanes; ++lane)
    means[lane] = mean_over_area(*sampler.texture, pixel_corners(footprint, lane));
  const Vec4 mean = RowsOf(means.data(), lane_numbers()).row();
  return {mean.xyz(), sampler.reads_alpha ? mean.w : 1.0F};
}

}  // namespace

Footprint transformed(const Footprint& footprint, const glm::mat3x2& transform) {
  const auto turned = [&](const Vec2& step) {
    return Vec2(transform[0]) * step.x + Vec2(transform[1]) * step.y;
  };
  return {turned(footprint.uv) + transform[2], turned(footprint.per_x), turned(footprint.per_y),
          footprint.taper};
}

SCANLIGHT_APART SCANLIGHT_FLATTEN void sample(const Sampler& shared,
                                              std::span<const Footprint* const> footprints, Vec4* colors) {
  const Sampler sampler = shared;
  const auto count = static_cast<int>(footprints.size());
  if (sampler.filter == Filter::area) {
    for (int i = 0; i < count; ++i) colors[i] = area_filtered(sampler, *footprints[i]);
    return;
  }
  std::array<Float, batch_size> details;
  for (int i = 0; i < count; ++i) details[i] = trilinear_detail(*sampler.texture, *footprints[i]);

  std::array<Quad, batch_size * most_quads> quads;
  std::array<Quad*, batch_size + 1> starts{quads.data()};
  for (int i = 0; i < count; ++i) starts[i + 1] = find_quads(sampler, *footprints[i], details[i], starts[i]);

  for (const Quad& quad : std::span(starts[0], starts[count]))
    prefetch(sampler.texture->pairs.data(), quad.place);

  if (sampler.texture->format.srgb || sampler.reads_alpha) {
    for (int i = 0; i < count; ++i) colors[i] = weighted_sum<false>(sampler, {starts[i], starts[i + 1]});
  } else {
    for (int i = 0; i < count; ++i) colors[i] = weighted_sum<true>(sampler, {starts[i], starts[i + 1]});
  }
}

Vec4 sample(const Sampler& sampler, const Footprint& footprint) {
  const Footprint* one = &footprint;
  Vec4 color;
  sample(sampler, {&one, 1}, &color);
  return color;
}

Float level_of_detail(const Sampler& sampler, const Footprint& footprint) {
  if (sampler.filter == Filter::nearest || sampler.filter == Filter::bilinear) return 0.0F;
  if (sampler.filter == Filter::trilinear) return trilinear_detail(*sampler.texture, footprint);
  return probes_for(*sampler.texture, footprint).detail;
}

std::vector<TexelTrace> trace_texels(const Sampler& sampler, const Footprint& footprint, int lane) {
  const Texture& texture = *sampler.texture;
  std::vector<TexelTrace> texels;
  if (sampler.filter == Filter::area) {
    mean_over_area(texture, pixel_corners(footprint, lane), &texels);
    return texels;
  }
  std::array<Quad, most_quads> quads;
  for (const Quad& quad :
       std::span(quads.data(),
                 find_quads(sampler, footprint, trilinear_detail(texture, footprint), quads.data()))) {
    const auto [level, lower_left] = texture.locate(quad.place[lane]);
    const ivec2 size = texture.size_of(level);
    for (int i = 0; i < 4; ++i) {
      const ivec2 texel(wrap_index(lower_left.x + i / 2, size.x, texture.format.wrap_u),
                        wrap_index(lower_left.y + i % 2, size.y, texture.format.wrap_v));
      vec4 color = to_vec4(texture.texel(level, texel.x, texel.y));
      if (texture.format.srgb) color = vec4(lane_of(decode_srgb(Vec3(vec3(color))), 0), color.a);
      if (const float weight = lane_of(quad.weights()[i], lane); weight > 0)
        texels.push_back({level, texel, color, weight});
    }
  }
  return texels;
}

SCANLIGHT_LANES_END
