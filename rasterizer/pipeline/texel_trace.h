#pragma once

#include "rasterizer/base/math.h"

namespace scanlight {

// A texel that a filter read.
struct TexelTrace {
  int level = 0;
  ivec2 texel{0};  // from the bottom left of that mip level
  vec4 color{0};
  float weight = 0;  // the weights of one sample add up to 1
};

}  // namespace scanlight
