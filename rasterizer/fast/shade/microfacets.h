// Lighting under `specular = "ggx"`, by core/microfacet.h.
#pragma once

#include "rasterizer/fast/shade/batch.h"

SCANLIGHT_LANES_BEGIN

// The terms of the lighting equation. Until a texture multiplies them, the middle two are Lit::matte.
struct Terms {
  Vec3 emission, ambient, diffuse, specular;
};

// Sets Batch::Texturing::microsurface and unoccluded.
void read_microsurface(const Job&, Batch&);

// At vector i of some sites: the light of one lamp, and that of the scene's ambient and its environment.
Terms microfacets_under(const Lamp& lamp, Float visible, const Job& job, const Batch& batch,
                        const Sites& sites, int i);
Terms microfacets_amid(const Job& job, const Batch& batch, const Sites& sites, int i);

// As light_sites().
void light_microfacets(const Job& job, const Batch& batch, std::span<Sites> places);

SCANLIGHT_LANES_END
