// Cutting, enlarging and shrinking pictures.
#pragma once

#include "rasterizer/base/image.h"

namespace scanlight {

// Whole pixels, from the top left.
struct PixelRect {
  int x = 0, y = 0, width = 0, height = 0;

  int right() const { return x + width; }
  int bottom() const { return y + height; }
  bool operator==(const PixelRect&) const = default;
};

// What lies outside the picture comes out transparent.
Image cropped(const Image& picture, PixelRect part);

// Each pixel becomes a square of `factor` pixels a side.
Image magnified(const Image& picture, int factor);

// Each new pixel is the mean of the area that it covers, so enlarged pixels stay square.
Image resized(const Image& picture, int width, int height);

// Much quicker than resized(): each new pixel is the mean of at most 4 × 4 of the old.
Image sampled(const Image& picture, int width, int height);

// `top` laid over `bottom`, with its alpha scaled by `coverage`.
Rgba8 laid_over(Rgba8 top, Rgba8 bottom, float coverage = 1);

}  // namespace scanlight
