#include "rasterizer/fast/shade/shading.h"

#include "rasterizer/core/shading.h"
#include "rasterizer/fast/shade/lighting.h"
#include "rasterizer/scene/lit_where.h"

SCANLIGHT_LANES_BEGIN
namespace {

Gouraud clamped_corners(const Draw& draw, const Batch& batch, int i) {
  const auto color = [&](const Sites& corner) {
    const Lit lit{draw.finish.emission, corner.matte[i], corner.gloss[i]};
    return draw.clamps_corners ? clamped(lit, draw.keeps_parts()) : lit;
  };
  return {{color(batch.corners[0]), color(batch.corners[1]), color(batch.corners[2])}};
}

}  // namespace

SCANLIGHT_APART SCANLIGHT_FLATTEN std::span<Sites> lit_sites(const Job& job, Batch& batch) {
  if (!lights_triangles(job.draw.shading)) return {&batch.sites, 1};
  const bool is_flat = job.draw.shading == Shading::flat;
  batch.triangles.for_each(batch.count, [&](int i, auto columns) {
    const Varying<Vec3> position = columns.varying(column::position),
                        normal = columns.varying(column::normal);
    for (int c = 0; c < 3; ++c) {
      batch.corners[c].position[i] = position.corner(c);
      batch.corners[c].normal[i] = normal.corner(c);
    }
    if (is_flat) batch.corners[0].position[i] = columns.vector(column::middle);
  });
  return std::span(batch.corners).first(is_flat ? 1 : 3);
}

namespace flat_steps {

void light_triangles(const Job& job, Batch& batch) {
  light_sites(job, batch, {batch.corners.data(), 1});
  for (int i = 0; i < batch.count; ++i) {
    batch.triangles.put(column::matte, batch.index + i * lanes, batch.corners[0].matte[i]);
    batch.triangles.put(column::gloss, batch.index + i * lanes, batch.corners[0].gloss[i]);
  }
}

SCANLIGHT_FLATTEN void spread(const Job&, Batch& batch) {
  batch.triangles.for_each(batch.count, [&](int i, auto columns) {
    batch.sites.matte[i] = columns.vector(column::matte);
    batch.sites.gloss[i] = columns.vector(column::gloss);
  });
}

void light_at_pixels(const Job& job, Batch& batch) {
  light_sites(job, batch, lit_sites(job, batch));
  std::copy_n(batch.corners[0].matte.begin(), batch.count, batch.sites.matte.begin());
  std::copy_n(batch.corners[0].gloss.begin(), batch.count, batch.sites.gloss.begin());
}

}  // namespace flat_steps

namespace gouraud_steps {

SCANLIGHT_FLATTEN void light_triangles(const Job& job, Batch& batch) {
  light_sites(job, batch, batch.corners);
  for (int i = 0; i < batch.count; ++i) {
    const auto [a, b, c] = clamped_corners(job.draw, batch, i).colors;
    const int slot = batch.index + i * lanes;
    batch.triangles.put(column::matte, slot, Varying<Vec3>::of({a.matte, b.matte, c.matte}));
    if (job.draw.keeps_parts())
      batch.triangles.put(column::gloss, slot, Varying<Vec3>::of({a.gloss, b.gloss, c.gloss}));
  }
}

SCANLIGHT_FLATTEN void spread(const Job& job, Batch& batch) {
  const auto spread_to = [&](Each<Vec3>& colors, int column) {
    batch.triangles.for_each(
        batch.count, [&](auto columns) { return columns.varying(column); },
        [&](int i, const Varying<Vec3>& color) { colors[i] = color.at(batch.place.weights[i].uv); });
  };
  spread_to(batch.sites.matte, column::matte);
  if (job.draw.keeps_parts()) return spread_to(batch.sites.gloss, column::gloss);
  for (int i = 0, count = batch.count; i < count; ++i) batch.sites.gloss[i] = Vec3(0.0F);
}

SCANLIGHT_FLATTEN void light_at_pixels(const Job& job, Batch& batch) {
  light_sites(job, batch, lit_sites(job, batch));
  for (int i = 0; i < batch.count; ++i) {
    const Lit lit = shade(clamped_corners(job.draw, batch, i), all_three(batch.place.weights[i].uv));
    batch.sites.matte[i] = lit.matte;
    batch.sites.gloss[i] = lit.gloss;
  }
}

}  // namespace gouraud_steps

void light_pixels(const Job& job, Batch& batch) { light_sites(job, batch, {&batch.sites, 1}); }

void leave_unlit(const Job& job, Batch& batch) {
  for (int i = 0; i < batch.count; ++i) {
    batch.sites.matte[i] = job.draw.finish.diffuse;
    batch.sites.gloss[i] = Vec3(0.0F);
  }
}

SCANLIGHT_LANES_END
