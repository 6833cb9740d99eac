// The steps that read a material's maps, and put them together with the light.
#pragma once

#include "rasterizer/fast/shade/batch.h"

SCANLIGHT_LANES_BEGIN

// In the image's own (u, v).
Footprint footprint_on(const Sampler& map, const Batch& batch, int i);

// `texels` away from each pixel. An absent map is white.
void read_map(const Sampler& map, const Batch& batch, Each<Vec4>& colors, vec2 texels = vec2(0));

inline Float number_in(const Sampler& map, const Vec4& color) {
  return dot(Vec3(color), vec3(map.as_number)) + color.w * map.as_number.w;
}

void apply_texture(const Job&, Batch&);  // sets Batch::Texturing::texture
void apply_specular_map(const Job&, Batch&);
void find_alpha(const Job&, Batch&);

// Sets the colour from emission, texture, matte and gloss.
Step composing_step(const Draw& draw);

SCANLIGHT_LANES_END
