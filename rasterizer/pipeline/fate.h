#pragma once

#include <cstdint>

namespace scanlight {

// What the geometry stage does with a triangle.
enum class Fate : std::uint8_t {
  outside,   // wholly beyond a side of the view volume
  culled,    // faces the way that `cull` drops
  no_pixel,  // covers no pixel centre
  clipped,   // cut by the near or far plane or the guard band; the rest is drawn
  drawn,
};

}  // namespace scanlight
