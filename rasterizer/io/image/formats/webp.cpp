// WebP, through libwebp.
#include "rasterizer/io/image/formats/decoders.h"

#if SCANLIGHT_WEBP
#include <webp/decode.h>
#endif

namespace scanlight {

DecodedImage decode_webp(const EncodedImage& file) {
#if SCANLIGHT_WEBP
  constexpr const char* damaged = "the image is damaged or cut short";
  WebPBitstreamFeatures features{};
  if (WebPGetFeatures(file.data(), file.bytes.size(), &features) != VP8_STATUS_OK) file.fail(damaged);
  if (features.has_animation) file.fail("animated WebP is not read; convert one frame to PNG");
  // A picture of one colour takes a few bytes, whatever its size.
  const ivec2 size = file.checked_size(features.width, features.height, 1 << 20);
  Image image(size.x, size.y);
  if (!WebPDecodeRGBAInto(file.data(), file.bytes.size(), &image.pixels[0].r, 4 * image.pixels.size(),
                          4 * size.x))
    file.fail(damaged);
  return {.image = std::move(image), .channels = features.has_alpha ? 4 : 3};
#else
  file.fail_as_left_out("WebP", "WEBP");
#endif
}

}  // namespace scanlight
