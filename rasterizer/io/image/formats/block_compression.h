// The formats in which graphics cards keep textures: blocks of 4x4 texels in 8 or 16 bytes.
// See "Khronos Data Format Specification", under S3TC, RGTC and BPTC.
#pragma once

#include <array>

#include "rasterizer/base/image.h"

namespace scanlight {

using TexelBlock = std::array<Rgba8, 16>;  // row by row, from the top

TexelBlock decode_bc1(const unsigned char* bytes);  // DXT1
TexelBlock decode_bc2(const unsigned char* bytes);  // DXT3
TexelBlock decode_bc3(const unsigned char* bytes);  // DXT5
TexelBlock decode_bc4(const unsigned char* bytes);  // grey
TexelBlock decode_bc5(const unsigned char* bytes);  // x and y of a normal, whose z is worked out
TexelBlock decode_bc7(const unsigned char* bytes);

}  // namespace scanlight
