// DirectDraw Surface: the largest level of the first picture.
#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/io/image/formats/block_compression.h"
#include "rasterizer/io/image/formats/decoders.h"
#include "rasterizer/io/text/input.h"

namespace scanlight {
namespace {

struct DdsBlockFormat {
  std::string_view codes;  // of four letters each
  std::uint32_t dxgi;      // the first of its three numbers in a DX10 header
  std::size_t bytes;
  TexelBlock (*decode)(const unsigned char*);
};

constexpr DdsBlockFormat dds_block_formats[] = {
    {"DXT1", 70, 8, decode_bc1},      {"DXT2 DXT3", 73, 16, decode_bc2}, {"DXT4 DXT5", 76, 16, decode_bc3},
    {"ATI1 BC4U", 79, 8, decode_bc4}, {"ATI2 BC5U", 82, 16, decode_bc5}, {"", 97, 16, decode_bc7}};

using ChannelMasks = std::array<std::uint32_t, 4>;

class DdsReader {
 public:
  explicit DdsReader(const EncodedImage& file)
      : file_(file), size_(file.checked_size(word(16), word(12), 2)) {}

  Image read() && {
    constexpr std::uint32_t has_alpha = 0x3, has_code = 0x4, is_gray = 0x20000;
    const std::uint32_t flags = word(80);
    if (!(flags & has_code)) {
      const std::uint32_t red = word(92);
      return read_pixels(word(88) / 8,
                         {red, flags & is_gray ? red : word(96), flags & is_gray ? red : word(100),
                          flags & has_alpha ? word(104) : 0});
    }
    const std::string_view code = file_.bytes.substr(84, 4);
    const std::uint32_t dxgi = code == "DX10" ? word(128) : 0;
    if (code == "DX10") start_ += 20;
    const bool is_signed = dxgi == 81 || dxgi == 84;
    for (const DdsBlockFormat& format : dds_block_formats) {
      if (format.codes.starts_with(code) || format.codes.ends_with(code) ||
          (dxgi - format.dxgi < 3 && !is_signed))
        return read_blocks(format);
    }
    if (dxgi >= 27 && dxgi <= 29) return read_pixels(4, {0xFF, 0xFF00, 0xFF0000, 0xFF000000});
    if (dxgi == 87 || dxgi == 90 || dxgi == 91) return read_pixels(4, {0xFF0000, 0xFF00, 0xFF, 0xFF000000});
    if (dxgi == 88 || dxgi == 92 || dxgi == 93) return read_pixels(4, {0xFF0000, 0xFF00, 0xFF, 0});
    if (dxgi == 61) return read_pixels(1, {0xFF, 0xFF, 0xFF, 0});
    file_.fail(fmt::format("DDS images of the format {} are not read; convert it to PNG",
                           dxgi > 0 ? fmt::format("DXGI {}", dxgi) : in_quotes(code)));
  }

 private:
  const unsigned char* bytes_at(std::size_t offset, std::size_t count) const {
    if (file_.bytes.size() < offset + count) file_.fail("the file is cut short");
    return file_.data() + offset;
  }

  std::uint32_t word(std::size_t offset, std::size_t length = 4) const {
    const unsigned char* bytes = bytes_at(offset, length);
    std::uint32_t value = 0;
    while (length-- > 0) value = value << 8 | bytes[length];
    return value;
  }

  Image read_blocks(const DdsBlockFormat& format) const {
    const ivec2 blocks = (size_ + 3) / 4;
    const unsigned char* bytes = bytes_at(start_, format.bytes * blocks.x * blocks.y);
    Image image(size_.x, size_.y);
    for (int top = 0; top < size_.y; top += 4) {
      for (int left = 0; left < size_.x; left += 4, bytes += format.bytes) {
        const TexelBlock block = format.decode(bytes);
        for (int y = top; y < std::min(top + 4, size_.y); ++y)
          std::copy_n(block.begin() + y % 4 * 4, std::min(4, size_.x - left), &image.at(left, y));
      }
    }
    return image;
  }

  Image read_pixels(std::size_t length, const ChannelMasks& masks) const {
    if (length < 1 || length > 4 || masks == ChannelMasks{})
      file_.fail("DDS images with a palette or over 32 bits a pixel are not read; convert it to PNG");
    bytes_at(start_, length * size_.x * size_.y);
    Image image(size_.x, size_.y);
    for (std::size_t i = 0; i < image.pixels.size(); ++i) {
      const std::uint32_t packed = word(start_ + i * length, length);
      vec4 color(0, 0, 0, 1);
      for (int c = 0; c < 4; ++c) {
        if (masks[c] != 0) color[c] = static_cast<float>(packed & masks[c]) / static_cast<float>(masks[c]);
      }
      image.pixels[i] = to_rgba8(color);
    }
    return image;
  }

  const EncodedImage& file_;
  ivec2 size_;
  std::size_t start_ = 128;  // of the pixels
};

}  // namespace

DecodedImage decode_dds(const EncodedImage& file) { return {.image = DdsReader(file).read()}; }

}  // namespace scanlight
