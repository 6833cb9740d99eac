// Environments made from formulas, as equirectangular images of linear light, `width` by `width` / 2.
#pragma once

#include "rasterizer/base/image.h"

namespace scanlight {

// Clouds and a sun over mountains and a plain. The lower the sun, the warmer the light.
FloatImage make_sky(vec3 to_sun, int width);

// A dim room with three soft boxes, as for photographing shiny things.
FloatImage make_studio(int width);

}  // namespace scanlight
