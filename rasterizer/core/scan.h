// Stage 3. Scan conversion. A shape covers the pixels whose centres, at (x + ½, y + ½), are in it.
//
// A centre that is right on an edge counts for a top or a left edge, and not for a bottom or a right one. By
// this fill rule, triangles that share an edge leave no gap and cover no pixel twice.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "rasterizer/base/grid.h"
#include "rasterizer/base/math.h"

namespace scanlight::core {

// To 1/256 of a pixel. With so few digits, the sums below can tell exactly whether a centre is on an edge.
inline dvec2 snap(dvec2 place) {
  return dvec2(std::nearbyint(place.x * subpixels), std::nearbyint(place.y * subpixels)) / double{subpixels};
}

// Many courses keep whole pixels only. They measure from the bottom left, so truncating moves a vertex down.
inline dvec2 whole_pixel(dvec2 place, bool rounds) {
  const double half = rounds ? 0.5 : 0;
  return {std::floor(place.x + half), std::ceil(place.y - half)};
}

// The first row or column whose centre is at or past a place. This is the fill rule.
inline int first_centre_from(double place) { return static_cast<int>(std::ceil(place - 0.5)); }

// Where the line through a and b is at a given y, and at a given x.
inline double x_at(dvec2 a, dvec2 b, double y) { return a.x + (y - a.y) * (b.x - a.x) / (b.y - a.y); }
inline double y_at(dvec2 a, dvec2 b, double x) { return a.y + (x - a.x) * (b.y - a.y) / (b.x - a.x); }

// Each scanline crosses two edges, and the span between them is inside. One edge runs all the way from the
// top corner to the bottom one. The other side bends at the middle corner.
inline std::vector<Span> scan_triangle(Corners<dvec2> corners) {
  std::sort(corners.begin(), corners.end(), [](dvec2 a, dvec2 b) { return a.y < b.y; });
  const auto [top, middle, bottom] = corners;
  std::vector<Span> spans;
  for (int y = first_centre_from(top.y); y < first_centre_from(bottom.y); ++y) {
    const double centre = y + 0.5;
    const double straight = x_at(top, bottom, centre);
    const double bent = centre < middle.y ? x_at(top, middle, centre) : x_at(middle, bottom, centre);
    spans.push_back(
        {y, first_centre_from(std::min(straight, bent)), first_centre_from(std::max(straight, bent))});
  }
  return spans;
}

// The pixel that a line passes through in each row, if it is steep, and otherwise in each column.
inline std::vector<Span> scan_line(dvec2 a, dvec2 b) {
  const bool is_steep = std::abs(b.y - a.y) >= std::abs(b.x - a.x);
  if (is_steep ? b.y < a.y : b.x < a.x) std::swap(a, b);
  std::vector<Span> pixels;
  if (is_steep) {
    for (int y = first_centre_from(a.y); y < first_centre_from(b.y); ++y) {
      const int x = first_centre_from(x_at(a, b, y + 0.5) - 0.5);
      pixels.push_back({y, x, x + 1});
    }
  } else {
    for (int x = first_centre_from(a.x); x < first_centre_from(b.x); ++x) {
      // Midway between two rows, the fill rule picks the one on the line's left side, or above a level line.
      const double y = y_at(a, b, x + 0.5);
      pixels.push_back({b.y > a.y ? static_cast<int>(std::floor(y)) : first_centre_from(y - 0.5), x, x + 1});
    }
  }
  return pixels;
}

// Bresenham (1965): the same from one pixel to another, both included, in whole numbers. `error` is how far
// the line has strayed aside, times 2 · length. It starts at its left end, or if steep at its lower one.
inline std::vector<ivec2> bresenham_line(ivec2 a, ivec2 b) {
  const ivec2 size = glm::abs(b - a);
  const int along = size.y > size.x ? 1 : 0, aside = 1 - along, length = size[along];
  if (along == 1 ? a.y < b.y : b.x < a.x) std::swap(a, b);
  const ivec2 step = glm::sign(b - a);
  std::vector<ivec2> pixels{a};
  for (int error = 0; a != b; pixels.push_back(a)) {
    a[along] += step[along];
    error += 2 * size[aside];
    if (error <= length) continue;
    a[aside] += step[aside];
    error -= 2 * length;
  }
  return pixels;
}

// A point is drawn as a square.
inline std::vector<Span> scan_point(dvec2 centre, double size) {
  const dvec2 low = centre - size / 2, high = centre + size / 2;
  std::vector<Span> spans;
  for (int y = first_centre_from(low.y); y < first_centre_from(high.y); ++y)
    spans.push_back({y, first_centre_from(low.x), first_centre_from(high.x)});
  return spans;
}

}  // namespace scanlight::core
