// PNG, JPEG, WebP, TIFF, DDS, TGA, BMP, GIF, PSD, PPM/PGM, Radiance HDR and OpenEXR, told apart by content.
// Every function throws an Error that names the file and the cause.
#pragma once

#include <filesystem>
#include <string_view>

#include "rasterizer/base/error.h"
#include "rasterizer/base/image.h"

namespace scanlight {

// The image is past limits::image_side.
class ImageTooLarge : public Error {
 public:
  using Error::Error;
};

// Throws ImageTooLarge.
void check_image_size(ivec2 size, std::string_view name);

// Grey, palette and 16-bit pictures all become 8-bit RGBA. HDR values are clamped and sRGB-encoded.
Image read_image(const std::filesystem::path& path);
Image decode_image(std::string_view bytes, std::string_view name);

// The file's own channels (1 to 4) at full precision: 0..1 as stored, or an HDR file's linear values.
FloatImage read_float_image(const std::filesystem::path& path);

bool is_hdr_image(const std::filesystem::path& path);

}  // namespace scanlight
