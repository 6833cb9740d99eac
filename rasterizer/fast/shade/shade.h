// The stages that give interpolated fragments their colour. Each runs over a few vectors before the next
// begins, which gives the processor independent work to overlap.
#pragma once

#include "rasterizer/fast/shade/fragment.h"

SCANLIGHT_LANES_BEGIN

// Maps, bump and lighting: sets color and alpha. The ray tracer shares this much.
void shade_surface(const ShadingJob& job, std::span<Fragment> fragments);

// Those, and then the environment, fog and edges: sets color.
void shade(const ShadingJob& job, std::span<Fragment> fragments);

// Sets color from lit. Fragment::fog must hold f already, unless the scene has no fog.
void apply_fog_and_edges(const FramePlan& plan, Fragment& fragment);

// What a pixel shows where nothing is drawn, premultiplied by its alpha.
Vec4 background_at(const FramePlan& plan, const PixelRays& rays, const Int& pixel);

SCANLIGHT_LANES_END
