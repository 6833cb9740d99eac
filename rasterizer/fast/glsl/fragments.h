// The steps of a draw that has GLSL shaders. They need the pixels' weights, with their footprints.
#pragma once

#include "rasterizer/fast/shade/batch.h"
#include "rasterizer/pipeline/shader_trace.h"

SCANLIGHT_LANES_BEGIN

void run_glsl_shader(const Job& job, Batch& batch);

// Sets the alpha of Batch::Texturing::texture, and its red to the nearness that gl_FragDepth gives.
void find_glsl_holes(const Job& job, Batch& batch);

ShaderTrace trace_glsl_shaders(const Job& job, const Batch& batch, int pixel);

SCANLIGHT_LANES_END
