// The three shadings of core/shading.h, as steps. Each ends by setting matte and gloss of Batch::sites.
#pragma once

#include "rasterizer/fast/shade/batch.h"

SCANLIGHT_LANES_BEGIN

// Where nothing differs from pixel to pixel, these two light each triangle once, as it is set up.
namespace flat_steps {
void light_triangles(const Job&, Batch&);
void spread(const Job&, Batch&);
void light_at_pixels(const Job&, Batch&);  // in place of those two, under shadows or emboss
}  // namespace flat_steps

namespace gouraud_steps {
void light_triangles(const Job&, Batch&);
void spread(const Job&, Batch&);
void light_at_pixels(const Job&, Batch&);
}  // namespace gouraud_steps

void light_pixels(const Job&, Batch&);  // Phong
void leave_unlit(const Job&, Batch&);

// Fills Batch::corners from the table, and returns those at which the draw is lit.
std::span<Sites> lit_sites(const Job& job, Batch& batch);

SCANLIGHT_LANES_END
