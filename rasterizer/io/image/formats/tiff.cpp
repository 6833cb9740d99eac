// The first picture of a TIFF file, through libtiff.
#include "rasterizer/io/image/formats/decoders.h"

#if SCANLIGHT_TIFF
#include <tiffio.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <memory>

namespace scanlight {
namespace {

// Serves libtiff from memory.
struct TiffSource {
  std::string_view bytes;
  toff_t at = 0;

  static TiffSource& of(thandle_t handle) { return *static_cast<TiffSource*>(handle); }

  TIFF* open() {
    const auto read = [](thandle_t handle, void* target, tmsize_t count) -> tmsize_t {
      TiffSource& source = of(handle);
      if (source.at >= source.bytes.size()) return 0;
      const std::size_t copied = source.bytes.copy(static_cast<char*>(target), count, source.at);
      source.at += copied;
      return static_cast<tmsize_t>(copied);
    };
    const auto seek = [](thandle_t handle, toff_t offset, int from) -> toff_t {
      TiffSource& source = of(handle);
      return source.at = offset + (from == SEEK_CUR ? source.at : from == SEEK_END ? source.bytes.size() : 0);
    };
    return TIFFClientOpen(
        "", "rm", this, read, [](thandle_t, void*, tmsize_t) -> tmsize_t { return 0; }, seek,
        [](thandle_t) { return 0; }, [](thandle_t handle) -> toff_t { return of(handle).bytes.size(); },
        nullptr, nullptr);
  }
};

class TiffReader {
 public:
  explicit TiffReader(const EncodedImage& file)
      : file_(file), source_{file.bytes}, tiff_(source_.open(), TIFFClose) {
    require(tiff_ != nullptr);
    size_ = file.checked_size(field<std::uint32_t>(TIFFTAG_IMAGEWIDTH),
                              field<std::uint32_t>(TIFFTAG_IMAGELENGTH), 16384);
    bits_ = field(TIFFTAG_BITSPERSAMPLE);
    samples_ = field(TIFFTAG_SAMPLESPERPIXEL);
    format_ = field(TIFFTAG_SAMPLEFORMAT);
  }

  DecodedImage read() && {
    const int photometric = field(TIFFTAG_PHOTOMETRIC);
    const int colors = photometric == PHOTOMETRIC_RGB ? 3 : 1;
    const bool is_plain = (photometric == PHOTOMETRIC_RGB || photometric == PHOTOMETRIC_MINISBLACK) &&
                          samples_ >= colors && samples_ <= 16;
    const bool is_float = format_ == SAMPLEFORMAT_IEEEFP;
    const bool is_upright = field(TIFFTAG_ORIENTATION) == ORIENTATION_TOPLEFT;
    if (!is_plain || !(bits_ == 32 || (!is_float && (bits_ == 16 || (bits_ == 8 && is_upright)))))
      return read_any_kind();

    std::uint16_t extra_count = 0;
    const std::uint16_t* extras = nullptr;
    TIFFGetField(tiff_.get(), TIFFTAG_EXTRASAMPLES, &extra_count, &extras);
    // An extra channel of no stated meaning is a mask that an editor saved, and not opacity.
    const int alpha_kind = samples_ == colors ? EXTRASAMPLE_UNSPECIFIED
                           : extra_count > 0  ? extras[0]
                                              : EXTRASAMPLE_UNASSALPHA;
    DecodedImage result{.channels = colors + (alpha_kind != EXTRASAMPLE_UNSPECIFIED), .is_linear = is_float};
    const int channels = result.channels;
    if (bits_ == 8) {
      result.image = Image(size_.x, 0);
      result.image.height = size_.y;
      const auto make_room = [&](int rows) { grow(result.image.pixels, size_.x, rows); };
      for_each_sample(channels, make_room, [&](int x, int y, int channel, const unsigned char* sample) {
        Rgba8& pixel = result.image.at(x, y);
        if (channel == 0) pixel.r = pixel.g = pixel.b = *sample;
        if (channel > 0) (channel == colors ? pixel.a : channel == 1 ? pixel.g : pixel.b) = *sample;
      });
      if (alpha_kind == EXTRASAMPLE_ASSOCALPHA) divide_by_alpha(result.image);
      return result;
    }
    result.exact = FloatImage(size_.x, 0, channels);
    result.exact.height = size_.y;
    const auto make_room = [&](int rows) { grow(result.exact.values, size_.x * channels, rows); };
    for_each_sample(channels, make_room, [&](int x, int y, int channel, const unsigned char* sample) {
      result.exact.at(x, y, channel) = deep_value(sample);
    });
    std::vector<float>& values = result.exact.values;
    for (std::size_t i = 0; alpha_kind == EXTRASAMPLE_ASSOCALPHA && i < values.size(); i += channels) {
      for (int c = 0; c < colors && values[i + colors] > 1e-6F; ++c) values[i + c] /= values[i + colors];
    }
    return result;
  }

 private:
  void require(bool holds) const {
    if (!holds) file_.fail("the image is damaged, cut short or a kind of TIFF that is not read");
  }

  template <class Value = std::uint16_t>
  Value field(ttag_t tag) const {
    Value value = 0;
    TIFFGetFieldDefaulted(tiff_.get(), tag, &value);
    return value;
  }

  // A few bytes may promise gigabytes, so memory is touched only as rows arrive.
  template <class Value>
  void grow(std::vector<Value>& values, int row_length, int rows) const {
    values.reserve(static_cast<std::size_t>(row_length) * size_.y);
    values.resize(std::max(values.size(), static_cast<std::size_t>(row_length) * rows));
  }

  static void divide_by_alpha(Image& image) {
    for (Rgba8& pixel : image.pixels) {
      const vec4 color = to_vec4(pixel);
      if (pixel.a > 0 && pixel.a < 255) pixel = to_rgba8(vec4(vec3(color) / color.a, color.a));
    }
  }

  float deep_value(const unsigned char* sample) const {
    const auto as = [&](auto number) {
      std::memcpy(&number, sample, sizeof number);
      return number;
    };
    if (format_ == SAMPLEFORMAT_IEEEFP) return std::isfinite(as(0.0F)) ? as(0.0F) : 0;
    const std::uint32_t sign =
        format_ == SAMPLEFORMAT_INT ? 1U << (bits_ - 1) : 0;  // the least value is black
    return static_cast<float>(bits_ == 16 ? (as(std::uint16_t{}) ^ sign) / 65535.0
                                          : (as(std::uint32_t{}) ^ sign) / 4294967295.0);
  }

  // Samples lie in strips or tiles, with a pixel's side by side or each channel in a plane of its own.
  template <class MakeRoom, class Visit>
  void for_each_sample(int channels, MakeRoom make_room, Visit visit) const {
    TIFF* tiff = tiff_.get();
    const bool is_tiled = TIFFIsTiled(tiff),
               has_planes = field(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE;
    const ivec2 block =
        is_tiled ? file_.checked_size(field<std::uint32_t>(TIFFTAG_TILEWIDTH),
                                      field<std::uint32_t>(TIFFTAG_TILELENGTH), 16384)
                 : ivec2(size_.x,
                         std::clamp<std::uint32_t>(field<std::uint32_t>(TIFFTAG_ROWSPERSTRIP), 1, size_.y));
    const std::size_t sample_bytes = bits_ / 8, pixel_bytes = sample_bytes * (has_planes ? 1 : samples_);
    const auto room = static_cast<tmsize_t>(pixel_bytes * block.x * block.y);
    const auto bytes = std::make_unique_for_overwrite<unsigned char[]>(room);
    const auto planes = static_cast<std::uint16_t>(has_planes ? channels : 1);
    for (std::uint16_t plane = 0; plane < planes; ++plane) {
      for (int top = 0; top < size_.y; top += block.y) {
        for (int left = 0; left < size_.x; left += block.x) {
          const ivec2 used = glm::min(block, size_ - ivec2(left, top));
          // libtiff clears all that it was asked for when it fails, so a vast block is asked for by stages.
          const auto row_bytes = static_cast<tmsize_t>(pixel_bytes * block.x);
          for (int rows = 0; rows < used.y;) {
            rows = std::min(std::max(4 * rows, static_cast<int>((64 << 20) / row_bytes)), block.y);
            const tmsize_t got = is_tiled
                                     ? TIFFReadEncodedTile(tiff, TIFFComputeTile(tiff, left, top, 0, plane),
                                                           bytes.get(), rows * row_bytes)
                                     : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, top, plane),
                                                            bytes.get(), rows * row_bytes);
            require(got >= row_bytes * std::min(rows, used.y));
          }
          make_room(top + used.y);
          for (int y = 0; y < used.y; ++y) {
            for (int x = 0; x < used.x; ++x) {
              const unsigned char* pixel = &bytes[pixel_bytes * (y * block.x + x)];
              for (int c = 0; c < (has_planes ? 1 : channels); ++c)
                visit(left + x, top + y, plane + c, pixel + c * sample_bytes);
            }
          }
        }
      }
    }
  }

  // Palettes, CMYK, YCbCr and the rest. libtiff gives 8 bits, multiplied by alpha.
  DecodedImage read_any_kind() const {
    const std::size_t count = static_cast<std::size_t>(size_.x) * size_.y;
    const std::unique_ptr<std::uint32_t[], void (*)(void*)> packed(
        static_cast<std::uint32_t*>(std::calloc(count, 4)), std::free);
    require(packed &&
            TIFFReadRGBAImageOriented(tiff_.get(), size_.x, size_.y, packed.get(), ORIENTATION_TOPLEFT, 1));
    Image image(size_.x, size_.y);
    for (std::size_t i = 0; i < count; ++i) {
      const auto byte = [&](int shift) { return static_cast<std::uint8_t>(packed[i] >> shift); };
      image.pixels[i] = {byte(0), byte(8), byte(16), byte(24)};
    }
    divide_by_alpha(image);
    return {.image = std::move(image)};
  }

  const EncodedImage& file_;
  TiffSource source_;
  std::unique_ptr<TIFF, void (*)(TIFF*)> tiff_;
  ivec2 size_{0};
  int bits_ = 0, samples_ = 0, format_ = 0;
};

}  // namespace

DecodedImage decode_tiff(const EncodedImage& file) {
  TIFFSetWarningHandler(nullptr);  // or it would print
  TIFFSetErrorHandler(nullptr);
  return TiffReader(file).read();
}

}  // namespace scanlight

#else

scanlight::DecodedImage scanlight::decode_tiff(const EncodedImage& file) {
  file.fail_as_left_out("TIFF", "TIFF");
}

#endif
