// Transcendental functions as short polynomials, fitted for the least largest error. Each is good to
// about 1e-5, which is far below one step of an 8-bit channel.
#pragma once

#include "rasterizer/simd/vectors.h"

SCANLIGHT_LANES_BEGIN

// first + x · (second + x · ...)
template <class... Rest>
SCANLIGHT_INLINE Float polynomial([[maybe_unused]] Float x, float first, Rest... rest) {
  if constexpr (sizeof...(rest) == 0) {
    return first;
  } else {
    return first + x * polynomial(x, rest...);
  }
}

// Splits x into 2^exponent · (1 + f), with 1 + f between √½ and √2. Zero gives -127.
SCANLIGHT_INLINE Float log2(Float x) {
  constexpr int bits_of_root_half = 0x3f3504f3;
  const Int exponent = (bits_as_int(x) - bits_of_root_half) >> 23;
  const Float f = bits_as_float(bits_as_int(x) - (exponent << 23)) - 1.0F;
  return to_float(exponent) + f * polynomial(f, 1.44270303F, -0.721223514F, 0.47967116F, -0.365855369F,
                                             0.319827441F, -0.211533488F);
}

// Stops at 2^-60: products of smaller numbers turn denormal, which is slow on many processors.
SCANLIGHT_INLINE Float exp2(Float x) {
  x = clamp(x, -60.0F, 60.0F);
  const Float whole = round(x), f = x - whole;
  return bits_as_float((to_int(whole) + 127) << 23) *
         polynomial(f, 1.0F, 0.693124443F, 0.240240586F, 0.0559051702F, 0.00958458081F);
}

SCANLIGHT_INLINE Float exp(Float x) { return exp2(x * std::numbers::log2e_v<float>); }
SCANLIGHT_INLINE Float pow(Float x, Float exponent) { return exp2(log2(x) * exponent); }

// sin(2π · turns)
SCANLIGHT_INLINE Float sin_turns(Float turns) {
  const Float nearest = turns - round(turns);
  const Float x = with_sign_of(0.25F - abs(0.25F - abs(nearest)), nearest);
  return x * polynomial(x * x, 6.28318057F, -41.3392616F, 81.4086662F, -71.6147067F);
}

SCANLIGHT_INLINE Float atan2(Float y, Float x) {
  const Float t = saturate(min(abs(x), abs(y)) / max(abs(x), abs(y)));
  Float angle = t * polynomial(t * t, 0.999999417F, -0.333270132F, 0.198873187F, -0.135121634F, 0.0843538284F,
                               -0.0374427332F, 0.00800681409F);
  angle = select(abs(y) > abs(x), pi / 2 - angle, angle);
  return with_sign_of(select(x < 0.0F, pi - angle, angle), y);
}

// color/srgb.h for lanes, for values in 0..1.
SCANLIGHT_INLINE Float decode_srgb(Float c) {
  return select(c <= 0.04045F, c * (1 / 12.92F),
                polynomial(c, 0.000917244198F, 0.0327345941F, 0.519485433F, 0.666820328F, -0.306931289F,
                           0.0870829587F));
}

SCANLIGHT_INLINE Vec3 decode_srgb(const Vec3& c) {
  return {decode_srgb(c.x), decode_srgb(c.y), decode_srgb(c.z)};
}

// Scrambles a number, so that neighbours give unrelated bits.
SCANLIGHT_INLINE Int scramble(Int a) {
  a = (a ^ ((a >> 15) & 0x1ffff)) * 0x2c1b3c6d;
  a = (a ^ ((a >> 13) & 0x7ffff)) * 0x297a2d39;
  return a ^ ((a >> 16) & 0xffff);
}

SCANLIGHT_LANES_END
