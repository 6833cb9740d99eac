#include "rasterizer/shadow/irregular/irregular.h"

#include <utility>

#include "rasterizer/fast/scan/collect.h"

SCANLIGHT_LANES_BEGIN
namespace {

constexpr int samples_in_tile = 12'000;
constexpr int fragments_in_poll = 1500;

// Puts the items into `parts` groups of equal size, in rising order of their key, without sorting within
// them.
template <class Key>
void split_evenly(std::span<vec2> items, int parts, Key key) {
  if (parts < 2) return;
  const std::size_t middle = items.size() * (parts / 2) / parts;
  std::nth_element(items.begin(), items.begin() + static_cast<std::ptrdiff_t>(middle), items.end(),
                   [&](vec2 a, vec2 b) { return key(a) < key(b); });
  split_evenly(items.first(middle), parts / 2, key);
  split_evenly(items.subspan(middle), parts - parts / 2, key);
}

// Every `stride`th fragment.
void poll(const FragmentList& list, int stride, FragmentList& polled) {
  polled.clear(false);
  for (const FragmentList::Run& run : list.runs) {
    const int first = polled.size;
    for (int i = (run.first + stride / 2) / stride * stride + (stride - 1) / 2; i < run.first + run.count;
         i += stride) {
      polled.make_room(1);
      polled.pixels[polled.size] = list.pixels[i];
      polled.faces[polled.size++] = list.faces[i];
    }
    close_run(polled, {run.draw, first, polled.size - first});
  }
}

// Each of a fragment's samples that is hidden has added a whole shadow.
void take_means(const FragmentList& list, int lamps) {
  for (int shadow = 0; shadow < lamps; ++shadow) {
    std::uint8_t* verdicts = list.shadowed_from(shadow);
    for (int i = 0; i < list.size; ++i) {
      if (verdicts[i] > 0) verdicts[i] /= std::popcount(list.coverage_of(i));
    }
  }
}

}  // namespace

// Calls visit(face, samples, chosen lanes) for each vector of the list's fragments. w is the fragment's place
// in the list.
template <class Visit>
SCANLIGHT_FLATTEN void IrregularZBuffer::for_each_sample(const FragmentList& list, Runner& runner,
                                                         bool in_casters_only, Visit visit) const {
  const auto project_points = [&](const Vec3& point, int index) {
    Mask left = list.is_multisampled ? (load(&list.coverage[index]) & 1 << sample_) > 0 : all_lanes();
    // A point on the border of two faces goes to one, so one worker judges it
    for (int number = 0; number < face_count_; ++number) {
      const Face& face = faces_[number];
      const Vec3 seen = (face.to_view * point).xyz();
      const Float depth = -seen.z;
      Vec2 place(seen.x, seen.y);
      Mask chosen = left;
      if (!face.view.lens.parallel) {
        chosen = chosen & (depth > 0.0F) &
                 (max(abs(place.x), abs(place.y)) <= depth * static_cast<float>(face.view.reach));
        place = place * (1.0F / depth);
      }
      if (in_casters_only) {
        const vec2 low = face.view.cast.low, high = face.view.cast.high;
        chosen = chosen & (place.x >= low.x) & (place.x <= high.x) & (place.y >= low.y) & (place.y <= high.y);
      }
      left = left & !chosen;
      if (any(chosen))
        visit(number, Vec4(place.x, place.y, depth, bits_as_float(lane_numbers() + index)), chosen);
    }
  };

  const Program program = point_program();
  for (const FragmentList::Run& run : list.runs) {
    if (!run.draw) continue;
    runner.shade({*plan_, *run.draw, rays_}, program, list, run, [&](Batch& batch) SCANLIGHT_FLATTEN {
      for (int i = 0; i < batch.count; ++i) project_points(batch.place.point[i], batch.index + i * lanes);
    });
  }
}

// A poll of a few samples shows where the crowd is.
void IrregularZBuffer::cut_into_tiles(Workers& workers) {
  const int stride = static_cast<int>(fragment_count_ / fragments_in_poll) | 1;
  polls_by_band_.resize(std::max(polls_by_band_.size(), lists_.size()));
  workers.for_each(static_cast<int>(lists_.size()), [&](int band, int worker) {
    polls_by_band_[band].clear();
    WorkerSamples& own = workers_[worker];
    poll(*lists_[band], stride, own.polled);
    for_each_sample(own.polled, own.runner, true, [&](int face, const Vec4& samples, const Mask& chosen) {
      for_each_lane(chosen, [&](int lane) {
        polls_by_band_[band].emplace_back(lane_of(samples.x, lane), lane_of(samples.y, lane), face);
      });
    });
  });

  tile_count_ = 0;
  for (int number = 0; number < face_count_; ++number) {
    poll_.clear();
    for (std::size_t band = 0; band < lists_.size(); ++band) {
      for (const vec3 polled : polls_by_band_[band]) {
        if (polled.z == static_cast<float>(number)) poll_.emplace_back(polled);
      }
    }
    Face& face = faces_[number];
    const double tiles = static_cast<double>(poll_.size()) * stride / samples_in_tile;
    face.cuts = std::clamp(
        static_cast<int>(std::sqrt(std::min(tiles, static_cast<double>(poll_.size()) / 4)) + 0.7), 1, 16);
    face.first_tile = tile_count_;
    tile_count_ += face.cuts * face.cuts;

    const auto part_of = [&](std::span<vec2> items, int part) {
      const std::size_t first = items.size() * part / face.cuts;
      return items.subspan(first, items.size() * (part + 1) / face.cuts - first);
    };
    const auto least = [](std::span<vec2> items, int axis) {
      float value = infinity;
      for (const vec2 item : items) value = std::min(value, item[axis]);
      return value;
    };
    split_evenly(poll_, face.cuts, [](vec2 place) { return place.y; });
    for (int strip = 0; strip < face.cuts; ++strip) {
      const std::span<vec2> items = part_of(poll_, strip);
      face.strip_starts[strip] = least(items, 1);
      split_evenly(items, face.cuts, [](vec2 place) { return place.x; });
      for (int tile = 0; tile < face.cuts; ++tile)
        face.tile_starts[tile][strip] = least(part_of(items, tile), 0);
    }
  }
}

void IrregularZBuffer::sort_into_tiles(const FragmentList& list, WorkerSamples& sorted) const {
  const auto first_index = static_cast<int>(list.shadowed - shadowed_.data());
  for_each_sample(list, sorted.runner, true, [&](int number, Vec4 samples, const Mask& chosen) {
    samples.w = bits_as_float(bits_as_int(samples.w) + first_index);
    const Face& face = faces_[number];
    Int strip(0), tile(0);
    for (int cut = 1; cut < face.cuts; ++cut)
      strip = select(samples.y >= face.strip_starts[cut], Int(cut), strip);
    for (int cut = 1; cut < face.cuts; ++cut)
      tile = select(samples.x >= look_up(face.tile_starts[cut], strip), Int(cut), tile);
    const Int tiles = strip * face.cuts + tile + face.first_tile;

    const Unpacked tile_of = unpack(tiles);
    for (Mask left = chosen; any(left);) {
      const int next = tile_of[std::countr_zero(bits_of(left))];
      sorted.by_tile[next].append(samples, left & (tiles == next));
      left = left & !(tiles == next);
    }
  });
}

void IrregularZBuffer::judge_pass(const ShadowFrame& frame, const Pass& pass,
                                  std::span<FragmentList* const> lists) {
  const FramePlan& plan = frame.plan;
  Workers& workers = frame.workers;
  plan_ = &plan;
  sample_ = 0;
  rays_ = pass.rays;
  lists_ = lists;
  fragment_count_ = 0;
  for (const FragmentList* list : lists) fragment_count_ += list->size;
  shadowed_.assign(fragment_count_ * plan.shadow_count, 0);
  std::uint8_t* next = shadowed_.data();
  for (FragmentList* list : lists) {
    list->shadowed = std::exchange(next, next + list->size);
    list->shadowed_stride = fragment_count_;
  }
  workers_.resize(workers.count());

  for (const Lamp& lamp : plan.lamps) {
    if (lamp.shadow < 0) continue;
    face_count_ = view_count(lamp);
    for (int i = 0; i < face_count_; ++i) {
      aim_light_view(plan, lamp, i, false, faces_[i].view);
      faces_[i].to_view = faces_[i].view.lens.world_to_view;
    }
    if (frame.view_from_light && pass.writes_buffers && lamp.shadow == 0)
      plot_samples(*frame.view_from_light);

    cut_into_tiles(workers);
    for (sample_ = 0; sample_ < std::ssize(pass.shifts); ++sample_) {
      rays_ = pass.sample_rays[sample_];
      cast_shadows(lamp, workers);
    }
  }
  if (pass.shifts.size() == 1) return;
  workers.for_each(static_cast<int>(lists.size()),
                   [&](int band, int) { take_means(*lists[band], plan.shadow_count); });
}

void IrregularZBuffer::cast_shadows(const Lamp& lamp, Workers& workers) {
  for (WorkerSamples& worker : workers_) {
    worker.by_tile.resize(std::max<std::size_t>(worker.by_tile.size(), tile_count_));
    for (SampleList& tile : worker.by_tile) tile.size = 0;
  }
  workers.for_each(static_cast<int>(lists_.size()),
                   [&](int band, int worker) { sort_into_tiles(*lists_[band], workers_[worker]); });

  workers.for_each(tile_count_, [&](int tile, int worker) {
    SampleGrid& grid = workers_[worker].grid;
    grid.clear();
    for (const WorkerSamples& source : workers_) grid.add(source.by_tile[tile]);
    int face = face_count_ - 1;
    while (faces_[face].first_tile > tile) --face;
    grid.cast_shadows(*plan_, faces_[face].view, &shadowed_[lamp.shadow * fragment_count_]);
  });
}

// The view that holds the most samples, closed in on them. A few stragglers near the horizon are left out.
void IrregularZBuffer::plot_samples(FloatImage& plot) {
  std::array<std::vector<vec3>, 6> samples_of;
  for (const FragmentList* list : lists_) {
    for_each_sample(*list, workers_[0].runner, false, [&](int face, const Vec4& samples, const Mask& chosen) {
      for_each_lane(chosen, [&](int lane) { samples_of[face].push_back(lane_of(samples.xyz(), lane)); });
    });
  }
  const auto fullest = std::max_element(samples_of.begin(), samples_of.end(),
                                        [](const auto& a, const auto& b) { return a.size() < b.size(); });
  std::vector<vec3>& samples = *fullest;
  if (samples.empty()) return;
  const auto ranked = [&](int axis, std::size_t rank) {
    const auto found = samples.begin() + static_cast<std::ptrdiff_t>(rank);
    std::nth_element(samples.begin(), found, samples.end(),
                     [&](vec3 a, vec3 b) { return a[axis] < b[axis]; });
    return (*found)[axis];
  };
  const std::size_t first = samples.size() / 200, last = samples.size() - 1 - first;
  const vec2 low(ranked(0, first), ranked(1, first)), high(ranked(0, last), ranked(1, last));
  const float side = 1.1F * std::max({high.x - low.x, high.y - low.y, 1e-30F});

  LightView view = faces_[fullest - samples_of.begin()].view;
  view.nearest_caster = std::min<double>(view.nearest_caster, ranked(2, 0));
  for (const vec3 sample : samples) {
    const vec2 place =
        ((vec2(sample) - (low + high) / 2.0F) * vec2(1, -1) / side + 0.5F) * static_cast<float>(plot.width);
    if (!(std::min(place.x, place.y) >= 0 && std::max(place.x, place.y) < static_cast<float>(plot.width)))
      continue;
    float& held = plot.at(static_cast<int>(place.x), static_cast<int>(place.y));
    held = std::min(held, view.distance_to(vec2(sample), sample.z));
  }
}

SCANLIGHT_LANES_END
