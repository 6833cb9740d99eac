#pragma once

#include <vector>

#include "rasterizer/fast/pass.h"
#include "rasterizer/fast/scan/fragment_list.h"
#include "rasterizer/fast/shade/batch.h"
#include "rasterizer/pipeline/frame.h"

SCANLIGHT_LANES_BEGIN

// One band's samples as floats, for frames with blended layers or several passes. All its colours are
// premultiplied by alpha.
class Film {
 public:
  void open_pass(Region band, const Pass& pass);

  // `coverage` has a bit for each of the pass's samples.
  void put(const Int& pixels, const Int& coverage, const Vec4& color);
  void add_layers(const Batch& batch, const FragmentList& list, int count);

  // Blends each sample's layers, far to near, and adds the result to its pixel's sum.
  void close_pass(bool depth_test);
  vec4 sample_at(ivec2 pixel, int sample) const { return samples_[index_of(pixel) + sample * pixels_]; }

  void develop(int samples, Gamma gamma, Image& picture, FloatImage* floats) const;

 private:
  struct Layer {
    std::int32_t index;
    std::int32_t face;
    float nearness;
    vec4 color;
  };

  std::int32_t index_of(ivec2 pixel) const { return (pixel.y - band_.top) * band_.right + pixel.x; }
  void blend_layers(bool depth_test);

  Region band_;
  int pixels_ = 0, planes_ = 1;
  bool is_first_pass_ = true;
  Scratch<vec4> samples_, sum_;
  std::vector<Layer> layers_, sorted_layers_;
  std::vector<int> layer_starts_;
};

SCANLIGHT_LANES_END
