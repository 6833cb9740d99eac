#pragma once

#include <optional>

#include "rasterizer/color/spectrum.h"

namespace scanlight {

struct ParsedColor {
  vec3 rgb;                            // not clipped
  std::optional<Spectrum> spectrum{};  // that reaches the eye, if the colour was given by one
  std::optional<Spectrum> reflectance{};
};

// As parse_color(), which also reads these forms:
//   550nm    blackbody(2856)    illuminant(D65)       a light, scaled until its largest linear channel is 1
//   reflectance(400: 0.1, 550: 0.6, 700: 0.2)         a surface in daylight, where a white one has Y = 1
//   reflectance(...) * illuminant(A)    cyan * yellow  a product, by wavelength or in linear RGB
ParsedColor parse_color_fully(std::string_view text);

}  // namespace scanlight
