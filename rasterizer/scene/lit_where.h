// Where each shading works the lighting equation. One that is not named here works it at each pixel.
#pragma once

#include "rasterizer/scene/settings.h"

namespace scanlight {

constexpr bool lights_triangles(Shading shading) {
  return shading == Shading::flat || shading == Shading::gouraud;
}
constexpr bool lights_each_pixel(Shading shading) {
  return !lights_triangles(shading) && shading != Shading::unlit;
}

}  // namespace scanlight
