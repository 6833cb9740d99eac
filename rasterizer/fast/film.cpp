#include "rasterizer/fast/film.h"

#include <numeric>

#include "rasterizer/fast/develop.h"

SCANLIGHT_LANES_BEGIN

void Film::open_pass(Region band, const Pass& pass) {
  band_ = band;
  pixels_ = index_of({0, band.bottom});
  planes_ = static_cast<int>(pass.shifts.size());
  is_first_pass_ = pass.sample == 0;
  samples_.resize(static_cast<std::size_t>(pixels_) * planes_);
  layers_.clear();
}

void Film::put(const Int& pixels, const Int& coverage, const Vec4& color) {
  const Int places = ((pixels >> 16) - band_.top) * band_.right + (pixels & 0xffff);
  const bool is_in_a_row = all(places == lane_numbers() + first_of(places));
  std::array<vec4, lanes> rows;
  store_rows(rows.data(), color);
  const Unpacked place = unpack(places);
  for (int plane = 0; plane < planes_; ++plane) {
    vec4* const samples = &samples_[static_cast<std::size_t>(plane) * pixels_];
    const Mask covers = (coverage & 1 << plane) > 0;
    if (is_in_a_row && all(covers)) {
      std::copy_n(rows.data(), lanes, samples + place[0]);
    } else {
      for_each_lane(covers, [&](int lane) { samples[place[lane]] = rows[lane]; });
    }
  }
}

void Film::add_layers(const Batch& batch, const FragmentList& list, int count) {
  std::array<vec4, batch_size * lanes> colors;
  for (int i = 0; i < batch.count; ++i)
    store_rows(&colors[i * lanes], {batch.result.color[i] * batch.result.alpha[i], batch.result.alpha[i]});
  for (int i = 0; i < std::min(count, batch.count * lanes); ++i) {
    const int plane = std::countr_zero(static_cast<unsigned>(list.coverage[batch.index + i]));
    layers_.push_back({index_of(unpack_pixel(batch.pixels[i])) + plane * pixels_, batch.faces[i],
                       list.nearness[batch.index + i], colors[i]});
  }
}

// The layers are counted into a list for each sample. Sorting those, not the triangles, is right even where
// surfaces cross.
void Film::blend_layers(bool depth_test) {
  layer_starts_.assign(samples_.size() + 1, 0);
  for (const Layer& layer : layers_) ++layer_starts_[layer.index];
  std::partial_sum(layer_starts_.begin(), layer_starts_.end(), layer_starts_.begin());
  sorted_layers_.resize(layers_.size());
  for (const Layer& layer : layers_) sorted_layers_[--layer_starts_[layer.index]] = layer;

  const auto is_under = [&](const Layer& a, const Layer& b) {
    if (!depth_test) return a.face < b.face;
    return a.nearness != b.nearness ? a.nearness < b.nearness : a.face > b.face;
  };
  for (auto layer = sorted_layers_.begin(); layer != sorted_layers_.end();) {
    vec4& color = samples_[layer->index];
    const auto end = sorted_layers_.begin() + layer_starts_[layer->index + 1];
    std::sort(layer, end, is_under);
    for (; layer != end; ++layer) color = over(layer->color, color);
  }
}

void Film::close_pass(bool depth_test) {
  if (!layers_.empty()) blend_layers(depth_test);
  sum_.resize(pixels_);
  for (int plane = 0; plane < planes_; ++plane) {
    const float* from = &samples_[static_cast<std::size_t>(plane) * pixels_].x;
    float* to = &sum_[0].x;
    const bool starts = is_first_pass_ && plane == 0;
    for (int i = 0; i < 4 * pixels_; i += lanes)
      store(to + i, starts ? load(from + i) : load(to + i) + load(from + i));
  }
}

void Film::develop(int samples, Gamma gamma, Image& picture, FloatImage* floats) const {
  for (int y = band_.top; y < band_.bottom; ++y) {
    for (int x = 0; x < band_.right; x += lanes) {
      const Int columns = min(lane_numbers() + x, Int(band_.right - 1));
      const Vec4 mean =
          RowsOf(sum_.data(), columns + index_of({0, y})).row() * (1.0F / static_cast<float>(samples));
      put_developed(picture, floats, columns + pack_pixel(0, y), developed(mean, gamma));
    }
  }
}

SCANLIGHT_LANES_END
