// Occlusion from the z-buffer alone, after Bavoil, Sainz and Dimitrov, "Image-space horizon-based ambient
// occlusion" (2008). From each point, walk the z-buffer a few ways and find how high the horizon stands.
// Below an elevation of θ lies sin² θ of the light. What is off the screen or hidden occludes nothing.
//
// Only every other pixel of every other row is worked out. The 16 of each 4 × 4 block walk different ways,
// and a blur that stops at silhouettes then pools them.
#include <utility>

#include "rasterizer/fast/scan/visibility.h"
#include "rasterizer/occlusion/occlusion.h"

SCANLIGHT_LANES_BEGIN
namespace {

constexpr float no_depth = 1e17F;
constexpr int ways = 4, steps = 3, rows_in_a_job = 8;

// Floats with a margin on each side of each row, and the nearest row in place of any that is outside.
class Sheet {
 public:
  void cover(ivec2 size, float margin_value) {
    if (std::exchange(size_, size) != size)
      values_.assign(static_cast<std::size_t>(stride()) * size.y, margin_value);
  }
  int stride() const { return occlusion_stride(size_.x) + 48; }
  float* row(int y) {
    return &values_[static_cast<std::size_t>(std::clamp(y, 0, size_.y - 1)) * stride() + 16];
  }

 private:
  ivec2 size_{0};
  std::vector<float> values_;
};

// Near 1 for two depths on one surface, and near 0 across a silhouette. `tolerance` is one over the gap
// between.
SCANLIGHT_INLINE Float likeness(Float a, Float b, Float tolerance) {
  return max(1.0F - abs(a - b) * tolerance, 1e-4F);
}

class ScreenOcclusion : public OcclusionMethod {
 public:
  void find(const FramePlan& plan, float radius, Workers& workers, float* unoccluded) override {
    size_ = plan.settings.size;
    half_ = (size_ + 1) / 2;
    is_parallel_ = plan.lens.parallel;
    radius_ = std::max(radius, 1e-15F);
    spacing_ = 2.0 * (plan.lens.high - plan.lens.low) / dvec2(size_);
    corner_ = vec2(plan.lens.low) + spacing_ / 4.0F;
    depths_.cover(size_, no_depth);
    for (Sheet* sheet : {&coarse_depths_, &shares_, &blurred_}) sheet->cover(half_, no_depth);

    find_depths(plan, workers);
    const auto for_each_row = [&](int rows, auto work) {
      workers.for_each((rows + rows_in_a_job - 1) / rows_in_a_job, [&](int job, int) {
        for (int y = job * rows_in_a_job; y < std::min((job + 1) * rows_in_a_job, rows); ++y) work(y);
      });
    };
    for_each_row(half_.y, [&](int y) {
      find_horizons(y);
      blur(blurred_.row(y), y,
           [&](int i) { return std::pair(shares_.row(y) + i, coarse_depths_.row(y) + i); });
    });
    for_each_row(half_.y, [&](int y) {
      blur(shares_.row(y), y,
           [&](int i) { return std::pair(blurred_.row(y + i), coarse_depths_.row(y + i)); });
    });
    for_each_row(size_.y, [&](int y) {
      enlarge(y, unoccluded + static_cast<std::ptrdiff_t>(y) * occlusion_stride(size_.x));
    });
  }

 private:
  void find_depths(const FramePlan& plan, Workers& workers) {
    pass_.sample = 0;
    pass_.aim(plan, sample_places(Antialiasing::none));
    const Bands bands(size_, workers.count());
    z_buffers_.resize(workers.count());
    const vec2 range(plan.lens.range.near_plane, plan.lens.range.far_plane);
    workers.for_each(bands.count(), [&](int band, int worker) {
      ZBuffer& z = z_buffers_[worker];
      Tally tally;
      fill_z_buffers(plan, pass_, bands[band], false, {&z, 1}, tally);
      for (int y = bands[band].top; y < bands[band].bottom; ++y) {
        float* row = depths_.row(y);
        for (int x = 0; x < size_.x; x += lanes) {
          Float depth = no_depth;
          if (z.used.contains({x, y})) {
            const Float nearness = load(z.nearness.at(x, y));
            depth = select(load(z.faces.at(x, y)) < 0 || !(lane_numbers() < size_.x - x), no_depth,
                           is_parallel_ ? range.y - nearness * (range.y - range.x) : range.x / nearness);
          }
          store(row + x, depth);
        }
        float* coarse = coarse_depths_.row(y / 2);
        for (int x = 0; x < half_.x && y % 2 == 0; ++x) coarse[x] = row[2 * x];
      }
    });
  }

  SCANLIGHT_INLINE Float scale_at(Float depth) const { return is_parallel_ ? Float(1.0F) : depth; }
  SCANLIGHT_INLINE Float tolerance_at(Float depth) const {
    return 1.0F / (scale_at(depth) * (16 * spacing_.x));
  }

  SCANLIGHT_INLINE Vec3 point_at(Float x, Float y, Float depth) const {
    return {(corner_.x + x * spacing_.x) * scale_at(depth), (corner_.y + y * spacing_.y) * scale_at(depth),
            depth};
  }

  SCANLIGHT_APART SCANLIGHT_FLATTEN void find_horizons(int y) {
    const float *all = coarse_depths_.row(0), *row = coarse_depths_.row(y);
    const auto fy = static_cast<float>(y);
    for (int x = 0; x < half_.x; x += lanes) {
      const Float depth = load(row + x), fx = to_float(lane_numbers() + x);
      if (!any(depth < no_depth)) {
        store(shares_.row(y) + x, Float(1.0F));
        continue;
      }
      const Vec3 point = point_at(fx, fy, depth);
      // Of the two neighbours, the one that is nearer in depth is likelier to be on this surface.
      const auto tangent = [&](vec2 step, Float before, Float after) {
        const Mask takes_after = abs(after - depth) < abs(before - depth);
        const Float sign = select(takes_after, Float(1.0F), Float(-1.0F));
        return (point_at(fx + sign * step.x, fy + sign * step.y, select(takes_after, after, before)) -
                point) *
               sign;
      };
      const auto in_row = [&](int other) {
        return other < 0 || other >= half_.y ? Float(no_depth) : load(coarse_depths_.row(other) + x);
      };
      const Vec3 normal = normalize_any(cross(tangent({0, 1}, in_row(y - 1), in_row(y + 1)),
                                              tangent({1, 0}, load(row + x - 1), load(row + x + 1))));

      const Int column = (lane_numbers() + x) & 3;
      const Float turns = to_float(((column + y) & 3) * 4 + column) * (1.0F / (16 * ways));
      const Float first_step = (to_float((column * 2 + y) & 3) + 0.5F) * 0.25F;
      const Float reach =
          min(radius_ / (spacing_.x * abs(scale_at(depth))), static_cast<float>(half_.x + half_.y) / 4);
      Vec2 way(sin_turns(turns + 0.25F), sin_turns(turns));
      Float hidden = 0.0F;
      for (int k = 0; k < ways; ++k, way = Vec2(-way.y, way.x)) {
        Float horizon = 0.0F;  // sin² θ
        for (int step = 0; step < steps; ++step) {
          const Float share = (first_step + static_cast<float>(step)) * (1.0F / steps),
                      far = max(share * reach, 1.0F);
          const Float at_x = round(clamp(fx + way.x * far, 0.0F, static_cast<float>(half_.x - 1))),
                      at_y = round(clamp(fy + way.y * far, 0.0F, static_cast<float>(half_.y - 1)));
          const Vec3 to =
              point_at(at_x, at_y, gather(all, to_int(at_y) * coarse_depths_.stride() + to_int(at_x))) -
              point;
          const Float height = max(dot(to, normal), 0.0F), squared = length_squared(to);
          horizon = max(horizon, select(squared < radius_ * radius_, height * height / squared, 0.0F));
        }
        hidden += horizon;
      }
      store(shares_.row(y) + x, select(depth < no_depth, saturate(1.0F - hidden * (1.0F / ways)), 1.0F));
    }
  }

  // neighbours(i) gives the shares and the depths that are i places along.
  template <class Neighbours>
  SCANLIGHT_APART SCANLIGHT_FLATTEN void blur(float* into, int y, Neighbours neighbours) {
    const std::array around{neighbours(-2), neighbours(-1), neighbours(0), neighbours(1), neighbours(2)};
    const float* row = coarse_depths_.row(y);
    for (int x = 0; x < half_.x; x += lanes) {
      const Float depth = load(row + x), tolerance = tolerance_at(depth);
      Float sum = 0.0F, total = 0.0F;
      for (int i = 0; i < 5; ++i) {
        const Float weight =
            likeness(load(around[i].second + x), depth, tolerance) * (i % 4 == 0 ? 0.5F : 1.0F);
        sum += weight * min(load(around[i].first + x), 1.0F);
        total += weight;
      }
      store(into + x, sum / total);
    }
  }

  SCANLIGHT_APART SCANLIGHT_FLATTEN void enlarge(int y, float* into) {
    const std::array shares{shares_.row(y / 2), shares_.row((y + 1) / 2)},
        depths{coarse_depths_.row(y / 2), coarse_depths_.row((y + 1) / 2)};
    const float* row = depths_.row(y);
    for (int x = 0; x < size_.x; x += lanes) {
      const Float depth = load(row + x), tolerance = tolerance_at(depth);
      Float sum = 0.0F, total = 0.0F;
      for (int i = 0; i < (y % 2 == 0 ? 2 : 4); ++i) {
        const int first = (x + i % 2) / 2;
        const Int places = ((lane_numbers() + (x + i % 2)) >> 1) - first;
        const Float weight = likeness(shuffled(load(depths[i / 2] + first), places), depth, tolerance);
        sum += weight * min(shuffled(load(shares[i / 2] + first), places), 1.0F);
        total += weight;
      }
      store(into + x, sum / total);
    }
  }

  ivec2 size_{0}, half_{0};
  bool is_parallel_ = false;
  float radius_ = 0;
  vec2 corner_{0}, spacing_{0};  // of the coarse pixels, in the lens's window
  Pass pass_;
  std::vector<ZBuffer> z_buffers_;
  Sheet depths_, coarse_depths_, shares_, blurred_;
};

}  // namespace

std::unique_ptr<OcclusionMethod> make_screen_occlusion() { return std::make_unique<ScreenOcclusion>(); }

SCANLIGHT_LANES_END
