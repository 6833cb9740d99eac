// Williams, "Casting Curved Shadows on Curved Surfaces" (1978): draw a z-buffer from the light. A point is
// in shadow where the light sees something nearer.
#pragma once

#include <deque>

#include "rasterizer/plan/light_view.h"
#include "rasterizer/shadow/method.h"

SCANLIGHT_LANES_BEGIN

struct ShadowMap {
  // Empty texels all round, so that a filter never has to ask where it is.
  static constexpr int border = 16;

  const float* texel(int x, int y) const {
    return &nearness[static_cast<std::size_t>(y + border) * stride + x + border];
  }

  int shadow = 0;  // its lamp's
  LightView view;
  Lens lens;  // the view's, fitted to what matters
  Viewport viewport{Lens{}, ivec2(1)};
  std::vector<PlacedDraw> casters;
  Scratch<float> nearness;
  int stride = 0;

  mat4 to_view{1};
  mat4 to_map{1};
  mat4 plane_to_map{1};
  float texel_size = 0;  // its longer side; under perspective, at a depth of 1
  vec2 penumbra{0};      // the radius in texels, for each unit of nearness from receiver up to blocker
  float nearest_caster = 0;
};

class ShadowMaps : public ShadowMethod {
 public:
  Detail detail() const override { return Detail::points; }
  void open_frame(const ShadowFrame& frame) override;

  // In shadow_lookup.cpp.
  void find_visibility(const Lamp& lamp, const FragmentList&, const Batch& batch,
                       Each<Float>& visible) const override;

 private:
  void show_first(FloatImage& shown) const;

  const Settings* settings_ = nullptr;
  std::deque<ShadowMap> maps_;  // by lamp; a deque, because a map points into itself
  int count_ = 0;
};

SCANLIGHT_LANES_END
