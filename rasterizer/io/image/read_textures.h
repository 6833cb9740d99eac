// Decoding the pictures that lie on surfaces, many at a time.
#pragma once

#include <functional>
#include <span>

#include "rasterizer/scene/material.h"

namespace scanlight {

// What a picture's numbers mean. Only colours are sRGB-encoded when their file is HDR, and only heights
// keep more than 8 bits.
enum class TextureUse { color, numbers, heights };

struct TextureRequest {
  std::string name;                    // begins messages
  std::function<std::string()> bytes;  // may throw Error; it runs in another thread or process
  TextureUse use = TextureUse::color;
  Channel channel = Channel::gray;  // where the heights are
};

struct TexturePixels {
  std::shared_ptr<const Image> image{};         // null if the picture cannot be read
  std::shared_ptr<const FloatImage> heights{};  // as in Map
  std::string failure{};                        // names the picture and the cause
  bool is_too_large = false;
};

// One answer for each request. The work is shared among the cores.
std::vector<TexturePixels> read_textures(std::span<const TextureRequest> requests);

}  // namespace scanlight
