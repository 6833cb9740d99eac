#include "rasterizer/texture/texture.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "rasterizer/color/srgb.h"

namespace scanlight {
namespace {

// The texels of a row or column that one texel of the next level covers, and each one's share. An odd
// size makes that three texels.
struct Cover {
  int first;
  vec3 shares;
};

Cover cover_of(int index, int size) {
  if (size == 1) return {0, {1, 0, 0}};
  if (size % 2 == 0) return {2 * index, {0.5F, 0.5F, 0}};
  const int half = size / 2;
  return {2 * index, vec3(half - index, half, index + 1) / static_cast<float>(size)};
}

Rgba8 in_two_bytes(float number) {
  const long whole = std::lround(std::clamp(number, 0.0F, 1.0F) * 65535);
  return {static_cast<std::uint8_t>(whole >> 8), static_cast<std::uint8_t>(whole & 0xff), 0, 255};
}

// Each texel of the result is the mean of the area that it covers.
Image halved(const Image& image, TextureFormat format) {
  const bool srgb = format.srgb;
  std::array<float, 256> value_of{};
  for (int i = 0; i < 256; ++i) value_of[i] = srgb ? srgb_to_linear(i / 255.0F) : i / 255.0F;

  Image half(std::max(image.width / 2, 1), std::max(image.height / 2, 1));
  for (int y = 0; y < half.height; ++y) {
    const Cover rows = cover_of(y, image.height);
    for (int x = 0; x < half.width; ++x) {
      const Cover columns = cover_of(x, image.width);
      vec4 mean(0);
      for (int j = 0; j < 3 && rows.shares[j] > 0; ++j) {
        for (int i = 0; i < 3 && columns.shares[i] > 0; ++i) {
          const Rgba8 t = image.at(columns.first + i, rows.first + j);
          mean += rows.shares[j] * columns.shares[i] *
                  vec4(value_of[t.r], value_of[t.g], value_of[t.b], t.a / 255.0F);
        }
      }
      half.at(x, y) = format.is_wide ? in_two_bytes(glm::dot(mean, from_two_bytes))
                                     : to_rgba8(srgb ? vec4(linear_to_srgb(vec3(mean)), mean.a) : mean);
    }
  }
  return half;
}

void lay_out(const Image& level, TextureFormat format, TexelPair* pairs) {
  const auto row = [&](int y) {
    return &level.at(0, level.height - 1 - wrap_index(y, level.height, format.wrap_v));
  };
  const int left = wrap_index(-1, level.width, format.wrap_u);
  const int right = wrap_index(level.width, level.width, format.wrap_u);
  for (int y = -1; y < level.height; ++y) {
    const Rgba8 *lower = row(y), *upper = row(y + 1);
    *pairs++ = {lower[left], upper[left]};
    for (int x = 0; x < level.width; ++x) *pairs++ = {lower[x], upper[x]};
    *pairs++ = {lower[right], upper[right]};
  }
}

// A leaf's outline is nearly all clear or solid, and smoked glass is not.
std::array<AlphaMode, 5> judge_as_alpha(const Image& image) {
  std::array<std::size_t, 5> solid{}, clear{}, between{};
  for (const Rgba8 t : image.pixels) {
    const std::array<int, 5> values{t.r, t.g, t.b, t.a, (t.r + t.g + t.b) / 3};
    for (std::size_t c = 0; c < values.size(); ++c) {
      solid[c] += values[c] == 255;
      clear[c] += values[c] < 16;
      between[c] += values[c] >= 16 && values[c] < 240;
    }
  }
  std::array<AlphaMode, 5> modes{};
  for (std::size_t c = 0; c < modes.size(); ++c) {
    const bool has_holes = clear[c] > 0 && between[c] * 8 < image.pixels.size();
    modes[c] = solid[c] == image.pixels.size() ? AlphaMode::opaque
               : has_holes                     ? AlphaMode::cutout
                                               : AlphaMode::blend;
  }
  return modes;
}

}  // namespace

int wrap_index(int index, int size, Wrap wrap) {
  if (index >= 0 && index < size) return index;
  if (wrap == Wrap::clamp) return index < 0 ? 0 : size - 1;
  const int period = wrap == Wrap::mirror ? 2 * size : size;
  const int within = (index % period + period) % period;
  return within < size ? within : period - 1 - within;
}

std::optional<glm::mat3x2> uv_transform_of(const Map& map, bool flip_v) {
  glm::mat3x2 transform = map.uv_transform;
  for (int i = 0; i < 3 && flip_v; ++i) transform[i].y = (i == 2 ? 1.0F : 0.0F) - transform[i].y;
  return transform != glm::mat3x2(1) ? std::optional(transform) : std::nullopt;
}

Image in_two_bytes(const FloatImage& numbers) {
  Image image(numbers.width, numbers.height);
  std::ranges::transform(numbers.values, image.pixels.begin(),
                         [](float number) { return in_two_bytes(number); });
  return image;
}

Texture::Texture(const Image& image, TextureFormat texture_format)
    : format(texture_format), size(image.width, image.height) {
  const int longer_side = std::max(size.x, size.y);
  last_level = static_cast<int>(std::bit_width(static_cast<unsigned>(longer_side))) - 1;
  as_alpha = judge_as_alpha(image);

  std::array<int, 17> starts{};
  for (int level = 0; level <= last_level; ++level) {
    const ivec2 stored = size_of(level) + ivec2(2, 1);
    origin_bits[level] = std::bit_cast<float>(starts[level] + stored.x + 1);
    starts[level + 1] = starts[level] + stored.x * stored.y;
  }
  pairs.resize(starts[last_level + 1]);

  lay_out(image, format, pairs.data());
  Image smaller;
  for (int level = 1; level <= last_level; ++level) {
    smaller = halved(level == 1 ? image : smaller, format);
    lay_out(smaller, format, &pairs[starts[level]]);
  }
}

std::pair<int, ivec2> Texture::locate(int place) const {
  for (int level = 0;; ++level) {
    const ivec2 stored = size_of(level) + ivec2(2, 1);
    if (place < stored.x * stored.y) return {level, ivec2(place % stored.x, place / stored.x) - 1};
    place -= stored.x * stored.y;
  }
}

Rgba8 Texture::texel(int level, int x, int y) const {
  const ivec2 extent = size_of(level);
  const int index =
      wrap_index(y, extent.y, format.wrap_v) * (extent.x + 2) + wrap_index(x, extent.x, format.wrap_u);
  return pairs[std::bit_cast<int>(origin_bits[level]) + index].lower;
}

}  // namespace scanlight
