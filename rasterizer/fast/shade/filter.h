// Texture filtering: which texels lie under a pixel, and how they are weighed.
#pragma once

#include <span>
#include <vector>

#include "rasterizer/pipeline/texel_trace.h"
#include "rasterizer/simd/vectors.h"
#include "rasterizer/texture/texture.h"

SCANLIGHT_LANES_BEGIN

// A pixel as it lies on the texture. The point (a, b) pixels from its centre is at
// uv + (a · per_x + b · per_y) / (1 + a · taper.x + b · taper.y).
struct Footprint {
  Vec2 uv;
  Vec2 per_x;
  Vec2 per_y;
  Vec2 taper;
};

// The footprint in the image's own (u, v).
Footprint transformed(const Footprint& footprint, const glm::mat3x2& transform);

// These take a footprint that is already transformed.
Vec4 sample(const Sampler& sampler, const Footprint& footprint);
void sample(const Sampler& sampler, std::span<const Footprint* const> footprints,
            Vec4* colors);  // batch_size at most
Float level_of_detail(const Sampler& sampler, const Footprint& footprint);
std::vector<TexelTrace> trace_texels(const Sampler& sampler, const Footprint& footprint, int lane);

SCANLIGHT_LANES_END
