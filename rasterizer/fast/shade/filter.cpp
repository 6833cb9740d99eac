#include "rasterizer/fast/shade/filter.h"

#include "rasterizer/fast/shade/quads.h"
#include "rasterizer/texture/area_filter.h"

SCANLIGHT_LANES_BEGIN
namespace {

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

SCANLIGHT_APART Vec4 area_filtered(const Sampler& sampler, const Footprint& footprint) {
  std::array<vec4, lanes> means;
  for (int lane = 0; lane < lanes; ++lane)
    means[lane] = mean_over_area(*sampler.texture, pixel_corners(footprint, lane));
  const Vec4 mean = RowsOf(means.data(), lane_numbers()).row();
  return {mean.xyz(), sampler.reads_alpha ? mean.w : 1.0F};
}

}  // namespace

SCANLIGHT_APART SCANLIGHT_FLATTEN void sample(const Sampler& shared, const Footprint* footprints, int count,
                                              Vec4* colors) {
  const Sampler sampler = shared;
  if (sampler.filter == Filter::area) {
    for (int i = 0; i < count; ++i) colors[i] = area_filtered(sampler, footprints[i]);
    return;
  }
  std::array<Float, batch_size> details;
  for (int i = 0; i < count; ++i)
    details[i] = level_for(*sampler.texture, footprints[i].per_x, footprints[i].per_y);

  std::array<Quad, batch_size * most_quads> quads;
  std::array<Quad*, batch_size + 1> starts{quads.data()};
  for (int i = 0; i < count; ++i) starts[i + 1] = find_quads(sampler, footprints[i], details[i], starts[i]);

  for (const Quad& quad : std::span(starts[0], starts[count]))
    prefetch(sampler.texture->pairs.data(), quad.place);

  if (sampler.texture->format.srgb || sampler.reads_alpha) {
    for (int i = 0; i < count; ++i) colors[i] = weighted_sum<false>(sampler, {starts[i], starts[i + 1]});
  } else {
    for (int i = 0; i < count; ++i) colors[i] = weighted_sum<true>(sampler, {starts[i], starts[i + 1]});
  }
}

SCANLIGHT_LANES_END
