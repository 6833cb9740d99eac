#pragma once

#include <span>

#include "rasterizer/core/lighting.h"
#include "rasterizer/fast/shade/batch.h"

SCANLIGHT_LANES_BEGIN

// Sets to_eye, matte and gloss from position and normal. The batch gives the shadows, and any emboss.
//
// Equals light() of core/lighting.h, and calls the same terms. But it takes the lamps one at a time through
// the whole batch, with a loop that is made for that kind of lamp and highlight.
void light_sites(const Job& job, const Batch& batch, std::span<Sites> places);

// Equals narrowed() of core/lighting.h. A whole exponent needs only a few multiplications.
inline Float power(Float base, const Exponent& exponent) {
  if (exponent.whole == 0) return narrowed(base, exponent.value);
  base = clamp(base, exponent.least_base, exponent.most_base);
  Float result = base;
  for (unsigned bit = std::bit_floor(exponent.whole) / 2; bit != 0; bit /= 2) {
    result *= result;
    if (exponent.whole & bit) result *= base;
  }
  return result;
}

SCANLIGHT_LANES_END
