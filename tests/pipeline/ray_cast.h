// Every ray against every triangle, in double precision. It shares no code with either renderer.
#pragma once

#include "rasterizer/scene/scene.h"

namespace scanlight::test {

struct Truth {
  FloatImage triangle;  // these three as the buffers of the same names, for the first light
  FloatImage depth;
  FloatImage shadow;
  FloatImage facing;  // n·l, with the triangle's own normal on the side that is seen
};

Truth cast_rays(const Scene& scene);

// The oracle judges each pixel at which the light reaches the seen side of the true surface. It promises that
// the pixel's visibility is within 0.01 of the truth, or else the pixel is counted below.
struct ShadowErrors {
  int judged = 0;
  int shadowed = 0;  // of those, in truth

  // Not judged, although the light reaches them.
  int other_triangle = 0;  // the frame shows another triangle there, so the two speak of different points
  int grazing = 0;         // n·l is at most `least_facing`, where the least rounding decides

  // Judged and wrong, each in one of these ways.
  int at_an_edge = 0;  // beside the edge of a shadow or of what is judged
  int faint = 0;       // elsewhere, by 0.05 or less: a filter's trace of a shadow that ends between pixels
  int plainly_wrong = 0;

  int wrong() const { return at_an_edge + faint + plainly_wrong; }
  double share_left_out() const;  // not judged or faint, of all that the light reaches

  ShadowErrors& operator+=(const ShadowErrors& more);
};

// Renders the scene, and holds its shadow buffer against the truth.
ShadowErrors shadow_errors(const Scene& scene, const Truth& truth, float least_facing = 0.01F);

}  // namespace scanlight::test
