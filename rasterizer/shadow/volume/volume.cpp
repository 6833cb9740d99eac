#include "rasterizer/shadow/volume/volume.h"

#include <functional>

#include "rasterizer/fast/scan/scan.h"
#include "rasterizer/shadow/volume/volume_mesh.h"

SCANLIGHT_LANES_BEGIN

void ShadowVolumes::open_pass(const ShadowFrame& frame, const Pass& pass) {
  const FramePlan& plan = frame.plan;
  const Viewport& viewport = pass.viewport;
  Workers& workers = frame.workers;
  constexpr std::uint32_t triangles_in_job = 2048;
  jobs_.clear();
  for (const Lamp& lamp : plan.lamps) {
    for (const Draw& draw : plan.draws) {
      for (std::uint32_t first = 0; lamp.shadow >= 0 && draw.casts_shadow && first < draw.part.count;
           first += triangles_in_job) {
        jobs_.push_back({&lamp, &draw, first, std::min(triangles_in_job, draw.part.count - first)});
      }
    }
  }

  const Bands& bands = frame.bands;
  workers_ = workers.count();
  shadows_ = plan.shadow_count;
  bands_ = bands.count();
  bins_.resize(std::max(bins_.size(), bin_of(workers_, 0, 0)));
  for (auto& bin : bins_) bin.clear();

  workers.for_each(static_cast<int>(jobs_.size()), [&](int number, int worker) {
    const Share& job = jobs_[number];
    build_volume(
        plan, *job.lamp, *job.draw, job.first, job.count, viewport, [&](const ScreenTriangle& triangle) {
          const Region box =
              box_around(triangle.corners, viewport.sample_reach, std::identity()).within(viewport.all());
          if (box.empty()) return;
          for (int band = bands.holding(box.top); band <= bands.holding(box.bottom - 1); ++band)
            bins_[bin_of(worker, job.lamp->shadow, band)].push_back(triangle);
        });
  });
}

void ShadowVolumes::count_volumes(int shadow, const ScannedBand& band, const ZBuffer& z_buffer,
                                  ivec2 shift) const {
  const auto count_if_behind = [counts = band.stencil.rows(),
                                held = z_buffer.nearness.rows()](const FragmentRow& row) {
    const int prisms = row.face / 2, step = row.face % 2 == 1 ? prisms : -prisms;
    const Int count = load(counts.at(row.x, row.y));
    store(counts.at(row.x, row.y),
          select(row.covered & (row.nearness < load(held.at(row.x, row.y))), count + step, count));
  };
  band.stencil.fill(0);
  TriangleBatch batch;
  for (int worker = 0; worker < workers_; ++worker) {
    const std::vector<ScreenTriangle>& bin = bins_[bin_of(worker, shadow, band.number)];
    for (const ScreenTriangle& triangle : bin) {
      batch.add(triangle);
      if (!batch.is_full() && &triangle != &bin.back()) continue;
      scan(batch, z_buffer.used.within(band.region), count_if_behind, shift);
      batch.clear();
    }
  }
}

void ShadowVolumes::judge_band(const ShadowFrame&, const Pass& pass, const ScannedBand& band) const {
  FragmentList& list = band.list;
  list.clear_verdicts(shadows_);
  band.stencil.cover(band.region);
  if (band.z_buffers[0].used.within(band.region).empty()) return;
  const int samples = static_cast<int>(band.z_buffers.size());
  for (int job = 0; job < shadows_ * samples; ++job) {
    const int shadow = job / samples, sample = job % samples;
    count_volumes(shadow, band, band.z_buffers[sample], pass.shifts[sample]);
    for (const FragmentList::Run& run : list.runs) {
      for (int i = run.first; run.draw && !run.is_blended && i < run.first + run.padded_count(lanes); ++i) {
        const ivec2 pixel = unpack_pixel(list.pixels[i]);
        if (*band.stencil.at(pixel.x, pixel.y) > 0) list.mark_shadowed(shadow, i, sample);
      }
    }
  }
}

SCANLIGHT_LANES_END
