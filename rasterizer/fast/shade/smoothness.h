#pragma once

#include "rasterizer/fast/shade/batch.h"

SCANLIGHT_LANES_BEGIN

// Short lines on flat surfaces.
struct Lines {
  int count;
  Each<Vec3> from, along, normal;
};

// Adds to errors[line] the most by which light() of core/lighting.h, anywhere along it, can differ from the
// blend of its values at the two ends. That is infinite where the light has an edge.
void add_blending_errors(const Job& job, const Lines& lines, float* errors);

SCANLIGHT_LANES_END
