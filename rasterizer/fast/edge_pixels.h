#pragma once

#include "rasterizer/fast/develop.h"
#include "rasterizer/fast/scan/band.h"
#include "rasterizer/fast/scan/fragment_list.h"

SCANLIGHT_LANES_BEGIN

// Multisampling with nothing to blend needs no Film. A vector of pixels that no edge crosses goes straight
// into the picture, and in the others each fragment adds its share here.
class EdgePixels {
 public:
  void clear(Region band, const FragmentList& list) {
    sums_.cover(band);
    for (const std::int32_t first : list.crossed) {
      for (int i = 0; i < 4; ++i) store(&sums_at(first)->x + i * lanes, 0.0F);
    }
  }

  SCANLIGHT_INLINE void add(const Int& pixels, const Int& coverage, const Vec4& color) {
    const Int pairs = (coverage & 5) + (coverage >> 1 & 5);
    std::array<vec4, lanes> shares;
    store_rows(shares.data(), color * (0.25F * to_float((pairs & 3) + (pairs >> 2))));
    const auto sums = sums_.rows();
    const Unpacked places = unpack(
        ((pixels >> 16) - static_cast<int>(sums.top)) * static_cast<int>(sums.stride) + (pixels & 0xffff));
    HWY_UNROLL(16)
    for (int lane = 0; lane < lanes; ++lane) add_row(sums.first[places[lane]], shares[lane]);
  }

  SCANLIGHT_APART SCANLIGHT_FLATTEN void develop(const FragmentList& list, Gamma gamma, Image& picture) {
    for (const std::int32_t first : list.crossed) {
      const Int lane = min(lane_numbers(), Int(picture.width - 1 - unpack_pixel(first).x));
      put_pixels(picture, lane + first, to_bytes(developed(RowsOf(sums_at(first), lane).row(), gamma)));
    }
  }

 private:
  vec4* sums_at(std::int32_t pixel) { return sums_.rows().at(unpack_pixel(pixel).x, unpack_pixel(pixel).y); }

  BandBuffer<vec4> sums_;
};

SCANLIGHT_LANES_END
