// Stages 4 and 11: the z-buffer and the colours, and how they become a picture.
#pragma once

#include <map>

#include "rasterizer/scene/settings.h"
#include "rasterizer/textbook/stages.h"

namespace scanlight::textbook {

// What one triangle left at one pixel.
struct Layer {
  double depth;
  vec4 color;
  int triangle;  // -1 for the background
  vec3 point;    // in the world
};

class Framebuffer {
 public:
  Framebuffer(const Stages& stages, const Settings& settings);

  bool passes(ivec2 pixel, double depth);
  void put(ivec2 pixel, const Layer& layer, bool is_translucent);

  // The opaque one, and then the translucent ones in front of it, from far to near.
  std::vector<Layer> layers_at(ivec2 pixel) const;

  // Blended, and premultiplied by its alpha.
  vec4 color_at(ivec2 pixel) const;

  struct Counts {
    std::uint64_t triangles = 0, tested = 0, stored = 0;
  } counts;

 private:
  std::size_t index_of(ivec2 pixel) const {
    return static_cast<std::size_t>(pixel.y) * settings_.size.x + pixel.x;
  }
  bool covers(double later, double earlier) const;

  const Stages& stages_;
  const Settings& settings_;
  std::vector<Layer> opaque_;
  std::map<std::size_t, std::vector<Layer>> translucent_;
};

}  // namespace scanlight::textbook
