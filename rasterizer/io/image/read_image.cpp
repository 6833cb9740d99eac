#include "rasterizer/io/image/read_image.h"

#include <fmt/core.h>

#include <algorithm>
#include <climits>

#include "rasterizer/base/limits.h"
#include "rasterizer/color/srgb.h"
#include "rasterizer/io/image/formats/decoders.h"
#include "rasterizer/io/image/read_textures.h"
#include "rasterizer/io/isolation/isolated.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/io/text/wrong_file.h"

namespace scanlight {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view exr_magic = "v/1\x01";
constexpr Allowance picture_allowance{.seconds = 60,
                                      .bytes = 13ULL << 30};  // thrice the largest picture's floats

DecodedImage decode_any_format(const EncodedImage& file) {
  const std::string_view bytes = file.bytes;
  refuse_failed_download(bytes, file.name);
  if (bytes.size() > INT_MAX) file.fail("the file is past the limit of 2 GiB for an image");
  if (is_netpbm(bytes)) return decode_netpbm(file);
  if (bytes.starts_with("RIFF")) return decode_webp(file);
  if (bytes.starts_with("DDS ")) return decode_dds(file);
  if (bytes.starts_with(exr_magic)) return decode_exr(file);
  for (const std::string_view magic : {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv}) {
    if (bytes.starts_with(magic)) return decode_tiff(file);
  }
  if (bytes.starts_with("\xABKTX")) file.fail("KTX images are not read; convert it to PNG");
  if (bytes.substr(0, 12).ends_with("ftypavif")) file.fail("AVIF images are not read; convert it to PNG");
  return decode_with_stb(file);
}

vec4 color_at(const FloatImage& image, std::size_t pixel) {
  const float* c = &image.values[pixel * image.channels];
  return {image.channels < 3 ? vec3(c[0]) : vec3(c[0], c[1], c[2]),
          image.channels % 2 == 0 ? c[image.channels - 1] : 1};
}

Image rounded_to_bytes(const FloatImage& exact, bool encodes_srgb) {
  Image image(exact.width, exact.height);
  for (std::size_t i = 0; i < image.pixels.size(); ++i) {
    const vec4 color = color_at(exact, i);
    image.pixels[i] = to_rgba8(encodes_srgb ? vec4(linear_to_srgb(vec3(color)), color.a) : color);
  }
  return image;
}

FloatImage widened_to_floats(const Image& image, int channels) {
  FloatImage exact(image.width, image.height, channels);
  for (std::size_t i = 0; i < image.pixels.size(); ++i) {
    const vec4 color = to_vec4(image.pixels[i]);
    for (int c = 0; c < channels; ++c) exact.values[i * channels + c] = color[channels == 2 ? 3 * c : c];
  }
  return exact;
}

// Empty if 8 bits hold every sample.
FloatImage fine_heights(const FloatImage& exact, Channel channel) {
  const auto fits_byte = [](float value) { return std::abs(255 * value - std::round(255 * value)) < 1e-3F; };
  if (std::ranges::all_of(exact.values, fits_byte)) return {};
  FloatImage heights(exact.width, exact.height, 1);
  for (std::size_t i = 0; i < heights.values.size(); ++i) {
    const vec4 color = glm::clamp(color_at(exact, i), 0.0F, 1.0F);
    heights.values[i] =
        channel == Channel::gray ? (color.r + color.g + color.b) / 3 : color[static_cast<int>(channel)];
  }
  return heights;
}

// What comes back from the process that decodes.
struct PictureAnswer {
  Image image{};
  FloatImage floats{};
  std::string past_limit{};  // the message of an ImageTooLarge

  auto fields() {
    return std::tie(image.width, image.height, image.pixels, floats.width, floats.height, floats.channels,
                    floats.values, past_limit);
  }
};

template <class Finish>
PictureAnswer answer_for(const EncodedImage& file, Finish finish) {
  try {
    return finish(decode_any_format(file));
  } catch (const ImageTooLarge& error) {
    return {.past_limit = error.what()};
  }
}

PictureAnswer texture_answer(std::string_view bytes, std::string_view name, TextureUse use, Channel channel) {
  return answer_for({bytes, name, use == TextureUse::heights}, [&](DecodedImage decoded) -> PictureAnswer {
    if (decoded.exact.values.empty()) return {.image = std::move(decoded.image)};
    return {.image = rounded_to_bytes(decoded.exact, decoded.is_linear && use == TextureUse::color),
            .floats = use == TextureUse::heights ? fine_heights(decoded.exact, channel) : FloatImage()};
  });
}

PictureAnswer accepted(JobResult<PictureAnswer>&& outcome, std::string_view name) {
  PictureAnswer answer = std::move(outcome).take(std::string(name), "the image is damaged or cut short");
  if (!answer.past_limit.empty()) throw ImageTooLarge(answer.past_limit);
  return answer;
}

}  // namespace

void EncodedImage::fail(std::string_view cause) const { throw Error(fmt::format("{}: {}", name, cause)); }

void EncodedImage::fail_as_left_out(std::string_view format, std::string_view option) const {
  fail(left_out_of_build(fmt::format("{} images", format), option) + ", or convert it to PNG");
}

ivec2 EncodedImage::checked_size(std::int64_t width, std::int64_t height, double most_pixels_a_byte) const {
  if (width <= 0 || height <= 0) fail("the image has no pixels");
  const ivec2 size(std::min<std::int64_t>(width, INT_MAX), std::min<std::int64_t>(height, INT_MAX));
  check_image_size(size, name);
  if (static_cast<double>(width * height) > most_pixels_a_byte * static_cast<double>(bytes.size()))
    fail(fmt::format("the file is cut short: it cannot hold {}x{} pixels", width, height));
  return size;
}

void check_image_size(ivec2 size, std::string_view name) {
  if (std::max(size.x, size.y) <= limits::image_side) return;
  throw ImageTooLarge(fmt::format("{}: {}x{} is past the limit of {} pixels a side", name, size.x, size.y,
                                  limits::image_side));
}

Image decode_image(std::string_view bytes, std::string_view name) {
  const auto decode = [&] { return texture_answer(bytes, name, TextureUse::color, Channel::gray); };
  return accepted(run_isolated(picture_allowance, decode), name).image;
}

Image read_image(const std::filesystem::path& path) {
  return decode_image(read_bytes(path), path_to_utf8(path));
}

FloatImage read_float_image(const std::filesystem::path& path) {
  const std::string name = path_to_utf8(path);
  const auto decode = [&] {
    return answer_for({read_bytes(path), name, true}, [](DecodedImage decoded) -> PictureAnswer {
      if (decoded.exact.values.empty()) return {.floats = widened_to_floats(decoded.image, decoded.channels)};
      return {.floats = std::move(decoded.exact)};
    });
  };
  return accepted(run_isolated(picture_allowance, decode), name).floats;
}

bool is_hdr_image(const std::filesystem::path& path) {
  const std::string start = read_bytes(path, 16);
  return start.starts_with("#?RADIANCE") || start.starts_with("#?RGBE") || start.starts_with(exr_magic);
}

std::vector<TexturePixels> read_textures(std::span<const TextureRequest> requests) {
  auto outcomes = run_isolated(requests.size(), picture_allowance, [&](std::size_t i) {
    return texture_answer(requests[i].bytes(), requests[i].name, requests[i].use, requests[i].channel);
  });
  std::vector<TexturePixels> textures(requests.size());
  for (std::size_t i = 0; i < requests.size(); ++i) {
    try {
      PictureAnswer answer = accepted(std::move(outcomes[i]), requests[i].name);
      textures[i].image = std::make_shared<const Image>(std::move(answer.image));
      if (!answer.floats.values.empty())
        textures[i].heights = std::make_shared<const FloatImage>(std::move(answer.floats));
    } catch (const ImageTooLarge& error) {
      textures[i] = {.failure = error.what(), .is_too_large = true};
    } catch (const Error& error) {
      textures[i].failure = error.what();
    }
  }
  return textures;
}

}  // namespace scanlight
