// WebP, through libwebp.
#include "rasterizer/io/image/formats/decoders.h"

#if SCANLIGHT_WEBP
#include <webp/decode.h>

#include <algorithm>
#include <memory>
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
  // libwebp touches its memory only as rows arrive, so a damaged file is refused cheaply.
  const std::unique_ptr<std::uint8_t, void (*)(void*)> bytes(
      WebPDecodeRGBA(file.data(), file.bytes.size(), nullptr, nullptr), WebPFree);
  if (!bytes) file.fail(damaged);
  Image image(size.x, size.y);
  std::copy_n(reinterpret_cast<const Rgba8*>(bytes.get()), image.pixels.size(), image.pixels.begin());
  return {.image = std::move(image), .channels = features.has_alpha ? 4 : 3};
#else
  file.fail_as_left_out("WebP", "WEBP");
#endif
}

}  // namespace scanlight
