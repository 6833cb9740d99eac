// A frame begins here. The scene is completed and planned, and an engine draws the plan:
// textbook/draw.cpp, fast/rasterizer.cpp or one of those in transport/.
#include "rasterizer/renderer.h"

#include <map>
#include <numeric>

#include "rasterizer/glsl/stage.h"
#include "rasterizer/occlusion/occlusion.h"
#include "rasterizer/pipeline/engine.h"
#include "rasterizer/pipeline/outputs.h"
#include "rasterizer/plan/advice.h"
#include "rasterizer/plan/planner.h"
#include "rasterizer/plan/scene_completer.h"
#include "rasterizer/scene/renderer_kinds.h"
#include "rasterizer/simd/dispatch.h"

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
  glsl::Stage shaders;
  AmbientOcclusion occlusion;
  Workers workers;
  std::map<std::pair<RendererKind, Simd>, std::unique_ptr<Engine>> made;

  Engine& engine_for(RendererKind kind, Simd simd) {
    std::unique_ptr<Engine>& engine = made[{kind, simd}];
    if (!engine) engine = make_engine(kind, simd);
    return *engine;
  }

  // Has the fast rasterizer give the buffers and traces that another engine has none of.
  void stand_in(const Engine& engine, const FramePlan& plan, Simd simd, const FrameRequest& request,
                Frame& frame) {
    FrameRequest rest{.cancel = request.cancel,
                      .trace_pixel = engine.traces_pixels() ? std::nullopt : request.trace_pixel,
                      .trace_geometry = request.trace_geometry && !engine.traces_geometry()};
    for (const auto& [buffer, image] : frame.buffers) {
      if (!engine.fills(buffer)) rest.buffers.push_back(buffer);
    }
    if (rest.buffers.empty() && !rest.trace_pixel && !rest.trace_geometry) return;
    if (request.stages)
      frame.warnings.emplace_back(
          "traces, and buffers but for color, depth and triangle, show the core's stages and not yours");

    Frame other;
    open_frame(plan.settings, rest, other);
    engine_for(RendererKind::raster, simd).draw(plan, rest, workers, other);
    for (const Buffer buffer : rest.buffers) frame.buffers[buffer] = std::move(other.buffers[buffer]);
    if (rest.trace_pixel) frame.pixel = std::move(other.pixel);
    if (rest.trace_geometry) frame.geometry = std::move(other.geometry);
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
  if (request.stages && settings.renderer != RendererKind::textbook)
    throw Error("stages of your own need renderer = textbook");
  const Simd simd = choose_simd(settings.simd);
  FramePlan& planned = engines_->planner.plan(engines_->completer.complete(scene));
  engines_->workers.prepare(settings.threads, request.cancel);
  open_frame(settings, request, frame);
  if (!solves_transport(settings.renderer))
    engines_->shaders.run(planned, request, simd, engines_->workers, frame.warnings);
  warn_of_unused(planned, frame.warnings);
  const FramePlan& plan = engines_->occlusion.occlude(planned, simd, engines_->workers);
  clock.lap(Stage::prepare);

  Engine& engine = engines_->engine_for(settings.renderer, simd);
  engine.draw(plan, request, engines_->workers, frame);
  engines_->stand_in(engine, plan, simd, request, frame);
  clock.lap(Stage::shade);

  close_frame(settings, request, frame);
  clock.lap(Stage::resolve);

  share_out_time(clock, frame.stats);
  frame.stats.triangles = plan.triangles;
}

Scene Renderer::as_drawn(const Scene& scene) { return engines_->completer.complete(scene); }

}  // namespace scanlight
