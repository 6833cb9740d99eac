#pragma once

#include <span>
#include <string>

#include "rasterizer/base/image.h"
#include "rasterizer/color/parsed_color.h"

namespace scanlight {

struct NamedColor {
  std::string name;
  ParsedColor color;
};

// One or two colours on four plots: their spectra, the cones' responses, the xy diagram and the HLS double
// cone.
Image draw_color_chart(std::span<const NamedColor> colors);

}  // namespace scanlight
