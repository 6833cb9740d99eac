// Draws Dear ImGui's triangles into memory. SDL's software renderer rounds vertices to whole pixels, which
// spoils every smooth edge, and its OpenGL one needs a GPU to be quick.
#pragma once

#include <imgui.h>

#include <cstdint>

#include "rasterizer/base/image.h"

namespace scanlight::viewer {

// Pixels are 0xAARRGGBB.
struct PaintTarget {
  std::uint32_t* pixels;
  int stride;  // in pixels
  ivec2 size;
};

// Every texture is an Image, which must live until the frame is painted.
ImTextureID texture_id(const Image& image);

// The same for frames that look the same, given the same textures.
std::size_t fingerprint(const ImDrawData& data);

void paint(const ImDrawData& data, const Image& font_atlas, const PaintTarget& target);

}  // namespace scanlight::viewer
