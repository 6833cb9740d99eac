// Stage 11. From a lit colour to the bytes of the picture: fog, blending, gamma and rounding, in that order.
#pragma once

#include "rasterizer/simd/vocabulary.h"

SCANLIGHT_LANES_BEGIN

// f, the share of a surface's own colour that gets through the fog in front of it.
inline Float linear_fog(Float distance, float start, float end) {
  return saturate((end - distance) / (end - start));
}
inline Float exp_fog(Float distance, float density) { return saturate(exp(-density * distance)); }
inline Float exp2_fog(Float distance, float density) {
  const Float thickness = density * distance;
  return saturate(exp(-thickness * thickness));
}

inline Vec3 fogged(const Vec3& color, const Vec3& fog_color, Float f) {
  return saturate(mix(fog_color, color, f));
}

// Porter and Duff's "over" (1984). w is alpha, the share of the pixel that a layer covers, and both colours
// have been multiplied by theirs already. The order matters, so layers are blended from far to near.
template <class Color>
Color over(const Color& front, const Color& back) {
  return front + back * (1.0F - front.w);
}

// A picture file wants the colour without its alpha.
inline Vec3 without_alpha(const Vec4& color) { return saturate(Vec3(color) * (1.0F / max(color.w, 1e-20F))); }

// A screen's light grows as about the 2.2th power of the byte. The sRGB curve undoes that beforehand.
inline Float encode_srgb(Float c) {
  return select(c <= 0.0031308F, c * 12.92F, 1.055F * pow(c, 1 / 2.4F) - 0.055F);
}
inline Vec3 encode_srgb(const Vec3& c) {
  return saturate(Vec3(encode_srgb(c.x), encode_srgb(c.y), encode_srgb(c.z)));
}

// The nearest of 256 levels, for a channel in 0..1.
inline Int to_byte(Float c) { return to_int(c * 255.0F + 0.5F); }

SCANLIGHT_LANES_END
