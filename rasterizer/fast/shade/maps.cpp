#include "rasterizer/fast/shade/maps.h"

#include "rasterizer/core/lighting.h"
#include "rasterizer/fast/shade/filter.h"
#include "rasterizer/fast/shade/solid.h"

SCANLIGHT_LANES_BEGIN
namespace {

template <bool IsTextured, bool Emits>
SCANLIGHT_FLATTEN void compose(const Job& job, Batch& batch) {
  Each<Vec4> glow;
  if (Emits) read_map(job.draw.maps.emission, batch, glow);
  const vec3 emission = job.draw.finish.emission;
  for (int i = 0, count = batch.count; i < count; ++i) {
    const Lit lit{Emits ? Vec3(glow[i]) * emission : Vec3(-0.0F), batch.sites.matte[i], batch.sites.gloss[i]};
    batch.result.color[i] = color_of(lit, IsTextured ? Vec3(batch.maps.texture[i]) : Vec3(1.0F));
  }
}

}  // namespace

Footprint footprint_on(const Sampler& map, const Batch& batch, int i) {
  const Footprint& given = batch.maps.footprints[map.uv_set][i];
  if (!map.uv_transform) return given;
  const glm::mat3x2& m = *map.uv_transform;
  const auto turned = [&](const Vec2& step) { return Vec2(m[0]) * step.x + Vec2(m[1]) * step.y; };
  return {turned(given.uv) + m[2], turned(given.per_x), turned(given.per_y), given.taper};
}

SCANLIGHT_APART void read_map(const Sampler& map, const Batch& batch, Each<Vec4>& colors, vec2 texels) {
  if (!map.texture) {
    for (int i = 0; i < batch.count; ++i)
      colors[i] = {map.solid ? solid_color(*map.solid, batch.place.local[i]) : Vec3(1.0F), 1.0F};
    return;
  }
  if (!map.uv_transform && texels == vec2(0))
    return sample(map, batch.maps.footprints[map.uv_set].data(), batch.count, colors.data());
  Each<Footprint> moved;
  for (int i = 0; i < batch.count; ++i) {
    moved[i] = footprint_on(map, batch, i);
    moved[i].uv = moved[i].uv + texels / vec2(map.texture->size);
  }
  sample(map, moved.data(), batch.count, colors.data());
}

void apply_texture(const Job& job, Batch& batch) {
  const Maps& maps = job.draw.maps;
  Each<Vec4>& texture = batch.maps.texture;
  read_map(maps.diffuse, batch, texture);
  for (int i = 0; i < batch.count && !job.draw.mesh->colors.empty(); ++i) {
    const Vec4& tint = batch.maps.vertex_color[i];
    texture[i] = {Vec3(texture[i]) * Vec3(tint), texture[i].w * tint.w};
  }
  if (!maps.opacity) return;
  Each<Vec4> opacity;
  read_map(maps.opacity, batch, opacity);
  for (int i = 0; i < batch.count; ++i) texture[i].w *= number_in(maps.opacity, opacity[i]);
}

void apply_specular_map(const Job& job, Batch& batch) {
  Each<Vec4> shine;
  read_map(job.draw.maps.specular, batch, shine);
  for (int i = 0; i < batch.count; ++i) batch.sites.gloss[i] = batch.sites.gloss[i] * Vec3(shine[i]);
}

void find_alpha(const Job& job, Batch& batch) {
  const bool blends = job.draw.alpha == AlphaMode::blend;
  for (int i = 0; i < batch.count; ++i)
    batch.result.alpha[i] = blends ? saturate(batch.maps.texture[i].w * job.draw.material->opacity) : 1.0F;
}

Step composing_step(const Draw& draw) {
  const bool is_in_matte = draw.shading == Shading::gouraud && !draw.keeps_parts();
  if (draw.finish.emission == vec3(0) || is_in_matte)
    return draw.is_textured() ? compose<true, false> : compose<false, false>;
  return draw.is_textured() ? compose<true, true> : compose<false, true>;
}

SCANLIGHT_LANES_END
