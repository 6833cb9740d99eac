// The fast renderer's frame, as the list of its stages. It draws the picture of textbook/draw.cpp in another
// order: first it finds which face each pixel shows, and only then shades, so that no hidden fragment costs
// any lighting.
//
// The picture is cut into bands of scanlines. A worker takes one band through every stage while it is in
// cache, and no band depends on another, so the picture is the same for any number of threads.
#include <map>

#include "rasterizer/fast/band_shader.h"
#include "rasterizer/fast/scan/collect.h"
#include "rasterizer/fast/scan/visibility.h"
#include "rasterizer/pipeline/engine.h"
#include "rasterizer/pipeline/outputs.h"

SCANLIGHT_LANES_BEGIN
namespace {

// What a band keeps between finding its fragments and finishing its pixels.
struct BandWork {
  FragmentList list;
  Film film;
};

struct alignas(64) Worker {
  std::array<ZBuffer, most_samples> z_buffers;
  BandBuffer<std::int32_t> stencil;
  Collector collector;
  Runner runner;
  SpanShader spans;
  EdgePixels edges;
  BandWork work;
  Tally tally;
};

// Kept from frame to frame only so that it need not be allocated again.
struct FrameMemory {
  std::vector<Pass> passes;
  std::vector<Worker> workers;
  std::vector<BandWork> bands;
  std::vector<FragmentList*> lists;
};

class FrameRun {
 public:
  FrameRun(const FramePlan& plan, const FrameRequest& request, Workers& workers, Frame& frame,
           ShadowMethod& shadows, FrameMemory& memory)
      : plan_(plan),
        workers_(workers),
        frame_(frame),
        memory_(memory),
        shadows_(shadows),
        bands_(plan.settings.size, workers.count(), plan.settings.aa == Antialiasing::msaa4 ? 40 : 16),
        shadow_frame_{plan, bands_, workers, frame.warnings, find_buffer(frame, Buffer::shadow_map)},
        watch_(plan, request, frame),
        passes_(plan_passes(plan, needs_color(plan.settings, request), needs_other_buffers(frame),
                            memory.passes)) {
    memory_.workers.resize(workers_.count());
    for (Worker& worker : memory_.workers) worker.tally = {};
  }

  void draw() {
    timed([&] { shadows_.open_frame(shadow_frame_); });
    if (shadows_.works_on_whole_passes()) {
      for (const Pass& pass : passes_) draw_stage_by_stage(pass);
    } else {
      for_each_band([&](int band, Worker& worker) {
        for (const Pass& pass : passes_) {
          find_fragments(pass, band, worker, worker.work);
          color_fragments(pass, band, worker, worker.work);
        }
      });
    }
    watch_.after_frame();
    report();
  }

 private:
  void draw_stage_by_stage(const Pass& pass) {
    memory_.bands.resize(std::max<std::size_t>(memory_.bands.size(), bands_.count()));
    memory_.lists.clear();
    for (int band = 0; band < bands_.count(); ++band) memory_.lists.push_back(&memory_.bands[band].list);

    timed([&] { shadows_.open_pass(shadow_frame_, pass); });
    for_each_band([&](int band, Worker& worker) { find_fragments(pass, band, worker, memory_.bands[band]); });
    timed([&] { shadows_.judge_pass(shadow_frame_, pass, memory_.lists); });
    for_each_band(
        [&](int band, Worker& worker) { color_fragments(pass, band, worker, memory_.bands[band]); });
  }

  // Stages 1 to 4, and the shadows that are found on the screen.
  void find_fragments(const Pass& pass, int band, Worker& worker, BandWork& work) {
    const Region region = bands_[band];
    const std::span z_buffers = std::span(worker.z_buffers).first(pass.shifts.size());
    fill_z_buffers(plan_, pass, region, shades_background(pass), z_buffers, worker.tally);
    worker.collector.collect(plan_, z_buffers, region, shades_background(pass), work.list);
    add_blended(plan_, pass, region, z_buffers, work.list, worker.tally);
    watch_.over(pass, region).after_scan(z_buffers);
    worker.tally.clock.lap(Stage::scan);

    shadows_.judge_band(shadow_frame_, pass, {band, region, z_buffers, worker.stencil, work.list});
    worker.tally.clock.lap(Stage::shadows);
  }

  // Stages 5 to 11.
  void color_fragments(const Pass& pass, int band, Worker& worker, BandWork& work) {
    const Region region = bands_[band];
    const Watch::Band watch = watch_.over(pass, region);
    Film* film = uses_film(pass) ? &work.film : nullptr;
    EdgePixels* edges = !film && pass.shifts.size() > 1 ? &worker.edges : nullptr;
    if (film) film->open_pass(region, pass);
    if (edges) edges->clear(region, work.list);
    if (pass.sample >= 0 && !shades_background(pass) && !work.list.fills(region))
      fill_background(plan_, region, frame_.picture);
    worker.tally.clock.lap(Stage::resolve);

    BandShader{plan_, pass, shadows_, watch, worker.runner, worker.spans, frame_.picture, film, edges}
        .shade_all(work.list);
    for (const FragmentList::Run& run : work.list.runs) worker.tally.shaded += run.draw ? run.count : 0;
    worker.tally.clock.lap(Stage::shade);

    if (edges) edges->develop(work.list, plan_.settings.gamma, frame_.picture);
    if (film) {
      film->close_pass(plan_.settings.depth_test);
      watch.after_blending(*film);
      if (pass.sample + std::ssize(pass.shifts) == samples_)
        film->develop(samples_, plan_.settings.gamma, frame_.picture, find_buffer(frame_, Buffer::color));
    }
    worker.tally.clock.lap(Stage::resolve);
  }

  bool uses_film(const Pass& pass) const {
    return pass.sample >= 0 && (samples_ > std::ssize(pass.shifts) || plan_.has_blending || frame_.pixel ||
                                frame_.buffers.contains(Buffer::color));
  }

  bool shades_background(const Pass& pass) const {
    return uses_film(pass) || (pass.sample >= 0 && plan_.shows_environment());
  }

  template <class Work>
  void for_each_band(Work work) {
    workers_.for_each(bands_.count(), [&](int band, int worker) {
      memory_.workers[worker].tally.clock.start();
      work(band, memory_.workers[worker]);
    });
  }

  template <class Work>
  void timed(Work work) {
    shadow_clock_.start();
    if (!workers_.cancelled()) work();
    shadow_clock_.lap(Stage::shadows);
  }

  void report() {
    FrameStats& stats = frame_.stats;
    stats.stage_ms = shadow_clock_.ms;
    for (const Worker& worker : memory_.workers) {
      for (std::size_t stage = 0; stage < stage_names.size(); ++stage)
        stats.stage_ms[stage] += worker.tally.clock.ms[stage] / workers_.count();
      stats.triangles_drawn += worker.tally.triangles;
      stats.fragments += worker.tally.fragments;
      stats.fragments_shaded += worker.tally.shaded;
    }
    stats.triangles_drawn /= passes_.size();
    stats.simd = Simd::SCANLIGHT_TARGET;
    stats.threads = workers_.count();
  }

  const FramePlan& plan_;
  Workers& workers_;
  Frame& frame_;
  FrameMemory& memory_;
  ShadowMethod& shadows_;
  Bands bands_;
  ShadowFrame shadow_frame_;
  Watch watch_;
  std::span<const Pass> passes_;
  int samples_ = static_cast<int>(sample_places(plan_.settings).size());
  StageClock shadow_clock_;
};

class Rasterizer : public Engine {
 public:
  void draw(const FramePlan& plan, const FrameRequest& request, Workers& workers, Frame& frame) override {
    const Shadows wanted = plan.shadow_count > 0 ? plan.settings.shadows : Shadows::none;
    std::unique_ptr<ShadowMethod>& shadows = shadow_methods_[wanted];
    if (!shadows) shadows = make_shadow_method(wanted);
    FrameRun(plan, request, workers, frame, *shadows, memory_).draw();
  }

 private:
  std::map<Shadows, std::unique_ptr<ShadowMethod>> shadow_methods_;
  FrameMemory memory_;
};

}  // namespace

std::unique_ptr<Engine> make_rasterizer() { return std::make_unique<Rasterizer>(); }

SCANLIGHT_LANES_END
