#include "rasterizer/fast/scan/collect.h"

#include <utility>

#include "rasterizer/simd/memory.h"

SCANLIGHT_LANES_BEGIN
namespace {

// The faces of one draw, or the background's no_face.
struct FaceRange {
  std::int32_t first, end;

  SCANLIGHT_INLINE Mask holds(Int faces) const { return (faces >= first) & (faces < end); }
};

FaceRange faces_of(const FramePlan& plan, int draw) {
  if (draw < 0) return {no_face, 0};
  return {face_of(plan.draws[draw].first_number(), false), face_of(plan.draws[draw].end_number(), false)};
}

SCANLIGHT_INLINE Int faces_at(const ZBuffer& z_buffer, int x, int y) {
  return z_buffer.used.contains({x, y}) ? load(z_buffer.faces.at(x, y)) : Int(no_face);
}

}  // namespace

SCANLIGHT_INLINE void Collector::add_stretch(int draw, int y, int begin, int end) {
  Chain& chain = chains_[draw + 1];
  const auto index = static_cast<int>(stretches_.size());
  if (chain.first < 0) shown_draws_.push_back(draw);
  (chain.first < 0 ? chain.first : stretches_[chain.last].next) = index;
  chain.last = index;
  stretches_.push_back({y, begin, end, -1});
}

void Collector::find_stretches(const FramePlan& plan, const ZBuffer& z_buffer, Region region,
                               bool with_background) {
  stretches_.clear();
  shown_draws_.clear();
  chains_.resize(plan.draws.size() + 1);
  int draw = -1;
  FaceRange range = faces_of(plan, draw);
  for (int y = region.top; y < region.bottom; ++y) {
    for (int x = region.left; x < region.right;) {
      const Int faces = faces_at(z_buffer, x, y);
      // Most vectors show one draw, and so do their neighbours.
      int end = x;
      while (end < region.right && all(range.holds(faces_at(z_buffer, end, y)))) end += lanes;
      if (end > x) {
        if (draw >= 0 || with_background) add_stretch(draw, y, x, end);
        x = end;
        continue;
      }
      // The rightmost lane's draw comes last, since the next vector will most likely show it.
      const Unpacked face = unpack(faces);
      for (unsigned left = bits_of(all_lanes()); left != 0; left &= ~bits_of(range.holds(faces))) {
        const std::int32_t next = face[std::countr_zero(left)];
        if (next < range.first || next >= range.end) {
          draw = next == no_face ? -1 : static_cast<int>(&plan.draw_of(next / 2) - plan.draws.data());
          range = faces_of(plan, draw);
        }
        if (draw >= 0 || with_background) add_stretch(draw, y, x, x + lanes);
      }
      x += lanes;
    }
  }
}

void Collector::collect(const FramePlan& plan, const ZBuffer& z_buffer, Region band, bool with_background,
                        const BandBuffer<std::int32_t>* already_shaded, FragmentList& list) {
  find_stretches(plan, z_buffer, with_background ? band : z_buffer.used, with_background);
  list.runs.clear();
  list.size = 0;
  const int band_pixels = band.right * (band.bottom - band.top);
  leftovers_.size = 0;
  leftovers_.make_room(band_pixels);

  for (const int draw : shown_draws_) {
    const int first = list.size;
    const FaceRange range = faces_of(plan, draw);
    // Whole vectors go first, and stay whole: they can be stored in one piece once shaded.
    int spare = 0;
    for (int stretch = std::exchange(chains_[draw + 1], {}).first; stretch >= 0;) {
      const auto [y, begin, end, next] = stretches_[stretch];
      stretch = next;
      list.make_room(end - begin);
      int size = list.size;
      for (int x = begin; x < end; x += lanes) {
        const Int faces = faces_at(z_buffer, x, y), pixels = lane_numbers() + pack_pixel(x, y);
        Mask shown = range.holds(faces) & first_lanes(band.right - x);
        if (already_shaded) shown = shown & !(faces == load(already_shaded->at(x, y)));
        if (all(shown)) {
          store(&list.pixels[size], pixels);
          store(&list.faces[size], faces);
          size += lanes;
        } else {
          store_packed(&leftovers_.pixels[spare], pixels, shown);
          store_packed(&leftovers_.faces[spare], faces, shown);
          spare += count(shown);
        }
      }
      list.size = size;
    }
    list.make_room(spare);
    std::copy_n(leftovers_.pixels.data(), spare, &list.pixels[list.size]);
    std::copy_n(leftovers_.faces.data(), spare, &list.faces[list.size]);
    list.size += spare;
    close_run(list, draw < 0 ? nullptr : &plan.draws[draw], first, false);
  }
}

void close_run(FragmentList& list, const Draw* draw, int first, bool is_blended) {
  if (list.size == first) return;
  list.runs.push_back({draw, first, list.size - first, is_blended});
  list.make_room(lanes);
  for (; list.size % lanes != 0; ++list.size) {
    list.pixels[list.size] = list.pixels[list.size - 1];
    list.faces[list.size] = list.faces[list.size - 1];
  }
}

SCANLIGHT_LANES_END
