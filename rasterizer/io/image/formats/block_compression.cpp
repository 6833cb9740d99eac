#include "rasterizer/io/image/formats/block_compression.h"

#include <cmath>

namespace scanlight {
namespace {

// A block's fields, from its lowest bit up.
class BlockBits {
 public:
  explicit BlockBits(const unsigned char* bytes) : bytes_(bytes) {}

  int take(int count) {  // at most 8
    if (count == 0) return 0;
    const int pair = bytes_[at_ / 8] | bytes_[(at_ + count - 1) / 8] << 8;
    const int value = pair >> at_ % 8 & ((1 << count) - 1);
    at_ += count;
    return value;
  }

 private:
  const unsigned char* bytes_;
  int at_ = 0;
};

// Repeating the top bits makes all ones 255.
int widened(int value, int bits) { return value << (8 - bits) | value >> (2 * bits - 8); }

Rgba8 texel_of(glm::ivec4 color) {
  const glm::u8vec4 bytes(color);
  return {bytes.r, bytes.g, bytes.b, bytes.a};
}

TexelBlock color_block(const unsigned char* bytes, bool may_have_holes) {
  BlockBits bits(bytes);
  glm::ivec4 ends[2];
  for (glm::ivec4& end : ends) {
    const int blue = bits.take(5), green = bits.take(6), red = bits.take(5);
    end = {widened(red, 5), widened(green, 6), widened(blue, 5), 255};
  }
  const auto [a, b] = ends;
  const bool has_holes = may_have_holes && (bytes[0] | bytes[1] << 8) <= (bytes[2] | bytes[3] << 8);
  const Rgba8 palette[] = {texel_of(a), texel_of(b), texel_of(has_holes ? (a + b) / 2 : (2 * a + b) / 3),
                           texel_of(has_holes ? glm::ivec4(0) : (a + 2 * b) / 3)};
  TexelBlock block;
  for (Rgba8& texel : block) texel = palette[bits.take(2)];
  return block;
}

void fill_channel(const unsigned char* bytes, TexelBlock& block, std::uint8_t Rgba8::*channel) {
  BlockBits bits(bytes);
  const int a = bits.take(8), b = bits.take(8), steps = a > b ? 7 : 5;
  int palette[8] = {a, b, 0, 0, 0, 0, 0, 255};
  for (int i = 1; i < steps; ++i) palette[i + 1] = ((steps - i) * a + i * b) / steps;
  for (Rgba8& texel : block) texel.*channel = static_cast<std::uint8_t>(palette[bits.take(3)]);
}

// How many bits each field has under one of BC7's eight modes.
struct Bc7Mode {
  int subsets, partition, rotation, index_choice, color, alpha, end_parity, subset_parity, index,
      second_index;
};

constexpr Bc7Mode bc7_modes[] = {{3, 4, 0, 0, 4, 0, 1, 0, 3, 0}, {2, 6, 0, 0, 6, 0, 0, 1, 3, 0},
                                 {3, 6, 0, 0, 5, 0, 0, 0, 2, 0}, {2, 6, 0, 0, 7, 0, 1, 0, 2, 0},
                                 {1, 0, 2, 1, 5, 6, 0, 0, 2, 3}, {1, 0, 2, 0, 7, 8, 0, 0, 2, 2},
                                 {1, 0, 0, 0, 7, 7, 1, 0, 4, 0}, {2, 6, 0, 0, 5, 5, 1, 0, 2, 0}};

// For each partition: every texel's subset, in one or two bits; and the anchors, which with texel 0 are the
// texels whose index is a bit shorter. Two anchors are two hexadecimal digits.
constexpr std::uint16_t halves[64] = {
    0xCCCC, 0x8888, 0xEEEE, 0xECC8, 0xC880, 0xFEEC, 0xFEC8, 0xEC80, 0xC800, 0xFFEC, 0xFE80, 0xE800, 0xFFE8,
    0xFF00, 0xFFF0, 0xF000, 0xF710, 0x008E, 0x7100, 0x08CE, 0x008C, 0x7310, 0x3100, 0x8CCE, 0x088C, 0x3110,
    0x6666, 0x366C, 0x17E8, 0x0FF0, 0x718E, 0x399C, 0xAAAA, 0xF0F0, 0x5A5A, 0x33CC, 0x3C3C, 0x55AA, 0x9696,
    0xA55A, 0x73CE, 0x13C8, 0x324C, 0x3BDC, 0x6996, 0xC33C, 0x9966, 0x0660, 0x0272, 0x04E4, 0x4E40, 0x2720,
    0xC936, 0x936C, 0x39C6, 0x639C, 0x9336, 0x9CC6, 0x817E, 0xE718, 0xCCF0, 0x0FCC, 0x7744, 0xEE22};
constexpr std::uint32_t thirds[64] = {
    0xAA685050, 0x6A5A5040, 0x5A5A4200, 0x5450A0A8, 0xA5A50000, 0xA0A05050, 0x5555A0A0, 0x5A5A5050,
    0xAA550000, 0xAA555500, 0xAAAA5500, 0x90909090, 0x94949494, 0xA4A4A4A4, 0xA9A59450, 0x2A0A4250,
    0xA5945040, 0x0A425054, 0xA5A5A500, 0x55A0A0A0, 0xA8A85454, 0x6A6A4040, 0xA4A45000, 0x1A1A0500,
    0x0050A4A4, 0xAAA59090, 0x14696914, 0x69691400, 0xA08585A0, 0xAA821414, 0x50A4A450, 0x6A5A0200,
    0xA9A58000, 0x5090A0A8, 0xA8A09050, 0x24242424, 0x00AA5500, 0x24924924, 0x24499224, 0x50A50A50,
    0x500AA550, 0xAAAA4444, 0x66660000, 0xA5A0A5A0, 0x50A050A0, 0x69286928, 0x44AAAA44, 0x66666600,
    0xAA444444, 0x54A854A8, 0x95809580, 0x96969600, 0xA85454A8, 0x80959580, 0xAA141414, 0x96960000,
    0xAAAA1414, 0xA05050A0, 0xA0A5A5A0, 0x96000000, 0x40804080, 0xA9A8A9A8, 0xAAAAAA44, 0x2A4A5254};
constexpr std::uint8_t anchor_of_halves[64] = {
    15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 2,  8, 2, 2, 8,
    8,  15, 2,  8,  2,  2,  8,  8,  2,  2,  15, 15, 6,  8,  2,  8,  15, 15, 2, 8, 2, 2,
    2,  15, 15, 6,  6,  2,  6,  8,  15, 15, 2,  2,  15, 15, 15, 15, 15, 2,  2, 15};
constexpr std::uint8_t anchors_of_thirds[64] = {
    0x3F, 0x38, 0x8F, 0x3F, 0x8F, 0x3F, 0x3F, 0x8F, 0x8F, 0x8F, 0x6F, 0x6F, 0x6F, 0x5F, 0x3F, 0x38,
    0x3F, 0x38, 0x8F, 0x3F, 0x3F, 0x38, 0x6F, 0x8A, 0x35, 0x8F, 0x68, 0x6A, 0x8F, 0x5F, 0xAF, 0x8F,
    0x8F, 0x3F, 0x3F, 0x5A, 0x6A, 0x8A, 0x89, 0xAF, 0x6F, 0x3F, 0x8F, 0x5F, 0x3F, 0x6F, 0x6F, 0x8F,
    0x3F, 0x3F, 0x5F, 0x5F, 0x5F, 0x8F, 0x5F, 0xAF, 0x5F, 0xAF, 0x8F, 0xDF, 0x3F, 0xCF, 0x3F, 0x38};

// Two colours for each subset.
std::array<glm::ivec4, 6> read_bc7_ends(BlockBits& bits, const Bc7Mode& mode) {
  std::array<glm::ivec4, 6> ends{};
  const int count = 2 * mode.subsets, parity_bits = mode.end_parity + mode.subset_parity;
  const glm::ivec4 depth(mode.color, mode.color, mode.color, mode.alpha);
  for (int channel = 0; channel < 4; ++channel) {
    for (int i = 0; i < count; ++i) ends[i][channel] = bits.take(depth[channel]);
  }
  for (int i = 0, parity = 0; i < count; ++i) {
    if (mode.end_parity || i % 2 == 0) parity = bits.take(parity_bits);
    for (int channel = 0; channel < 4; ++channel) {
      int& value = ends[i][channel];
      value =
          depth[channel] == 0 ? 255 : widened(value << parity_bits | parity, depth[channel] + parity_bits);
    }
  }
  return ends;
}

// The second colour's share of each texel, in 64ths.
std::array<int, 16> read_bc7_weights(BlockBits& bits, int depth, int anchors) {
  std::array<int, 16> weights{};
  const int most = (1 << depth) - 1;
  for (int i = 0; i < 16; ++i) {
    const bool is_anchor = i == 0 || i == anchors % 16 || i == anchors / 16;
    weights[i] = (64 * bits.take(depth - is_anchor) + most / 2) / most;
  }
  return weights;
}

}  // namespace

TexelBlock decode_bc1(const unsigned char* bytes) { return color_block(bytes, true); }

TexelBlock decode_bc2(const unsigned char* bytes) {
  TexelBlock block = color_block(bytes + 8, false);
  BlockBits bits(bytes);
  for (Rgba8& texel : block) texel.a = static_cast<std::uint8_t>(widened(bits.take(4), 4));
  return block;
}

TexelBlock decode_bc3(const unsigned char* bytes) {
  TexelBlock block = color_block(bytes + 8, false);
  fill_channel(bytes, block, &Rgba8::a);
  return block;
}

TexelBlock decode_bc4(const unsigned char* bytes) {
  TexelBlock block;
  fill_channel(bytes, block, &Rgba8::r);
  for (Rgba8& texel : block) texel.g = texel.b = texel.r;
  return block;
}

TexelBlock decode_bc5(const unsigned char* bytes) {
  TexelBlock block;
  fill_channel(bytes, block, &Rgba8::r);
  fill_channel(bytes + 8, block, &Rgba8::g);
  for (Rgba8& texel : block) {
    const vec2 tilt = vec2(to_vec4(texel)) * 2.0F - 1.0F;
    texel.b = static_cast<std::uint8_t>(128 + 127.5F * std::sqrt(glm::max(1 - glm::dot(tilt, tilt), 0.0F)));
  }
  return block;
}

TexelBlock decode_bc7(const unsigned char* bytes) {
  TexelBlock block;
  block.fill({0, 0, 0, 0});
  if (bytes[0] == 0) return block;  // a reserved mode
  BlockBits bits(bytes);
  int number = 0;
  while (bits.take(1) == 0) ++number;
  const Bc7Mode& mode = bc7_modes[number];
  const int partition = bits.take(mode.partition), rotation = bits.take(mode.rotation);
  const bool swaps_indices = bits.take(mode.index_choice) != 0;
  const std::array<glm::ivec4, 6> ends = read_bc7_ends(bits, mode);
  const int anchors = mode.subsets == 3   ? anchors_of_thirds[partition]
                      : mode.subsets == 2 ? anchor_of_halves[partition]
                                          : 0;
  std::array<int, 16> color_weights = read_bc7_weights(bits, mode.index, anchors);
  std::array<int, 16> alpha_weights =
      mode.second_index > 0 ? read_bc7_weights(bits, mode.second_index, 0) : color_weights;
  if (swaps_indices) std::swap(color_weights, alpha_weights);

  for (int i = 0; i < 16; ++i) {
    const std::size_t subset = mode.subsets == 3   ? thirds[partition] >> 2 * i & 3
                               : mode.subsets == 2 ? halves[partition] >> i & 1
                                                   : 0;
    const glm::ivec4 weight(glm::ivec3(color_weights[i]), alpha_weights[i]);
    glm::ivec4 color = ((64 - weight) * ends[2 * subset] + weight * ends[2 * subset + 1] + 32) / 64;
    if (rotation > 0) std::swap(color.a, color[rotation - 1]);
    block[i] = texel_of(color);
  }
  return block;
}

}  // namespace scanlight
