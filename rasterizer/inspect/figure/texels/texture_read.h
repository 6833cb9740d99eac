// How a pixel read its diffuse map.
#pragma once

#include "rasterizer/inspect/figure/probe.h"
#include "rasterizer/texture/texture.h"

namespace scanlight {

// Places are in texels of level 0, from the texture's bottom left, and are not wrapped.
struct TextureRead {
  // Reports the footprint and the level.
  TextureRead(Board& board, Filter filter);

  // Of each level that was read, in rising order.
  std::vector<std::pair<int, float>> level_weights() const;

  // The texels from `first` on, with the top row first as in any picture.
  Image part_of(int level, ivec2 first, ivec2 count) const;

  // "level 2: 64×64"
  std::string name_of(int level) const;

  Probe probe;
  const Map& map;
  Texture texture;
  std::vector<TexelTrace> texels;  // each once, the heaviest first
  dvec2 center{0};
  dvec2 per_x{0}, per_y{0};  // for a pixel to the right, and one down
  double width = 0;          // the longer of those
};

}  // namespace scanlight
