#pragma once

#include <bit>
#include <vector>

#include "rasterizer/base/scratch.h"
#include "rasterizer/plan/viewport.h"

namespace scanlight {

constexpr std::int32_t pack_pixel(int x, int y) { return y << 16 | x; }
constexpr ivec2 unpack_pixel(std::int32_t pixel) { return {pixel & 0xffff, pixel >> 16}; }

// The fragments of one band that are to be shaded, packed so that no lane idles.
struct FragmentList {
  // The fragments of one draw. The last is repeated to fill a whole vector.
  struct Run {
    const Draw* draw;  // null for the background
    int first;
    int count;
    bool is_blended = false;
    int first_crossed = 0;  // those before it come in whole vectors of whole pixels

    int padded_count(int lanes) const { return (count + lanes - 1) / lanes * lanes; }
  };

  std::vector<Run> runs;  // the blended ones last
  int size = 0;
  Scratch<std::int32_t> pixels;
  Scratch<std::int32_t> faces;
  Scratch<float> nearness;  // of blended fragments only

  bool is_multisampled = false;       // if not, the next two are left out
  Scratch<std::int32_t> coverage;     // a bit for each sample that shows the fragment
  std::vector<std::int32_t> crossed;  // the first pixel of each vector that an edge crosses

  // From the shadow methods that judge each fragment: how much of it the lamp does not reach.
  static constexpr int all_in_shadow = 12;  // which one to four samples can share evenly
  std::uint8_t* shadowed = nullptr;
  std::size_t shadowed_stride = 0;
  Scratch<std::uint8_t> own_verdicts;  // for the methods that work band by band

  void clear_verdicts(int lamps) {
    own_verdicts.assign(static_cast<std::size_t>(size) * lamps, 0);
    shadowed = own_verdicts.data();
    shadowed_stride = size;
  }

  std::uint8_t* shadowed_from(int shadow) const { return shadowed + shadow * shadowed_stride; }

  unsigned coverage_of(int index) const { return is_multisampled ? coverage[index] : 1; }

  void mark_shadowed(int shadow, int index, int sample) const {
    if (coverage_of(index) >> sample & 1U)
      shadowed_from(shadow)[index] += all_in_shadow / std::popcount(coverage_of(index));
  }

  void clear(bool multisampled) {
    is_multisampled = multisampled;
    runs.clear();
    crossed.clear();
    shadowed = nullptr;
    size = 0;
  }

  // Whether some run has every pixel of a band, if it has each once.
  bool fills(Region band) const {
    int count = 0;
    for (const Run& run : runs) count += is_multisampled ? run.first_crossed - run.first : run.count;
    return count == band.right * (band.bottom - band.top);
  }

  void make_room(int more) {
    if (static_cast<std::size_t>(size) + more <= pixels.size()) return;
    pixels.resize(static_cast<std::size_t>(size) + more);
    faces.resize(pixels.size());
    coverage.resize(pixels.size());
  }
};

}  // namespace scanlight
