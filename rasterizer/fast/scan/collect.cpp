#include "rasterizer/fast/scan/collect.h"

#include <utility>

#include "rasterizer/simd/memory.h"

SCANLIGHT_LANES_BEGIN

// The faces of one draw, or the background's no_face.
struct FaceRange {
  std::int32_t first, end;

  SCANLIGHT_INLINE Mask holds(Int faces) const { return (faces > first - 1) & (faces < end); }
};

static FaceRange faces_of(const FramePlan& plan, int draw) {
  if (draw < 0) return {no_face, 0};
  return {face_of(plan.draws[draw].first_number(), false), face_of(plan.draws[draw].end_number(), false)};
}

// The faces that one row of pixels shows, sample by sample.
template <int Samples>
class FaceRow {
 public:
  FaceRow(std::span<const ZBuffer> z_buffers, int y) {
    HWY_UNROLL(4)
    for (int sample = 0; sample < Samples; ++sample) rows_[sample] = z_buffers[sample].faces.at(0, y);
  }

  SCANLIGHT_INLINE std::array<Int, Samples> at(int x) const {
    std::array<Int, Samples> faces;
    HWY_UNROLL(4)
    for (int i = 0; i < Samples; ++i) faces[i] = load(rows_[i] + x);
    return faces;
  }

  // Whether each pixel shows one face, and that is in the range.
  SCANLIGHT_INLINE bool is_whole(int x, FaceRange range) const {
    const std::array<Int, Samples> faces = at(x);
    Mask agrees = range.holds(faces[0]);
    HWY_UNROLL(4)
    for (int i = 1; i < Samples; ++i) agrees = agrees & (faces[i] == faces[0]);
    return all(agrees);
  }

 private:
  std::array<const std::int32_t*, Samples> rows_;
};

SCANLIGHT_INLINE void Collector::add_stretch(int draw, const Stretch& stretch) {
  Chains& both = chains_[draw + 1];
  Chain& chain = both[stretch.is_crossed];
  const auto index = static_cast<int>(stretches_.size());
  if (both[0].first < 0 && both[1].first < 0) shown_draws_.push_back(draw);
  if (chain.first >= 0 && stretches_[chain.last].y == stretch.y &&
      stretches_[chain.last].end >= stretch.begin) {
    stretches_[chain.last].end = stretch.end;
    return;
  }
  (chain.first < 0 ? chain.first : stretches_[chain.last].next) = index;
  chain.last = index;
  stretches_.push_back(stretch);
}

template <int Samples>
void Collector::find_stretches(const FramePlan& plan, std::span<const ZBuffer> z_buffers, Region band,
                               bool with_background, FragmentList& list) {
  const Region region = z_buffers[0].used;
  const int whole_end = std::min(region.right, band.right & -lanes);
  int draw = -1;
  FaceRange range = faces_of(plan, draw);
  const auto turn_to = [&](std::int32_t face) {
    if (face >= range.first && face < range.end) return;
    draw = face == no_face ? -1 : static_cast<int>(&plan.draw_of(face / 2) - plan.draws.data());
    range = faces_of(plan, draw);
  };

  for (int y = region.top; y < region.bottom; ++y) {
    const FaceRow<Samples> row(z_buffers, y);
    for (int x = region.left; x < region.right;) {
      const std::array<Int, Samples> faces = row.at(x);
      turn_to(first_of(faces[0]));
      // Most vectors show one draw, and so do their neighbours.
      int end = x;
      while (end < whole_end && row.is_whole(end, range)) end += lanes;
      if (end > x) {
        if (draw >= 0 || with_background) add_stretch(draw, {y, x, end, false});
        x = end;
        continue;
      }
      if (Samples > 1) list.crossed.push_back(pack_pixel(x, y));
      add_stretch(draw, {y, x, x + lanes, true});
      for (const Int& of_sample : faces) {
        for (unsigned left = bits_of(!range.holds(of_sample)); left != 0;
             left &= ~bits_of(range.holds(of_sample))) {
          turn_to(unpack(of_sample)[std::countr_zero(left)]);
          add_stretch(draw, {y, x, x + lanes, true});
        }
      }
      x += lanes;
    }
  }
}

// Whole vectors go first, and stay whole: they can be stored in one piece once shaded.
template <int Samples>
void Collector::list_draw(const FramePlan& plan, int draw, std::span<const ZBuffer> z_buffers, int width,
                          FragmentList& list) {
  const FaceRange range = faces_of(plan, draw);
  const auto for_each_vector = [&](bool is_crossed, auto visit) {
    for (int next = chains_[draw + 1][is_crossed].first; next >= 0;) {
      const Stretch stretch = stretches_[next];
      next = stretch.next;
      list.make_room(Samples * (stretch.end - stretch.begin));
      std::int32_t *pixels = list.pixels.data(), *faces = list.faces.data(), *coverage = list.coverage.data();
      int size = list.size;
      const FaceRow<Samples> row(z_buffers, stretch.y);
      Int places = lane_numbers() + pack_pixel(stretch.begin, stretch.y);
      for (int x = stretch.begin; x < stretch.end; x += lanes, places = places + lanes)
        visit(x, row.at(x), places, pixels, faces, coverage, size);
      list.size = size;
    }
  };

  const int first = list.size;
  for_each_vector(false, [](int, const auto& shown, const Int& places, auto pixels, auto faces, auto coverage,
                            int& size) {
    store(pixels + size, places);
    store(faces + size, shown[0]);
    if (Samples > 1) store(coverage + size, Int((1 << Samples) - 1));
    size += lanes;
  });
  const int first_crossed = list.size;
  for_each_vector(true, [=](int x, const auto& shown, const Int& places, auto pixels, auto faces,
                            auto coverage, int& size) {
    HWY_UNROLL(4)
    for (int sample = 0; sample < Samples; ++sample) {
      // A face is listed at the first sample that shows it.
      Int covers(0);
      HWY_UNROLL(4)
      for (int other = 0; other < Samples; ++other)
        covers = covers | select(shown[other] == shown[sample], Int(1 << other), Int(0));
      const Mask is_listed =
          range.holds(shown[sample]) & first_lanes(width - x) & ((covers & ((1 << sample) - 1)) == 0);
      store_packed(pixels + size, places, is_listed);
      store_packed(faces + size, shown[sample], is_listed);
      if (Samples > 1) store_packed(coverage + size, covers, is_listed);
      size += count(is_listed);
    }
  });
  close_run(list, {draw < 0 ? nullptr : &plan.draws[draw], first, list.size - first, false, first_crossed});
}

SCANLIGHT_FLATTEN void Collector::collect(const FramePlan& plan, std::span<const ZBuffer> z_buffers,
                                          Region band, bool with_background, FragmentList& list) {
  const bool is_multisampled = z_buffers.size() > 1;
  list.clear(is_multisampled);
  stretches_.clear();
  shown_draws_.clear();
  chains_.resize(plan.draws.size() + 1);
  is_multisampled ? find_stretches<most_samples>(plan, z_buffers, band, with_background, list)
                  : find_stretches<1>(plan, z_buffers, band, with_background, list);

  // So that a pixel's shares are added in one order, however the picture is cut into bands.
  std::ranges::sort(shown_draws_);
  for (const int draw : shown_draws_) {
    if (is_multisampled) {
      list_draw<most_samples>(plan, draw, z_buffers, band.right, list);
    } else if (draw >= 0 || with_background) {
      list_draw<1>(plan, draw, z_buffers, band.right, list);
    }
    chains_[draw + 1] = {};
  }
}

void close_run(FragmentList& list, const FragmentList::Run& run) {
  if (run.count == 0) return;
  list.runs.push_back(run);
  list.make_room(lanes);
  for (; list.size % lanes != 0; ++list.size) {
    list.pixels[list.size] = list.pixels[list.size - 1];
    list.faces[list.size] = list.faces[list.size - 1];
    list.coverage[list.size] = 0;
  }
}

SCANLIGHT_LANES_END
