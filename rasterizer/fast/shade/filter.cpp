#include "rasterizer/fast/shade/filter.h"

#include "rasterizer/fast/shade/quads.h"
#include "rasterizer/texture/area_filter.h"

SCANLIGHT_LANES_BEGIN
namespace {

// Green and blue are converted where they lie in a texel's 32 bits, and scaled down once at the end.
SCANLIGHT_INLINE Vec4 weighted_sum(const TexelPair* pairs, std::span<const Quad> quads, bool decodes,
                                   bool has_alpha) {
  const Vec3 scales(1.0F / 0xff, 1.0F / 0xff00, 1.0F / 0xff0000);
  Vec3 color(-0.0F);
  Float alpha = 0.0F;
  HWY_UNROLL(2)
  for (const Quad& quad : quads) {
    const Vec4 texels = load_rows(pairs, quad.place);
    const std::array<Float, 4> weights = quad.weights();
    const auto add = [&](const Float& bits, const Float& weight) {
      const Int texel = bits_as_int(bits);
      const Vec3 stored(to_float(texel & 0xff), to_float(texel & 0xff00), to_float(texel & 0xff0000));
      if (has_alpha) alpha += to_float(texel >> 24 & 0xff) * weight;
      color += (decodes ? decode_srgb(stored * scales) : stored) * weight;
    };
    add(texels.x, weights[0]);
    add(texels.y, weights[1]);
    add(texels.z, weights[2]);
    add(texels.w, weights[3]);
  }
  return {decodes ? color : color * scales, has_alpha ? alpha * (1 / 255.0F) : 1.0F};
}

SCANLIGHT_APART SCANLIGHT_FLATTEN Vec4 any_sum(const Sampler& sampler, std::span<const Quad> quads) {
  return weighted_sum(sampler.texture->pairs.data(), quads, sampler.texture->format.srgb,
                      sampler.reads_alpha);
}

template <int PerVector>
SCANLIGHT_APART SCANLIGHT_FLATTEN void sum_all(const Sampler& sampler, const Quad* quads, int count,
                                               Vec4* colors) {
  const TexelPair* const pairs = sampler.texture->pairs.data();
  if (sampler.texture->format.srgb || sampler.reads_alpha) {
    for (int i = 0; i < count; ++i) colors[i] = any_sum(sampler, {quads + PerVector * i, PerVector});
  } else {
    for (int i = 0; i < count; ++i)
      colors[i] = weighted_sum(pairs, {quads + PerVector * i, PerVector}, false, false);
  }
}

SCANLIGHT_APART Vec4 area_filtered(const Sampler& sampler, const Footprint& footprint) {
  std::array<vec4, lanes> means;
  for (int lane = 0; lane < lanes; ++lane)
    means[lane] = mean_over_area(*sampler.texture, pixel_corners(footprint, lane));
  const Vec4 mean = RowsOf(means.data(), lane_numbers()).row();
  return {mean.xyz(), sampler.reads_alpha ? mean.w : 1.0F};
}

// Where a whole batch is magnified, as it often is, it needs no logarithms and only one level.
SCANLIGHT_INLINE bool is_minified(const Texture& texture, std::span<const Footprint> footprints) {
  const Vec2 size = vec2(texture.size);
  for (const Footprint& footprint : footprints) {
    const Vec2 across = footprint.per_x * size, down = footprint.per_y * size;
    if (any(max(dot(across, across), dot(down, down)) > 1.0F)) return true;
  }
  return false;
}

// Equals find_trilinear(). Most batches lie between the same two levels, which are then looked up once.
template <class Uv>
SCANLIGHT_INLINE void find_all_trilinear(const Texture& texture, Uv uv, const Each<Float>& details, int count,
                                         Quad* quads) {
  const Int level(first_of(to_int(details[0])));
  const MipLevel finer = level_of(texture, level), coarser = level_of(texture, level + 1);
  int i = 0;
  for (; i < count && all(to_int(details[i]) == level); ++i) {
    const Vec2 place = uv(i);
    const Float coarser_weight = fract(details[i]);
    find_bilinear(finer, place, 1.0F - coarser_weight, quads[2 * i]);
    find_bilinear(coarser, place, coarser_weight, quads[2 * i + 1]);
  }
  for (; i < count; ++i) find_trilinear(texture, uv(i), details[i], 1.0F, &quads[2 * i]);
}

}  // namespace

// The usual filters find all of a batch's quads before they read any, so that no load waits for its address.
SCANLIGHT_APART SCANLIGHT_FLATTEN void sample(const Sampler& sampler, const Footprint* footprints, int count,
                                              Vec4* colors) {
  const Texture& texture = *sampler.texture;
  const auto with_uvs = [&, format = texture.format](auto use) {
    if (format.wrap_u == Wrap::repeat && format.wrap_v == Wrap::repeat) {  // as most are
      use([footprints](int i) { return wrapped(footprints[i].uv, TextureFormat()); });
    } else {
      use([footprints, format](int i) { return wrapped(footprints[i].uv, format); });
    }
  };
  const auto detail = [&](int i) { return level_for(texture, footprints[i].per_x, footprints[i].per_y); };
  std::array<Quad, std::max(2 * batch_size, most_quads)> quads;
  if (sampler.filter == Filter::trilinear && is_minified(texture, {footprints, footprints + count})) {
    Each<Float> details;
    for (int i = 0; i < count; ++i) details[i] = detail(i);
    with_uvs([&](auto uv) { find_all_trilinear(texture, uv, details, count, quads.data()); });
    sum_all<2>(sampler, quads.data(), count, colors);
  } else if (sampler.filter == Filter::trilinear || sampler.filter == Filter::bilinear) {
    const MipLevel finest = level_of(texture, Int(0));
    with_uvs([&](auto uv) {
      for (int i = 0; i < count; ++i) find_bilinear(finest, uv(i), 1.0F, quads[i]);
    });
    sum_all<1>(sampler, quads.data(), count, colors);
  } else if (sampler.filter == Filter::nearest) {
    for (int i = 0; i < count; ++i)
      find_nearest(texture, wrapped(footprints[i].uv, texture.format), quads[i]);
    sum_all<1>(sampler, quads.data(), count, colors);
  } else if (sampler.filter == Filter::area) {
    for (int i = 0; i < count; ++i) colors[i] = area_filtered(sampler, footprints[i]);
  } else {
    for (int i = 0; i < count; ++i)
      colors[i] =
          any_sum(sampler, {quads.data(), find_quads(sampler, footprints[i], detail(i), quads.data())});
  }
}

SCANLIGHT_LANES_END
