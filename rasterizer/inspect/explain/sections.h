// The parts of an explanation, in words and tables.
#pragma once

#include "rasterizer/inspect/common/drawn_scene.h"
#include "rasterizer/inspect/explain/explain.h"

namespace scanlight {

// The pixel, its samples, and every fragment of the one explained.
std::vector<TextSection> contest_sections(const DrawnScene& drawn, const Explanation& explanation);

// A fragment's triangle, span and interpolated values.
std::vector<TextSection> geometry_sections(const DrawnScene& drawn, const ExplainedFragment& fragment);

// Its texels, lights, shadows and their sum.
std::vector<TextSection> shading_sections(const DrawnScene& drawn, const ExplainedFragment& fragment,
                                          const ShadingTrace& shading);

// Its three vertices, and each line of its GLSL shaders.
std::vector<TextSection> shader_sections(const ExplainedFragment& fragment, const ShaderTrace& trace);

// A pixel's paths and the light that they found, or its patch.
std::vector<TextSection> transport_sections(const DrawnScene& drawn, const TransportTrace& trace);

// From the fragments' colours to the bytes: blending, the mean of the samples, and gamma.
TextSection result_section(const DrawnScene& drawn, const Explanation& explanation);

}  // namespace scanlight
