// An image as the filters read it: with mip levels, and laid out so that one load fetches 2 × 2 texels.
#pragma once

#include <array>
#include <optional>

#include "rasterizer/base/scratch.h"
#include "rasterizer/scene/material.h"
#include "rasterizer/scene/settings.h"

namespace scanlight {

struct TextureFormat {
  Wrap wrap_u = Wrap::repeat;
  Wrap wrap_v = Wrap::repeat;
  bool srgb = false;     // texels are decoded before they are weighed
  bool is_wide = false;  // red and green are the two bytes of one 16-bit number

  bool operator==(const TextureFormat&) const = default;
};

// A texel and the one above it. Two neighbouring pairs are all that a bilinear sample needs.
struct TexelPair {
  Rgba8 lower;
  Rgba8 upper;
};

struct Texture {
  Texture(const Image& image, TextureFormat texture_format);

  ivec2 size_of(int level) const { return glm::max(size >> level, 1); }

  // Any x and y will do: they are wrapped. (0, 0) is the bottom left.
  Rgba8 texel(int level, int x, int y) const;

  // The level, and the x and y, of a place in `pairs`.
  std::pair<int, ivec2> locate(int place) const;

  TextureFormat format;
  ivec2 size;
  int last_level = 0;

  // Each level has a border, filled as the wrap mode says, so x runs from -1 to the width and y from -1 to
  // below the height. The pair for (x, y) is at origin[level] + y · (width + 2) + x.
  Scratch<TexelPair> pairs;
  std::array<float, 16> origin_bits{};  // integers, kept as a float's bits for look_up()

  std::array<AlphaMode, 5> as_alpha{};  // by Channel: how a surface with that as its alpha is best drawn
};

int wrap_index(int index, int size, Wrap wrap);

// For a texture that `is_wide`.
Image in_two_bytes(const FloatImage& numbers);
constexpr vec4 from_two_bytes(0xff00 / 65535.0F, 0xff / 65535.0F, 0, 0);

// Sampler::uv_transform for a map, under the setting flip_v. None where it would change nothing.
std::optional<glm::mat3x2> uv_transform_of(const Map& map, bool flip_v);

// A material's Map, ready to sample.
struct Sampler {
  const Texture* texture = nullptr;
  const SolidTexture* solid = nullptr;
  std::optional<glm::mat3x2> uv_transform{};
  Filter filter = Filter::trilinear;
  int uv_set = 0;
  vec4 as_number{0};         // each channel's weight, in a map of heights or of opacity
  bool reads_alpha = false;  // otherwise alpha is taken as 1

  explicit operator bool() const { return texture || solid; }
};

}  // namespace scanlight
