// The frame, as the list of its stages:
//
//   transform → clip and cull → scan spans, z-test → shadows → shade → blend, resolve
//
// The picture is cut into bands of scanlines. A worker takes one band through every stage while it is in
// cache, and no band depends on another, so the picture is the same for any number of threads.
#include "rasterizer/fast/band_shader.h"
#include "rasterizer/fast/geometry/project.h"
#include "rasterizer/fast/scan/collect.h"
#include "rasterizer/fast/scan/visibility.h"
#include "rasterizer/fast/shade/shade.h"
#include "rasterizer/pipeline/engine.h"
#include "rasterizer/pipeline/outputs.h"
#include "rasterizer/shadow/irregular/irregular.h"
#include "rasterizer/shadow/projected/projected.h"
#include "rasterizer/shadow/volume/volume.h"
#include "rasterizer/simd/memory.h"

SCANLIGHT_LANES_BEGIN
namespace {

// What a band keeps between finding its fragments and finishing its pixels.
struct BandWork {
  FragmentList list;
  Scratch<std::uint8_t> shadowed;
  Film film;
};

struct alignas(64) WorkerMemory {
  ZBuffer z_buffer;
  BandBuffer<std::int32_t> stencil;
  Collector collector;
  BandWork work;
  Tally tally;
};

// Kept from frame to frame only so that it need not be allocated again.
struct FrameMemory {
  std::vector<Pass> passes;
  std::vector<WorkerMemory> workers;
  std::vector<BandWork> bands;
  std::vector<FragmentList*> lists;
  LitAhead lit_ahead;
  ShadowMaps shadow_maps;
  IrregularZBuffer irregular;
  ShadowVolumes volumes;
  ProjectedShadows projected;
};

class FrameRun {
 public:
  FrameRun(const FramePlan& plan, const FrameRequest& request, Workers& workers, Frame& frame,
           FrameMemory& memory)
      : plan_(plan),
        request_(request),
        workers_(workers),
        frame_(frame),
        memory_(memory),
        bands_(plan.settings.size, workers.count()),
        method_(plan.shadow_count > 0 ? plan.settings.shadows : Shadows::none),
        samples_(static_cast<int>(sample_places(plan.settings.aa).size())) {}

  void draw() {
    const bool with_buffers = frame_.buffers.size() > frame_.buffers.count(Buffer::color);
    const auto passes =
        plan_passes(plan_, needs_color(plan_.settings, request_), with_buffers, memory_.passes);
    open_tallies();
    if (request_.trace_pixel) frame_.pixel = {*request_.trace_pixel, std::vector<SampleTrace>(samples_)};

    timed(Stage::shade, [&] { memory_.lit_ahead.light(plan_, passes[0].draws, workers_); });
    if (uses_maps())
      timed(Stage::shadows, [&] { memory_.shadow_maps.draw(plan_, workers_, buffer(Buffer::shadow_map)); });
    if (method_ == Shadows::projected)
      timed(Stage::shadows, [&] { memory_.projected.prepare(plan_, frame_.warnings); });

    if (method_ == Shadows::irregular || method_ == Shadows::volume) {
      for (const Pass& pass : passes) draw_stage_by_stage(pass);
    } else {
      for_each_band([&](int band, WorkerMemory& worker) {
        for (const Pass& pass : passes) {
          find_fragments(pass, band, worker, worker.work);
          color_fragments(pass, band, worker, worker.work);
        }
      });
    }
    close_tallies(passes.size());
    if (request_.trace_geometry) trace_geometry();
  }

 private:
  // These two methods work on the whole frame between the stages, so the bands wait for each other.
  void draw_stage_by_stage(const Pass& pass) {
    memory_.bands.resize(std::max<std::size_t>(memory_.bands.size(), bands_.count()));
    if (method_ == Shadows::volume)
      timed(Stage::shadows, [&] { memory_.volumes.build(plan_, pass.viewport, workers_); });
    for_each_band(
        [&](int band, WorkerMemory& worker) { find_fragments(pass, band, worker, memory_.bands[band]); });
    if (method_ == Shadows::irregular && !workers_.cancelled()) {
      memory_.lists.clear();
      for (int band = 0; band < bands_.count(); ++band) memory_.lists.push_back(&memory_.bands[band].list);
      FloatImage* plot = pass.writes_buffers ? buffer(Buffer::shadow_map) : nullptr;
      timed(Stage::shadows, [&] { memory_.irregular.cast(plan_, pass.rays, memory_.lists, workers_, plot); });
    }
    for_each_band(
        [&](int band, WorkerMemory& worker) { color_fragments(pass, band, worker, memory_.bands[band]); });
  }

  void find_fragments(const Pass& pass, int band, WorkerMemory& worker, BandWork& work) {
    const Region region = bands_[band];
    fill_z_buffer(plan_, pass, region, worker.z_buffer, worker.tally);

    // Multisampling shades a triangle once in a pixel, however many of the samples it covers.
    const bool reuses = uses_film(pass) && plan_.settings.aa == Antialiasing::msaa4 &&
                        (method_ == Shadows::none || uses_maps()) && !trace_in(pass, band);
    if (uses_film(pass)) work.film.open_sample(region, pass.sample, reuses);
    if (reuses && pass.sample == 0) work.film.keep_faces(worker.z_buffer);
    const bool with_background = uses_film(pass) || (pass.sample >= 0 && plan_.shows_environment());
    worker.collector.collect(plan_, worker.z_buffer, region, with_background,
                             reuses && pass.sample > 0 ? &work.film.first_faces() : nullptr, work.list);
    worker.tally.clock.lap(Stage::scan);
    if (plan_.has_blending) add_blended(plan_, pass, region, worker.z_buffer, work.list, worker.tally);

    if (FloatImage* overdraw = buffer(Buffer::overdraw); overdraw && pass.writes_buffers)
      count_overdraw(pass, region, *overdraw);
    if (SampleTrace* trace = trace_in(pass, band))
      trace->fragments = trace_fragments(plan_, pass, frame_.pixel->pixel, worker.z_buffer);
    if (method_ == Shadows::volume || method_ == Shadows::projected)
      mark_stencil_shadows(pass, band, worker, work);
  }

  void mark_stencil_shadows(const Pass& pass, int band, WorkerMemory& worker, BandWork& work) {
    work.shadowed.assign(static_cast<std::size_t>(work.list.size) * plan_.shadow_count, 0);
    work.list.shadowed = work.shadowed.data();
    work.list.shadowed_stride = work.list.size;
    worker.stencil.cover(bands_[band]);
    if (method_ == Shadows::volume)
      memory_.volumes.mark(band, bands_[band], worker.z_buffer, worker.stencil, work.list);
    if (method_ == Shadows::projected)
      memory_.projected.mark(plan_, pass.viewport, worker.stencil, work.list);
    worker.tally.clock.lap(Stage::shadows);
  }

  void color_fragments(const Pass& pass, int band, WorkerMemory& worker, BandWork& work) {
    Film* film = uses_film(pass) ? &work.film : nullptr;
    SampleTrace* trace = trace_in(pass, band);
    if (!film && pass.sample >= 0 && !plan_.shows_environment())
      fill_background(plan_, bands_[band], frame_.picture);
    worker.tally.clock.lap(Stage::resolve);

    BandShader{plan_, pass, memory_.lit_ahead, uses_maps() ? &memory_.shadow_maps : nullptr, frame_,
               film,  trace}
        .shade_all(work.list);
    for (const FragmentList::Run& run : work.list.runs) worker.tally.shaded += run.draw ? run.count : 0;
    worker.tally.clock.lap(Stage::shade);
    if (!film) return;

    film->close_sample(plan_.settings.depth_test);
    if (trace) {
      const ivec2 pixel = frame_.pixel->pixel;
      trace->offset = pass.place;
      trace->background =
          lane_of(background_at(plan_, pass.shading_rays, Int(pack_pixel(pixel.x, pixel.y))), 0);
      trace->color = film->sample_at(pixel);
    }
    if (pass.sample + 1 == samples_)
      film->develop(samples_, plan_.settings.gamma, frame_.picture, buffer(Buffer::color));
    worker.tally.clock.lap(Stage::resolve);
  }

  void trace_geometry() {
    const Settings& settings = plan_.settings;
    GeometryTrace& trace = frame_.geometry.emplace();
    trace.world_to_view = world_to_view(plan_.scene->camera);
    trace.view_to_clip = view_to_clip(plan_.scene->camera, plan_.lens.range,
                                      static_cast<double>(settings.size.x) / settings.size.y);
    trace.fates.resize(plan_.triangles);
    Pass pass;
    pass.aim(plan_, vec2(0.5F));
    for (const PlacedDraw& placed : pass.draws) {
      trace_projection(placed, [&](int number, Fate fate, std::span<const ScreenTriangle> pieces) {
        trace.fates[number] = fate;
        trace.pieces.insert(trace.pieces.end(), pieces.begin(), pieces.end());
      });
    }
    std::stable_sort(trace.pieces.begin(), trace.pieces.end(),
                     [](const ScreenTriangle& a, const ScreenTriangle& b) { return a.number < b.number; });
  }

  bool uses_maps() const {
    return method_ == Shadows::map || method_ == Shadows::pcf || method_ == Shadows::pcss;
  }

  bool uses_film(const Pass& pass) const {
    return pass.sample >= 0 &&
           (samples_ > 1 || plan_.has_blending || frame_.pixel || frame_.buffers.contains(Buffer::color));
  }

  FloatImage* buffer(Buffer wanted) const {
    const auto found = frame_.buffers.find(wanted);
    return found == frame_.buffers.end() ? nullptr : &found->second;
  }

  SampleTrace* trace_in(const Pass& pass, int band) const {
    const bool is_traced = frame_.pixel && pass.sample >= 0 && bands_.holding(frame_.pixel->pixel.y) == band;
    return is_traced ? &frame_.pixel->samples[pass.sample] : nullptr;
  }

  template <class Work>
  void for_each_band(Work work) {
    workers_.for_each(bands_.count(), [&](int band, int worker) {
      memory_.workers[worker].tally.clock.start();
      work(band, memory_.workers[worker]);
    });
  }

  template <class Work>
  void timed(Stage stage, Work work) {
    whole_frame_clock_.start();
    work();
    whole_frame_clock_.lap(stage);
  }

  void open_tallies() {
    memory_.workers.resize(workers_.count());
    for (WorkerMemory& worker : memory_.workers) worker.tally = {};
  }

  void close_tallies(std::size_t passes) {
    FrameStats& stats = frame_.stats;
    stats.stage_ms = whole_frame_clock_.ms;
    for (const WorkerMemory& worker : memory_.workers) {
      for (std::size_t stage = 0; stage < stage_names.size(); ++stage)
        stats.stage_ms[stage] += worker.tally.clock.ms[stage] / workers_.count();
      stats.triangles_drawn += worker.tally.triangles;
      stats.fragments += worker.tally.fragments;
      stats.fragments_shaded += worker.tally.shaded;
    }
    stats.triangles_drawn /= passes;
  }

  const FramePlan& plan_;
  const FrameRequest& request_;
  Workers& workers_;
  Frame& frame_;
  FrameMemory& memory_;
  Bands bands_;
  Shadows method_;
  int samples_;
  StageClock whole_frame_clock_;
};

class Rasterizer : public Engine {
 public:
  void draw(const FramePlan& plan, const FrameRequest& request, Workers& workers, Frame& frame) override {
    FrameRun(plan, request, workers, frame, memory_).draw();
  }

 private:
  FrameMemory memory_;
};

}  // namespace

std::unique_ptr<Engine> make_rasterizer() { return std::make_unique<Rasterizer>(); }

SCANLIGHT_LANES_END
