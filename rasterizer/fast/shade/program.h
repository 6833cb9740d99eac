// What a draw needs is decided here, once, as lists of steps.
#pragma once

#include "rasterizer/base/fixed_vector.h"
#include "rasterizer/fast/shade/batch.h"

SCANLIGHT_LANES_BEGIN

using Steps = FixedVector<Step, 24>;

// In the order that they run. The first list is for each triangle, and the rest are for each pixel.
struct Program {
  Steps set_up;
  Steps locate;       // where on its triangle the pixel is
  Steps interpolate;  // the corners' values there
  Steps color;        // maps, bump and lighting
  Steps finish;       // environment, fog and edges
};

inline void run(const Steps& steps, const Job& job, Batch& batch) {
  for (const Step step : steps) step(job, batch);
}

// What is wanted of a batch besides its colour.
enum class Detail {
  none,
  points,      // for shadow maps
  everything,  // for buffers, the inspector and the ray tracer
};

Program shading_program(const Job& job, Detail detail, bool affine);

// For long_spans.h.
struct SpanProgram {
  static constexpr int most_shadows = 4;

  Program at_knots;  // up to the lighting
  Step light;
  Steps at_pixels;     // after it
  bool lights_pixels;  // if not, the light is linear across a triangle as it is
  bool wants_position, wants_points;
};

// Nothing, for a draw that needs more of a pixel than its light, its place and its first (u, v).
std::optional<SpanProgram> span_program(const Job& job, Detail detail);

// Sets only Batch::Texturing::texture.
Program alpha_program(const Draw& draw, bool affine);

// Sets only Batch::Place::point.
Program point_program();

SCANLIGHT_LANES_END
