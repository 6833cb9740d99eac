// A frame begins here. The scene is completed and planned, and an engine draws the plan:
// pipeline/rasterizer.cpp, or reference/ray_tracer.cpp.
#include "rasterizer/renderer.h"

#include <map>
#include <numeric>

#include "rasterizer/pipeline/engine.h"
#include "rasterizer/pipeline/outputs.h"
#include "rasterizer/plan/advice.h"
#include "rasterizer/plan/planner.h"
#include "rasterizer/plan/scene_completer.h"
#include "rasterizer/simd/dispatch.h"
#include "rasterizer/transport/ray_tracer.h"

namespace scanlight {
namespace {

// An engine reports how long its workers were busy with each stage. Scaled to the time that passed, the
// stages add up to the frame.
void share_out_time(const StageClock& clock, FrameStats& stats) {
  const double drawing_ms = clock.ms[static_cast<int>(Stage::shade)];
  const double busy_ms = std::accumulate(stats.stage_ms.begin(), stats.stage_ms.end(), 0.0);
  for (double& ms : stats.stage_ms) ms *= busy_ms > 0 ? drawing_ms / busy_ms : 0;
  for (const Stage stage : {Stage::prepare, Stage::resolve})
    stats.stage_ms[static_cast<int>(stage)] += clock.ms[static_cast<int>(stage)];
  stats.total_ms = std::accumulate(clock.ms.begin(), clock.ms.end(), 0.0);
}

}  // namespace

struct Renderer::Engines {
  SceneCompleter completer;
  Planner planner;
  Workers workers;
  std::map<Simd, std::unique_ptr<Engine>> rasterizers;
  std::unique_ptr<Engine> ray_tracer;

  Engine& engine_for(RendererKind kind, Simd simd) {
    std::unique_ptr<Engine>& engine = kind == RendererKind::ray ? ray_tracer : rasterizers[simd];
    if (!engine) engine = kind == RendererKind::ray ? make_ray_tracer() : make_rasterizer(simd);
    return *engine;
  }
};

Renderer::Renderer() : engines_(std::make_unique<Engines>()) {}
Renderer::Renderer(Renderer&&) noexcept = default;
Renderer& Renderer::operator=(Renderer&&) noexcept = default;
Renderer::~Renderer() = default;

void Renderer::render(const Scene& scene, Frame& frame, const FrameRequest& request) {
  const Settings& settings = scene.settings;
  StageClock clock;
  clock.start();
  const Simd simd = choose_simd(settings.simd);
  const FramePlan& plan = engines_->planner.plan(engines_->completer.complete(scene));
  engines_->workers.prepare(settings.threads, request.cancel);
  open_frame(settings, request, frame);
  warn_of_unused(plan, frame.warnings);
  clock.lap(Stage::prepare);

  engines_->engine_for(settings.renderer, simd).draw(plan, request, engines_->workers, frame);
  // The ray tracer has no geometry stage to show, so the rasterizer's stands in.
  if (request.trace_geometry && settings.renderer == RendererKind::ray) {
    Frame rasterized;
    open_frame(settings, {}, rasterized);
    engines_->engine_for(RendererKind::raster, simd)
        .draw(plan, {.trace_geometry = true}, engines_->workers, rasterized);
    frame.geometry = std::move(rasterized.geometry);
  }
  clock.lap(Stage::shade);

  close_frame(settings, request, frame);
  clock.lap(Stage::resolve);

  share_out_time(clock, frame.stats);
  frame.stats.triangles = plan.triangles;
  frame.stats.threads = engines_->workers.count();
  frame.stats.simd = settings.renderer == RendererKind::ray ? Simd::off : simd;
}

Scene Renderer::as_drawn(const Scene& scene) { return engines_->completer.complete(scene); }

}  // namespace scanlight
