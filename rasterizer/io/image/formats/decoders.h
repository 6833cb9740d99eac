// One decoder for each format of picture. Each throws an Error that begins with the file's name.
#pragma once

#include <string_view>

#include "rasterizer/base/image.h"

namespace scanlight {

// A picture file in memory.
struct EncodedImage {
  std::string_view bytes;
  std::string_view name;
  bool keeps_16_bits = false;  // otherwise a decoder may round them to 8

  const unsigned char* data() const { return reinterpret_cast<const unsigned char*>(bytes.data()); }
  [[noreturn]] void fail(std::string_view cause) const;
  [[noreturn]] void fail_as_left_out(std::string_view format, std::string_view option) const;

  // Call it before taking memory. Refuses a size past the limit, or one that needs more than the file's
  // bytes if none of them stands for more than `most_pixels_a_byte`.
  ivec2 checked_size(std::int64_t width, std::int64_t height, double most_pixels_a_byte) const;
};

// One of `image` and `exact` holds the pixels.
struct DecodedImage {
  Image image{};
  int channels = 4;  // of those in `image`, the file has grey, grey and alpha, RGB or RGBA
  FloatImage exact{};
  bool is_linear = false;  // `exact` holds amounts of light, and not sRGB's codes
};

bool is_netpbm(std::string_view bytes);

DecodedImage decode_dds(const EncodedImage& file);
DecodedImage decode_exr(const EncodedImage& file);
DecodedImage decode_netpbm(const EncodedImage& file);
DecodedImage decode_tiff(const EncodedImage& file);
DecodedImage decode_webp(const EncodedImage& file);
DecodedImage decode_with_stb(const EncodedImage& file);

}  // namespace scanlight
