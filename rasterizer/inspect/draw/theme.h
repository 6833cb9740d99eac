// The colours of a diagram, which may stand on paper or on a dark picture.
#pragma once

#include "rasterizer/inspect/draw/palette.h"

namespace scanlight {

struct Theme {
  Rgba8 ground;
  Rgba8 ink;
  Rgba8 faint;
  Rgba8 plane;  // near and far planes, and normals
  Rgba8 lamp;
  std::array<Rgba8, 3> axes;  // also a triangle's three corners
};

constexpr Theme paper_theme{palette::paper, palette::ink,  palette::muted,
                            palette::blue,  {196, 120, 0}, {{{205, 50, 40}, {20, 140, 60}, {30, 90, 220}}}};
constexpr Theme night_theme{palette::night,  palette::paper,
                            {150, 158, 172}, palette::sky,
                            {255, 224, 112}, {{{255, 107, 97}, {102, 224, 115}, {112, 160, 255}}}};

}  // namespace scanlight
