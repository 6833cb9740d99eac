// OpenEXR, through tinyexr.
#include "rasterizer/io/image/formats/decoders.h"

#if SCANLIGHT_EXR
#include <tinyexr.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <memory>
#include <span>

#include "rasterizer/io/text/input.h"

namespace scanlight {
namespace {

void check_exr_status(int status, const char* message, const EncodedImage& file) {
  if (status == TINYEXR_SUCCESS) return;
  std::string reason = message != nullptr ? message : "";
  if (message != nullptr) FreeEXRErrorMessage(message);
  reason = reason.substr(0, reason.find('\n'));
  file.fail(
      "the image is damaged, cut short or compressed in a way that is not read (DWA, B44, PXR24); "
      "tinyexr says " +
      in_quotes(reason));
}

// Checks the size, and returns how many channels have a meaning.
int read_exr_header(const EncodedImage& file) {
  EXRVersion version{};
  check_exr_status(ParseEXRVersionFromMemory(&version, file.data(), file.bytes.size()), nullptr, file);
  if (version.multipart || version.non_image)
    file.fail("OpenEXR files that are deep or have several parts are not read");
  EXRHeader header;
  InitEXRHeader(&header);
  const std::unique_ptr<EXRHeader, int (*)(EXRHeader*)> owner(&header, FreeEXRHeader);
  const char* message = nullptr;
  const int status = ParseEXRHeaderFromMemory(&header, &version, file.data(), file.bytes.size(), &message);
  check_exr_status(status, message, file);
  const EXRBox2i& box = header.data_window;
  file.checked_size(std::int64_t{box.max_x} - box.min_x + 1, std::int64_t{box.max_y} - box.min_y + 1, 4096);
  const auto is_alpha = [](const EXRChannelInfo& channel) { return std::string_view(channel.name) == "A"; };
  if (header.num_channels == 1) return 1;
  return std::ranges::any_of(std::span(header.channels, header.num_channels), is_alpha) ? 4 : 3;
}

}  // namespace

DecodedImage decode_exr(const EncodedImage& file) {
  const int channels = read_exr_header(file);
  float* rgba = nullptr;
  int width = 0, height = 0;
  const char* message = nullptr;
  const int status = LoadEXRFromMemory(&rgba, &width, &height, file.data(), file.bytes.size(), &message);
  check_exr_status(status, message, file);
  const std::unique_ptr<float, void (*)(void*)> owner(rgba, std::free);

  FloatImage image(width, height, channels);
  for (std::size_t i = 0; i < image.values.size(); ++i) {
    const float value = rgba[i / channels * 4 + i % channels];
    // A sun too bright for 16-bit floats is stored as infinity.
    image.values[i] = std::isfinite(value) ? value : value > 0 ? 65504.0F : 0.0F;
  }
  return {.exact = std::move(image), .is_linear = true};
}

}  // namespace scanlight

#else

scanlight::DecodedImage scanlight::decode_exr(const EncodedImage& file) {
  file.fail_as_left_out("OpenEXR", "EXR");
}

#endif
