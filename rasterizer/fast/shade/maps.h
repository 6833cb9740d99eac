// Reading a material's maps at each fragment.
#pragma once

#include "rasterizer/fast/shade/interpolate.h"

SCANLIGHT_LANES_BEGIN

Footprint footprint_on(const Sampler& map, const Fragment& fragment);
Vec4 read_map(const Sampler& map, const Fragment& fragment);
Float channel_of(const Vec4& color, Channel channel);

// Sets texture, alpha, and the specular and emission maps that the draw has.
void apply_maps(const Draw& draw, std::span<Fragment> fragments);

Mask in_hole(const Draw& draw, const Fragment& fragment);

// Where a cut-out has holes. They decide what is seen, so they are found before the depth test.
class Holes {
 public:
  Holes(const FramePlan& plan, const Draw& draw, const PixelRays& rays, bool affine = false);

  Mask in_row(std::int32_t face, int x, int y);  // at pixels x, x + 1, ...
  Mask at_weights(std::int32_t face, const Vec2& weights);

 private:
  const Draw& draw_;
  Interpolator interpolator_;
  Fragment fragment_;
};

SCANLIGHT_LANES_END
