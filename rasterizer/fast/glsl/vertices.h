#pragma once

#include "rasterizer/glsl/draw_shaders.h"
#include "rasterizer/pipeline/shader_trace.h"
#include "rasterizer/simd/lanes.h"

SCANLIGHT_LANES_BEGIN

// Fills DrawShaders::rows for some of the draw's vertices.
void run_vertex_shader(glsl::DrawShaders& shaders, int first, int end);

ShaderRun trace_vertex_shader(const glsl::DrawShaders& shaders, int vertex);

SCANLIGHT_LANES_END
