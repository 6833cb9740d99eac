// The renderer's own numbers, kept for the inspector when a FrameRequest asks for them.
#pragma once

#include <optional>
#include <vector>

#include "rasterizer/pipeline/fate.h"
#include "rasterizer/pipeline/screen_triangle.h"
#include "rasterizer/pipeline/shading_trace.h"
#include "rasterizer/scene/scene.h"

namespace scanlight {

struct GeometryTrace {
  dmat4 world_to_view{1};
  dmat4 view_to_clip{1};               // OpenGL's projection
  std::vector<Fate> fates;             // by triangle number
  std::vector<ScreenTriangle> pieces;  // all that the scan converter gets, by rising number
};

// The spans that the edge walker gives for a triangle in a picture of this size, from the top.
std::vector<Span> spans_of(const ScreenTriangle& triangle, ivec2 size);

// The z-buffer value that the triangle offers at a pixel.
float nearness_at(const ScreenTriangle& triangle, ivec2 pixel);

enum class Outcome {
  visible,
  blended,   // translucent, and in front of what is visible
  hidden,    // something nearer won the depth test
  tied,      // an earlier triangle has the same depth
  replaced,  // with no depth test, a later triangle was drawn over it
  cut_out,   // its alpha is below the cutoff
};

struct FragmentTrace {
  int triangle = 0;
  float depth = 0;     // along the view axis
  float nearness = 0;  // as the z-buffer compares it
  Outcome outcome = Outcome::visible;
  std::optional<ScreenTriangle> piece{};  // this and the span are absent for a ray
  std::optional<Span> span{};
  std::optional<ShadingTrace> shading{};  // for one that is visible or blended
};

struct SampleTrace {
  vec2 offset{0.5F};                       // from the pixel's top left
  std::vector<FragmentTrace> fragments{};  // by rising triangle number
  vec4 background{0};                      // this and `color` come before gamma
  vec4 color{0};                           // the fragments blended over the background
};

struct PixelTrace {
  ivec2 pixel{0};
  std::vector<SampleTrace> samples{};  // one, or with anti-aliasing 4 or 16; the pixel is their mean
};

}  // namespace scanlight
