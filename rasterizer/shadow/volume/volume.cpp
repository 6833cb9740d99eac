#include "rasterizer/shadow/volume/volume.h"

#include <functional>

#include "rasterizer/fast/scan/scan.h"
#include "rasterizer/shadow/volume/volume_mesh.h"

SCANLIGHT_LANES_BEGIN

void ShadowVolumes::build(const FramePlan& plan, const Viewport& viewport, Workers& workers) {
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

  const Bands bands(viewport.size, workers.count());
  workers_ = workers.count();
  shadows_ = plan.shadow_count;
  bands_ = bands.count();
  bins_.resize(std::max(bins_.size(), bin_of(workers_, 0, 0)));
  for (auto& bin : bins_) bin.clear();

  workers.for_each(static_cast<int>(jobs_.size()), [&](int number, int worker) {
    const Job& job = jobs_[number];
    build_volume(plan, *job.lamp, *job.draw, job.first, job.count, viewport,
                 [&](const ScreenTriangle& triangle) {
                   const Region box = box_around(triangle.corners, 0, std::identity()).within(viewport.all());
                   if (box.empty()) return;
                   for (int band = bands.holding(box.top); band <= bands.holding(box.bottom - 1); ++band)
                     bins_[bin_of(worker, job.lamp->shadow, band)].push_back(triangle);
                 });
  });
}

void ShadowVolumes::mark(int band, Region region, const ZBuffer& z_buffer, BandBuffer<std::int32_t>& stencil,
                         FragmentList& list) const {
  const Region used = z_buffer.used.within(region);
  if (used.empty()) return;
  const auto count_if_behind = [counts = stencil.rows(),
                                held = z_buffer.nearness.rows()](const FragmentRow& row) {
    const int prisms = row.face / 2, step = row.face % 2 == 1 ? prisms : -prisms;
    const Int count = load(counts.at(row.x, row.y));
    store(counts.at(row.x, row.y),
          select(row.covered & (row.nearness < load(held.at(row.x, row.y))), count + step, count));
  };

  for (int shadow = 0; shadow < shadows_; ++shadow) {
    stencil.fill(0);
    TriangleBatch batch;
    for (int worker = 0; worker < workers_; ++worker) {
      for (const ScreenTriangle& triangle : bins_[bin_of(worker, shadow, band)]) {
        batch.add(triangle);
        if (!batch.is_full() && &triangle != &bins_[bin_of(worker, shadow, band)].back()) continue;
        scan(batch, used, count_if_behind);
        batch.clear();
      }
    }
    for (const FragmentList::Run& run : list.runs) {
      for (int i = run.first; run.draw && !run.is_blended && i < run.first + run.padded_count(lanes); ++i) {
        const ivec2 pixel = unpack_pixel(list.pixels[i]);
        list.shadowed_from(shadow)[i] = *stencil.at(pixel.x, pixel.y) > 0;
      }
    }
  }
}

SCANLIGHT_LANES_END
