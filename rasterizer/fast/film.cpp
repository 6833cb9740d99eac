#include "rasterizer/fast/film.h"

#include <numeric>

#include "rasterizer/fast/develop.h"

SCANLIGHT_LANES_BEGIN

void Film::open_sample(Region band, int sample, bool reuses_first) {
  band_ = band;
  sample_number_ = sample;
  reuses_first_ = reuses_first;
  sample_.resize(index_of({0, band.bottom}));
  if (reuses_first && sample > 0) std::copy_n(first_sample_.data(), sample_.size(), sample_.data());
  layers_.clear();
}

void Film::keep_faces(const ZBuffer& z_buffer) {
  first_faces_.cover(band_);
  first_faces_.fill(no_face);
  const Region used = z_buffer.used;
  for (int y = used.top; y < used.bottom; ++y) {
    std::copy_n(z_buffer.faces.at(used.left, y), used.right - used.left,
                first_faces_.rows().at(used.left, y));
  }
}

void Film::put(const Int& pixels, const Vec4& color) {
  const Int places = ((pixels >> 16) - band_.top) * band_.right + (pixels & 0xffff);
  if (all(places == lane_numbers() + first_of(places))) return store_rows(&sample_[first_of(places)], color);
  std::array<vec4, lanes> rows;
  store_rows(rows.data(), color);
  const Unpacked place = unpack(places);
  for (int lane = 0; lane < lanes; ++lane) sample_[place[lane]] = rows[lane];
}

void Film::add_layers(const Fragment& fragment, const float* nearness, int count) {
  std::array<vec4, lanes> rows;
  store_rows(rows.data(), {fragment.color * fragment.alpha, fragment.alpha});
  const Unpacked pixels = unpack(fragment.pixel), faces = unpack(fragment.face);
  for (int lane = 0; lane < std::min(count, lanes); ++lane) {
    layers_.push_back({index_of(unpack_pixel(pixels[lane])), faces[lane], nearness[lane], rows[lane]});
  }
}

void Film::close_sample(bool depth_test) {
  if (reuses_first_ && sample_number_ == 0) {
    first_sample_.resize(sample_.size());
    std::copy_n(sample_.data(), sample_.size(), first_sample_.data());
  }

  if (!layers_.empty()) {
    // Count the layers into a list for each pixel. Sorting those, not the triangles, is right even where
    // surfaces cross.
    layer_starts_.assign(sample_.size() + 1, 0);
    for (const Layer& layer : layers_) ++layer_starts_[layer.index];
    std::partial_sum(layer_starts_.begin(), layer_starts_.end(), layer_starts_.begin());
    sorted_layers_.resize(layers_.size());
    for (const Layer& layer : layers_) sorted_layers_[--layer_starts_[layer.index]] = layer;

    const auto is_under = [&](const Layer& a, const Layer& b) {
      if (!depth_test) return a.face < b.face;
      return a.nearness != b.nearness ? a.nearness < b.nearness : a.face > b.face;
    };
    for (auto layer = sorted_layers_.begin(); layer != sorted_layers_.end();) {
      vec4& color = sample_[layer->index];
      const auto end = sorted_layers_.begin() + layer_starts_[layer->index + 1];
      std::sort(layer, end, is_under);
      for (; layer != end; ++layer) color = layer->color + color * (1 - layer->color.a);
    }
  }

  sum_.resize(sample_.size());
  const float* from = &sample_[0].x;
  float* to = &sum_[0].x;
  for (std::size_t i = 0; i < 4 * sample_.size(); i += lanes)
    store(to + i, sample_number_ == 0 ? load(from + i) : load(to + i) + load(from + i));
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
