// A pixel's value as a scanline algorithm finds it: down two edges, and then along the span between them.
#pragma once

#include "rasterizer/inspect/figure/probe.h"

namespace scanlight {

struct SpanBlend {
  // Where the scanline crosses an edge.
  struct End {
    int from, to;  // corners
    dvec2 at;
    double share;  // of `to`
    vec3 value;
  };

  // Of the traced pixel. Throws NothingToShow where there is no span.
  explicit SpanBlend(const Probe& probe);

  enum class Of { colors, light, normals };  // light is a colour that a map then multiplies
  Of of = Of::colors;
  ScreenTriangle piece{};
  Span span{};
  std::array<dvec2, 3> corners{};  // in pixels
  std::array<vec3, 3> values{};
  End left{}, right{};
  double share = 0;  // of the right end
  dvec3 weights{0};  // of the corners
  vec3 value{0};
  bool is_corrected = false;  // enough to show in two decimals
};

}  // namespace scanlight
