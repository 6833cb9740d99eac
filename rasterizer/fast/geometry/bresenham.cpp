#include "rasterizer/fast/geometry/bresenham.h"

#include <cmath>

#include "rasterizer/fast/geometry/assemble.h"

namespace scanlight {
namespace {

struct LineEnd {
  ivec2 pixel;
  float nearness;
};

// Each pixel is worked out from the start, so a band need not step through the rest of the line.
void plot_line(LineEnd from, LineEnd to, Region region, FunctionRef<void(ivec2, float nearness)> plot) {
  const ivec2 size = glm::abs(to.pixel - from.pixel);
  const int along = size.y > size.x ? 1 : 0, aside = 1 - along, length = size[along];
  if (length == 0 && region.contains(from.pixel)) plot(from.pixel, std::max(from.nearness, to.nearness));
  if (length == 0) return;
  if (along == 1 ? from.pixel.y < to.pixel.y : to.pixel.x < from.pixel.x) std::swap(from, to);

  const ivec2 step = glm::sign(to.pixel - from.pixel);
  const int first = along == 1 ? from.pixel.y - (region.bottom - 1) : region.left - from.pixel.x,
            last = along == 1 ? from.pixel.y - region.top : region.right - 1 - from.pixel.x;
  for (int i = std::max(first, 0); i <= std::min(last, length); ++i) {
    ivec2 pixel = from.pixel;
    pixel[along] += step[along] * i;
    pixel[aside] += step[aside] * static_cast<int>((2LL * size[aside] * i + length - 1) / (2LL * length));
    if (region.contains(pixel))
      plot(pixel, std::lerp(from.nearness, to.nearness, static_cast<float>(i) / static_cast<float>(length)));
  }
}

}  // namespace

void plot_edges(const ScreenPolygon& polygon, const PlacedDraw& placed, int number, Region region,
                FunctionRef<void(const ScreenTriangle&)> emit) {
  const ivec2 shift = glm::roundEven(placed.viewport->shift * double{subpixels});
  const auto end_at = [&](ScreenVertex vertex) {
    return LineEnd{(ivec2(vertex.x, vertex.y - 1) - shift) >> subpixel_bits, vertex.nearness};
  };
  const bool back = shows_back(polygon, placed);
  const auto fill = [&](ivec2 pixel, float nearness) {
    const auto corner = [&](int x, int y) {
      return ScreenVertex{(pixel.x + x) * subpixels, (pixel.y + y) * subpixels, nearness};
    };
    for (ScreenTriangle half : {ScreenTriangle{{corner(0, 0), corner(1, 1), corner(1, 0)}, number},
                                ScreenTriangle{{corner(0, 0), corner(0, 1), corner(1, 1)}, number}}) {
      if (back) std::swap(half.corners[1], half.corners[2]);
      if (placed.draw->decal_layer > 0) offset_depth(half, static_cast<float>(placed.draw->decal_layer));
      emit(half);
    }
  };
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const PolygonCorner &here = polygon[i], &next = polygon[(i + 1) % polygon.size()];
    if (here.on_edges & next.on_edges) plot_line(end_at(here.vertex), end_at(next.vertex), region, fill);
  }
}

}  // namespace scanlight
