// Functions to the last bit or two of a float, and with its infinities and NaN. Those of simd/functions.h are
// too coarse for shaders, which make noise from the low digits of a sine. All are Taylor series.
#pragma once

#include <limits>

#include "rasterizer/simd/functions.h"

SCANLIGHT_LANES_BEGIN
namespace precise {

constexpr float not_a_number = std::numeric_limits<float>::quiet_NaN();

SCANLIGHT_INLINE Mask is_number(Float x) { return x <= infinity; }

// A result below 2^-126 is 0, as on a GPU.
SCANLIGHT_INLINE Float exp2(Float x) {
  const Float kept = clamp(x, -125.0F, 127.49F), whole = round(kept);
  const Float power = bits_as_float((to_int(whole) + 127) << 23) *
                      polynomial(kept - whole, 1.0F, 0.693147181F, 0.240226507F, 0.0555041087F,
                                 0.00961812911F, 0.00133335581F, 1.54035304e-4F, 1.52527338e-5F);
  return select(x < -125.0F, 0.0F, select(x < 128.0F, power, x * infinity));
}

// With x = 2^exponent · m, log m = 2 atanh((m - 1) / (m + 1)).
SCANLIGHT_INLINE Float log2(Float x) {
  constexpr int bits_of_root_half = 0x3f3504f3;
  const Int exponent = (bits_as_int(x) - bits_of_root_half) >> 23;
  const Float m = bits_as_float(bits_as_int(x) - (exponent << 23)), t = (m - 1.0F) / (m + 1.0F);
  const Float logarithm = to_float(exponent) + t * polynomial(t * t, 2.88539008F, 0.961796694F, 0.577078016F,
                                                              0.412198583F, 0.320598898F);
  return select(x > 0.0F, select(x < infinity, logarithm, x), select(x == 0.0F, -infinity, not_a_number));
}

// sin(x + shift · π). π is taken off in three pieces, so that the first two products are exact.
SCANLIGHT_INLINE Float sin(Float x, float shift) {
  const Float whole = round(x * (1 / pi) + shift), halves = whole - shift;
  const Float rest = x - halves * 3.140625F - halves * 9.67502593994140625e-4F - halves * 1.509957990978e-7F;
  const Float r = select(abs(rest) > 1.6F, 0.0F, rest), square = r * r;
  const Float sine = r + r * square *
                             polynomial(square, -1 / 6.0F, 1 / 120.0F, -1 / 5040.0F, 1 / 362880.0F,
                                        -1 / 39916800.0F, 1 / 6227020800.0F);
  return bits_as_float(bits_as_int(sine) ^ to_int(whole) << 31);
}

}  // namespace precise
SCANLIGHT_LANES_END
