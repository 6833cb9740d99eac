#include "rasterizer/fast/watch/texels.h"

#include "rasterizer/fast/shade/quads.h"
#include "rasterizer/texture/area_filter.h"

SCANLIGHT_LANES_BEGIN

Float level_of_detail(const Sampler& sampler, const Footprint& footprint) {
  if (sampler.filter == Filter::nearest || sampler.filter == Filter::bilinear) return 0.0F;
  if (sampler.filter == Filter::trilinear)
    return level_for(*sampler.texture, footprint.per_x, footprint.per_y);
  if (sampler.filter == Filter::nearest_mip)
    return nearest_level(level_for(*sampler.texture, footprint.per_x, footprint.per_y));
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
  for (const Quad& quad : std::span(
           quads.data(), find_quads(sampler, footprint, level_of_detail(sampler, footprint), quads.data()))) {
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
