// PNG, JPEG, TGA, BMP, GIF, PSD and Radiance HDR, through stb_image.
#include <fmt/core.h>
#include <stb_image.h>

#include <algorithm>
#include <climits>
#include <memory>

#include "rasterizer/base/limits.h"
#include "rasterizer/io/image/formats/decoders.h"

namespace scanlight {
namespace {

class StbReader {
 public:
  explicit StbReader(const EncodedImage& file) : file_(file), bytes_(file.bytes) {}

  DecodedImage read() && {
    read_header();
    file_.checked_size(width_, height_, is_png() ? 8 * 1032 : 4096);  // deflate packs 1032 bytes in one
    if (is_cut_short())
      file_.fail(fmt::format("the file is cut short: it cannot hold {}x{} pixels", width_, height_));
    if (stbi_is_hdr_from_memory(data(), size()))
      return {.exact = scaled(decode(stbi_loadf_from_memory, channels_).get(), 1), .is_linear = true};
    if (file_.keeps_16_bits && stbi_is_16_bit_from_memory(data(), size()))
      return {.exact = scaled(decode(stbi_load_16_from_memory, channels_).get(), 65535)};

    const auto samples = decode(stbi_load_from_memory, 4);
    const auto* pixels = reinterpret_cast<const Rgba8*>(samples.get());
    DecodedImage result{.channels = channels_};
    result.image.width = width_;
    result.image.height = height_;
    result.image.pixels.assign(pixels, pixels + pixel_count());
    return result;
  }

 private:
  const stbi_uc* data() const { return file_.data(); }
  int size() const { return static_cast<int>(bytes_.size()); }
  std::size_t pixel_count() const { return static_cast<std::size_t>(width_) * height_; }
  bool is_png() const { return bytes_.starts_with("\x89PNG"); }

  void read_header() {
    if (stbi_info_from_memory(data(), size(), &width_, &height_, &channels_)) {
      if (height_ < 0 && height_ > INT_MIN) height_ = -height_;  // a BMP stored top row first
      return;
    }
    if (is_png() && size() >= 24) {
      // stb_image turns down a huge PNG without telling its size.
      const auto side = [&](int at) {
        return std::uint32_t{data()[at]} << 24 | data()[at + 1] << 16 | data()[at + 2] << 8 | data()[at + 3];
      };
      width_ = static_cast<int>(std::min<std::uint32_t>(side(16), INT_MAX));
      height_ = static_cast<int>(std::min<std::uint32_t>(side(20), INT_MAX));
      if (std::max(width_, height_) > limits::image_side) return;
    }
    if (is_png() || bytes_.starts_with("\xFF\xD8")) file_.fail("the image is damaged or cut short");
    file_.fail("this is not a PNG, JPEG, WebP, TIFF, DDS, TGA, BMP, GIF, PSD, PPM, HDR or OpenEXR image");
  }

  // stb_image would make up the missing part of most formats.
  bool is_cut_short() const {
    const std::size_t length = bytes_.size();
    if (is_png()) return false;
    if (bytes_.starts_with("\xFF\xD8"))
      return bytes_.find("\xFF\xD9", bytes_.find("\xFF\xDA")) == bytes_.npos;
    if (bytes_.starts_with("BM"))
      return length > 28 && data()[14] >= 40 && length < pixel_count() * data()[28] / 8 + 54;
    const bool raw_tga = length > 18 && data()[2] >= 1 && data()[2] <= 3;
    return raw_tga && length < pixel_count() * data()[16] / 8 + 18;
  }

  template <class Sample>
  std::unique_ptr<Sample[], void (*)(void*)> decode(Sample* (*load)(const stbi_uc*, int, int*, int*, int*,
                                                                    int),
                                                    int channels) const {
    int width = 0;
    int height = 0;
    int channels_in_file = 0;
    std::unique_ptr<Sample[], void (*)(void*)> samples(
        load(data(), size(), &width, &height, &channels_in_file, channels), stbi_image_free);
    if (!samples || width != width_ || height != height_) {
      const char* reason = stbi_failure_reason();
      file_.fail(fmt::format("the image is damaged or cut short ({})", reason ? reason : "no pixels"));
    }
    return samples;
  }

  template <class Sample>
  FloatImage scaled(const Sample* samples, float white) const {
    FloatImage image(width_, height_, channels_);
    for (float& value : image.values) value = static_cast<float>(*samples++) / white;
    return image;
  }

  const EncodedImage& file_;
  std::string_view bytes_;
  int width_ = 0;
  int height_ = 0;
  int channels_ = 0;
};

}  // namespace

DecodedImage decode_with_stb(const EncodedImage& file) { return StbReader(file).read(); }

}  // namespace scanlight
