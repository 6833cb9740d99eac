// PPM and PGM, as text or binary: what a student's first renderer writes. stb_image reads only the binary
// kinds, and ignores the value that stands for white.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "rasterizer/io/image/formats/decoders.h"
#include "rasterizer/io/image/read_image.h"
#include "rasterizer/io/text/input.h"

namespace scanlight {
namespace {

class NetpbmReader {
 public:
  NetpbmReader(std::string_view bytes, std::string_view name) : bytes_(bytes), name_(name) {}

  FloatImage read() && {
    const bool is_text = bytes_[1] < '4';
    const int channels = bytes_[1] == '3' || bytes_[1] == '6' ? 3 : 1;
    const int width = number(), height = number(), white = number();
    if (width <= 0 || height <= 0) fail("the image has no pixels");
    check_image_size({width, height}, name_);
    if (white < 1 || white > 65535) fail("the largest value must be from 1 to 65535");

    const std::size_t sample_bytes = is_text || white > 255 ? 2 : 1;
    // One blank ends the header. As text, each sample has one before it.
    if (bytes_.size() - at_ < std::size_t{1} * width * height * channels * sample_bytes + !is_text)
      throw Error(
          fmt::format("{}: the file is cut short: it cannot hold {}x{} pixels", name_, width, height));
    FloatImage image(width, height, channels);
    if (!is_text) {
      undo_text_mode(image.values.size() * sample_bytes);
      skip_end_of_header(image.values.size() * sample_bytes);
    }
    for (float& value : image.values) {
      int sample = is_text ? number() : byte();
      if (!is_text && white > 255) sample = sample << 8 | byte();
      value = std::clamp(static_cast<float>(sample) / static_cast<float>(white), 0.0F, 1.0F);
    }
    return image;
  }

 private:
  int byte() { return static_cast<unsigned char>(bytes_[at_++]); }

  int number() {
    while (at_ < bytes_.size() && (is_blank(bytes_[at_]) || bytes_[at_] == '#'))
      at_ = bytes_[at_] == '#' ? std::min(bytes_.find_first_of("\r\n", at_), bytes_.size()) : at_ + 1;
    if (at_ == bytes_.size()) fail("the file is cut short");
    const std::string_view word = Words(bytes_.substr(at_, 32)).word();
    int value = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (error != std::errc() || end != word.data() + word.size())
      fail("expected a whole number but found " + in_quotes(word));
    at_ += word.size();
    return value;
  }

  // A file that was opened as text on Windows has a CR before every byte of 10, among its pixels too.
  void undo_text_mode(std::size_t pixel_bytes) {
    const std::string_view rest = bytes_.substr(at_);
    if (rest.size() <= pixel_bytes + 2 || rest.find('\n') == rest.npos) return;
    std::string mended(bytes_.substr(0, at_));
    for (const char c : rest) {
      if (c == '\n' && mended.back() != '\r') return;
      if (c == '\n') mended.pop_back();
      mended += c;
    }
    const std::size_t wanted = at_ + 1 + pixel_bytes;
    if (mended.size() != wanted && (mended.size() != wanted + 1 || mended.back() != '\n')) return;
    mended.resize(wanted);
    mended_ = std::move(mended);
    bytes_ = mended_;
  }

  // A header that was written as text on Windows ends in two bytes.
  void skip_end_of_header(std::size_t pixel_bytes) {
    const bool has_both = bytes_.substr(at_, 2) == "\r\n" && bytes_.size() - at_ >= pixel_bytes + 2;
    at_ += has_both ? 2 : 1;
  }

  [[noreturn]] void fail(std::string_view cause) const {
    throw Error(fmt::format("{}:{}: {}", name_, 1 + std::ranges::count(bytes_.substr(0, at_), '\n'), cause));
  }

  std::string_view bytes_;
  std::string mended_;
  std::string_view name_;
  std::size_t at_ = 2;
};

}  // namespace

bool is_netpbm(std::string_view bytes) {
  return bytes.size() > 2 && is_keyword(bytes.substr(0, 2), {"p2", "p3", "p5", "p6"}) &&
         (is_blank(bytes[2]) || bytes[2] == '#');
}

DecodedImage decode_netpbm(const EncodedImage& file) {
  return {.exact = NetpbmReader(file.bytes, file.name).read()};
}

}  // namespace scanlight
