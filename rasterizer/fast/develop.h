// The last step: from a colour in 0..1 to the bytes of the picture.
#pragma once

#include "rasterizer/core/store.h"
#include "rasterizer/fast/scan/fragment_list.h"
#include "rasterizer/pipeline/frame.h"
#include "rasterizer/simd/memory.h"

SCANLIGHT_LANES_BEGIN

SCANLIGHT_INLINE Vec3 with_gamma(const Vec3& color, Gamma gamma) {
  return gamma == Gamma::srgb ? encode_srgb(color) : color;
}

SCANLIGHT_INLINE Vec4 developed(const Vec4& premultiplied, Gamma gamma) {
  return {with_gamma(without_alpha(premultiplied), gamma), saturate(premultiplied.w)};
}

// An Rgba8 in each lane.
SCANLIGHT_INLINE Int to_bytes(const Vec4& color) {
  return to_byte(color.x) | to_byte(color.y) << 8 | to_byte(color.z) << 16 | to_byte(color.w) << 24;
}

SCANLIGHT_INLINE void put_pixels(Image& picture, const Int& pixels, const Int& bytes) {
  const ivec2 first = unpack_pixel(first_of(pixels));
  if (all(pixels == lane_numbers() + first_of(pixels))) {
    store(reinterpret_cast<std::int32_t*>(&picture.at(first.x, first.y)), bytes);
    return;
  }
  const Unpacked places = unpack((pixels >> 16) * picture.width + (pixels & 0xffff)), values = unpack(bytes);
  Rgba8* const all_pixels = picture.pixels.data();
  for (int lane = 0; lane < lanes; ++lane) all_pixels[places[lane]] = std::bit_cast<Rgba8>(values[lane]);
}

// Into the picture, and into the colour buffer if there is one.
inline void put_developed(Image& picture, FloatImage* floats, const Int& pixels, const Vec4& color) {
  put_pixels(picture, pixels, to_bytes(color));
  for (int lane = 0; lane < lanes && floats; ++lane) {
    const ivec2 pixel = unpack_pixel(unpack(pixels)[lane]);
    const vec4 value = lane_of(color, lane);
    for (int c = 0; c < floats->channels; ++c) floats->at(pixel.x, pixel.y, c) = value[c];
  }
}

SCANLIGHT_LANES_END
