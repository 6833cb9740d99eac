#pragma once

#include <vector>

#include "rasterizer/fast/scan/band.h"
#include "rasterizer/fast/shade/fragment.h"
#include "rasterizer/pipeline/frame.h"

SCANLIGHT_LANES_BEGIN

// One band's colours as floats, for frames in which a pixel is more than one fragment: blended layers,
// and the samples of anti-aliasing. All its colours are premultiplied by alpha.
class Film {
 public:
  // With `reuses_first`, later samples start as copies of the first, whose faces are kept.
  void open_sample(Region band, int sample, bool reuses_first);
  void keep_faces(const ZBuffer& z_buffer);
  const BandBuffer<std::int32_t>& first_faces() const { return first_faces_; }

  void put(const Int& pixels, const Vec4& color);
  void add_layers(const Fragment& fragment, const float* nearness, int count);

  // Blends the layers, far to near, and adds the result to the pixel's sum.
  void close_sample(bool depth_test);
  vec4 sample_at(ivec2 pixel) const { return sample_[index_of(pixel)]; }

  void develop(int samples, Gamma gamma, Image& picture, FloatImage* floats) const;

 private:
  struct Layer {
    std::int32_t index;
    std::int32_t face;
    float nearness;
    vec4 color;
  };

  std::int32_t index_of(ivec2 pixel) const { return (pixel.y - band_.top) * band_.right + pixel.x; }

  Region band_;
  int sample_number_ = 0;
  bool reuses_first_ = false;
  Scratch<vec4> sample_, first_sample_, sum_;
  BandBuffer<std::int32_t> first_faces_;
  std::vector<Layer> layers_, sorted_layers_;
  std::vector<int> layer_starts_;
};

SCANLIGHT_LANES_END
