// The figures, each in the file named after it. kinds.cpp lists them.
#pragma once

#include "rasterizer/inspect/figure/board.h"

namespace scanlight::figures {

// space/
void outside(Board& board);
void frustum(Board& board);
void hierarchy(Board& board);
void normals(Board& board);
void vertex_normal(Board& board);

// pixels/
void line(Board& board);
void scanline(Board& board);
void samples(Board& board);
void fog(Board& board);
void blend(Board& board);

// lighting/
void vectors(Board& board);
void lobes(Board& board);
void refraction(Board& board);

// texels/
void footprint(Board& board);
void mip_pyramid(Board& board);

// shadows/
void shadow_samples(Board& board);
void shadow_volume(Board& board);
void penumbra(Board& board);

}  // namespace scanlight::figures
