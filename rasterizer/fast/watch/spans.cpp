// The inspector's view of the scan converter: the same code, one lane wide.
#include "rasterizer/pipeline/trace.h"

#include "rasterizer/fast/scan/depth_plane.h"
#include "rasterizer/fast/scan/edge_walker.h"

namespace scanlight {

std::vector<Span> spans_of(const ScreenTriangle& triangle, ivec2 size) {
  std::vector<Span> spans;
  off::walk_edges(triangle, {0, 0, size.x, size.y}, [&](Span span) { spans.push_back(span); });
  return spans;
}

float nearness_at(const ScreenTriangle& triangle, ivec2 pixel) {
  if (doubled_area(triangle) == 0) return triangle.corners[0].nearness;
  return first_of(off::DepthPlane(off::in_first_lane(triangle)).at(off::Int(pixel.x), off::Int(pixel.y)));
}

}  // namespace scanlight
