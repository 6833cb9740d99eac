#include "viewer/session/artist.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "rasterizer/inspect/compare/captions.h"
#include "rasterizer/inspect/draw/pictures.h"
#include "rasterizer/io/text/warning_list.h"
#include "viewer/session/figures.h"
#include "viewer/session/grid.h"

namespace scanlight::viewer {
namespace {

std::shared_ptr<const Image> shared(Image image) { return std::make_shared<const Image>(std::move(image)); }

Scene coarsened(Scene scene, int coarseness) {
  if (coarseness == 1) return scene;
  Settings& settings = scene.settings;
  settings.size = glm::max(settings.size / coarseness, 1);
  settings.aa = Antialiasing::none;
  settings.supersample = 1;
  settings.samples = std::min(settings.samples, 2);
  return scene;
}

// Whatever takes a time of its own, however few the pixels, gives way to something that looks much the same.
Scene sketched(Scene scene) {
  Settings& settings = scene.settings;
  if (settings.renderer == RendererKind::radiosity || settings.renderer == RendererKind::photon)
    settings.renderer = RendererKind::path;
  settings.samples = 1;
  settings.shadow_size = std::min(settings.shadow_size, 512);
  return scene;
}

int sketch_coarseness(const Snapshot& snapshot) {
  constexpr double pixels_in_all = 30'000;
  const dvec2 size = snapshot.panes.front().scene.settings.size;
  return static_cast<int>(
      std::ceil(std::sqrt(size.x * size.y * static_cast<double>(snapshot.panes.size()) / pixels_in_all)));
}

// In the middle of an image of the cell's size, which is clear elsewhere.
Image hung_in(const Image& picture, ivec2 cell, bool quickly) {
  const Box box = fitted_within({{}, cell}, static_cast<double>(picture.width) / picture.height);
  return cropped((quickly ? sampled : resized)(picture, box.size.x, box.size.y),
                 {-box.origin.x, -box.origin.y, cell.x, cell.y});
}

// A renderer's first frame of a scene makes normals and mip levels. Its time would mislead on a label.
bool was_mostly_setting_up(const FrameStats& stats) {
  const double preparing = stats.stage_ms[static_cast<int>(Stage::prepare)];
  return preparing > std::max(1.0, 0.15 * stats.total_ms) && stats.total_ms - preparing < 150;
}

bool shows_difference(const Snapshot& snapshot) {
  return snapshot.setup.layout == PaneLayout::difference && snapshot.panes.size() > 1;
}

void compare_with_first(std::vector<PanePicture>& panes) {
  const Image& first = *panes.front().image;
  for (std::size_t i = 1; i < panes.size(); ++i) {
    panes[i].difference = measure_difference(first, *panes[i].image);
    panes[i].heat_map = shared(heat_map(first, *panes[i].image));
  }
}

}  // namespace

std::string Drawing::detail(std::size_t pane, bool with_time) const {
  if (coarse || !snapshot->panes[pane].shows_scene()) return "";
  const std::string& work = panes[pane].work;
  return with_time ? work + (work.empty() ? "" : ", ") + time_text(panes[pane].stats.total_ms) : work;
}

bool Drawing::has_own_shape(std::size_t pane) const {
  const BuiltPane& built = snapshot->panes[pane];
  return steps || !built.shows_scene() || built.scene.settings.buffer == Buffer::shadow_map;
}

const Figure* Drawing::first_figure() const {
  for (std::size_t i = 0; i < panes.size(); ++i)
    if (snapshot->panes[i].figure) return panes[i].figure.get();
  return nullptr;
}

int Artist::coarseness(const Request& request, std::size_t pane) const {
  const std::size_t count = request.snapshot->panes.size();
  const double patience_ms = (request.moving ? 45.0 : 250.0) / static_cast<double>(count);
  int most = easels_[pane].pace.coarseness(patience_ms);
  if (shows_difference(*request.snapshot))  // they must be of one size
    for (std::size_t i = 0; i < count; ++i) most = std::max(most, easels_[i].pace.coarseness(patience_ms));
  return most;
}

bool Artist::wants_draft(const Request& request) {
  const Snapshot& snapshot = *request.snapshot;
  if (snapshot.setup.mode != ViewMode::picture) return request.moving && request.focus.outside;
  bool wanted = request.moving && std::ranges::any_of(snapshot.panes, [](const BuiltPane& pane) {
                  return pane.figure.has_value();
                });
  if (request.snapshot == snapshot_ && finished_panes_) return wanted;
  for (std::size_t i = 0; i < snapshot.panes.size(); ++i) {
    if (!snapshot.panes[i].shows_scene()) continue;
    const RendererKind kind = snapshot.panes[i].scene.settings.renderer;
    if (std::exchange(easels_[i].kind, kind) != kind && kind != RendererKind::raster)
      easels_[i].pace.expect_at_least(2000);
    wanted = wanted || coarseness(request, i) > 1;
  }
  return wanted;
}

Effort Artist::first_effort(const Request& request) {
  const bool is_slow = wants_draft(request);
  if (request.is_awaited) return Effort::sketch;
  return is_slow ? Effort::draft : Effort::whole;
}

std::optional<Drawing> Artist::draw(const Request& request, Effort effort, const std::atomic<bool>& cancel,
                                    const Preview& preview) {
  if (request.snapshot != snapshot_) {
    snapshot_ = request.snapshot;
    finished_panes_.reset();
    drafted_panes_.clear();
    steps_.reset();
    outside_.reset();
    player_.reset();
  }
  if (exercise_ != snapshot_->setup.exercise) {
    exercise_ = snapshot_->setup.exercise;
    student_ = exercise_ ? exercise_->renderer() : nullptr;
  }
  const bool draft = effort != Effort::whole;
  Drawing drawing{.snapshot = snapshot_, .coarse = draft};
  switch (snapshot_->setup.mode) {
    case ViewMode::steps: draw_step(request, effort, drawing); break;
    case ViewMode::fill:
      effort == Effort::sketch ? sketch_fill(request, drawing) : draw_fill(request, drawing);
      break;
    case ViewMode::picture:
      draw_figures(request, effort, cancel);
      if (!draw_panes(request, effort, cancel, preview, drawing)) return std::nullopt;
      add_figures(drawing);
      if (request.focus.pick && !draft) explain(*request.focus.pick, drawing);
  }
  merge_warnings(drawing.warnings, snapshot_->shared.warnings);
  if (student_) drawing.fault = student_->last_fault();
  return drawing;
}

// The finished panes, the one that is under way, and the drafts of the rest.
void Artist::show_so_far(const Drawing& drawing, const Image& picture, const Preview& preview) const {
  Drawing so_far = drawing;
  so_far.coarse = true;
  so_far.panes.push_back({shared(picture)});
  for (std::size_t i = so_far.panes.size(); i < drafted_panes_.size(); ++i)
    so_far.panes.push_back(drafted_panes_[i]);
  if (so_far.panes.size() != snapshot_->panes.size() || shows_difference(*snapshot_)) return;
  add_figures(so_far);
  preview(std::move(so_far));
}

// The next pane of the drawing.
PanePicture Artist::draw_scene(const Request& request, Effort effort, int coarse,
                               const std::atomic<bool>& cancel, const Preview& preview, Drawing& drawing) {
  const std::size_t pane = drawing.panes.size();
  Easel& easel = easels_[pane];
  Scene scene = coarsened(snapshot_->panes[pane].scene, coarse);
  if (effort == Effort::sketch) scene = sketched(std::move(scene));
  const bool is_whole = effort == Effort::whole;
  auto started = std::chrono::steady_clock::now();
  Frame& frame = easel.frame;
  if (frame.picture.pixels.empty()) frame.picture = pictures_.take();
  const auto refine = [&](float, const Image* picture) {
    if (picture && is_whole && scene.settings.buffer == Buffer::color)
      show_so_far(drawing, *picture, preview);
  };
  const FrameRequest wanted{
      .cancel = &cancel, .progress = refine, .reuse = is_whole ? Reuse::same_effort : Reuse::any_effort};
  const bool is_students = student_ && pane == 0;
  if (is_students) {
    student_->render(scene, frame, cancel);
  } else {
    easel.renderer.render(scene, frame, wanted);
  }
  if (!is_students && is_whole && !request.moving && was_mostly_setting_up(frame.stats)) {
    started = std::chrono::steady_clock::now();
    easel.renderer.render(scene, frame, wanted);
  }
  const std::chrono::duration<double, std::milli> taken = std::chrono::steady_clock::now() - started;
  if (cancel) {
    easel.pace.expect_at_least(2 * taken.count());
    return {};
  }
  if (effort != Effort::sketch) {
    easel.pace.record(taken.count(), coarse);
    merge_warnings(drawing.warnings, frame.warnings);
  }
  return {.image = pictures_.lend(std::exchange(frame.picture, {})),
          .stats = frame.stats,
          .work = is_whole ? work_text(scene, frame.stats) : ""};
}

bool Artist::draw_panes(const Request& request, Effort effort, const std::atomic<bool>& cancel,
                        const Preview& preview, Drawing& drawing) {
  const bool draft = effort != Effort::whole;
  if (finished_panes_) {
    drawing = *finished_panes_;
    drawing.coarse = draft;
    return !cancel;
  }
  std::array<int, most_panes> coarse{};
  for (std::size_t i = 0; i < snapshot_->panes.size(); ++i)
    coarse[i] = effort == Effort::sketch ? sketch_coarseness(*snapshot_) : draft ? coarseness(request, i) : 1;

  for (const BuiltPane& pane : snapshot_->panes) {
    PanePicture picture;
    if (pane.picture) picture.image = shared(hung_in(*pane.picture, pane.cell.size, draft));
    if (pane.shows_scene())
      picture = draw_scene(request, effort, coarse[drawing.panes.size()], cancel, preview, drawing);
    drawing.panes.push_back(std::move(picture));
    if (cancel) return false;
  }
  if (shows_difference(*snapshot_)) compare_with_first(drawing.panes);
  if (draft) {
    drafted_panes_ = drawing.panes;
  } else {
    finished_panes_ = drawing;
  }
  return true;
}

void Artist::draw_figures(const Request& request, Effort effort, const std::atomic<bool>& cancel) {
  figures_.assign(snapshot_->panes.size(), {});
  for (std::size_t i = 0; i < figures_.size() && !cancel; ++i) {
    const BuiltPane& pane = snapshot_->panes[i];
    if (!pane.figure && (!pane.overlay || effort == Effort::sketch)) continue;
    const std::optional<Pick>& pick = request.focus.pick;
    const auto figure = std::make_shared<const Figure>(
        draw_figure_in(figure_renderer_, *snapshot_, i,
                       {.size = pane.cell.size,
                        .text_scale = request.figure_style.text_scale,
                        .pixel = pick ? std::optional(pick->pixel(pane)) : std::nullopt,
                        .camera = pane.figure ? request.focus.figure_cameras[i] : std::nullopt,
                        .smooth = effort == Effort::whole}));
    figures_[i].figure = figure;
    if (request.figure_style.is_painted) figures_[i].image = shared(to_image(figure->drawing));
  }
}

void Artist::add_figures(Drawing& drawing) const {
  for (std::size_t i = 0; i < drawing.panes.size(); ++i) {
    PanePicture& pane = drawing.panes[i];
    pane.figure = figures_[i].figure;
    (snapshot_->panes[i].figure ? pane.image : pane.overlay) = figures_[i].image;
  }
}

void Artist::explain(const Pick& pick, Drawing& drawing) {
  const std::size_t pane = std::min(pick.pane, snapshot_->panes.size() - 1);
  const BuiltPane& built = snapshot_->panes[pane];
  if (!built.shows_scene()) return;
  drawing.explained_pane = pane;
  Explanation explanation =
      explain_pixel(easels_[pane].renderer, built.scene, pick.pixel(built), drawing.panes[pane].image.get());
  if (student_ && pane == 0) student_->add_tasks_to(explanation, built.scene);
  drawing.explanation = std::make_shared<const Explanation>(std::move(explanation));
}

void Artist::draw_step(const Request& request, Effort effort, Drawing& drawing) {
  const bool is_sketch = effort == Effort::sketch;
  const Scene& whole = snapshot_->lead().scene;
  const Scene scene = is_sketch ? sketched(coarsened(whole, sketch_coarseness(*snapshot_))) : whole;
  if (!steps_) steps_.emplace(scene);
  StepView view{std::make_shared<const std::vector<Step>>(steps_->list())};
  drawing.warnings = steps_->warnings();

  const std::string& wanted = request.focus.stage;
  const auto named = std::ranges::find(*view.all, wanted, &Step::name);
  if (named != view.all->end()) {
    view.index = static_cast<std::size_t>(named - view.all->begin());
  } else if (!wanted.empty()) {
    view.index = view.all->size() - 1;
    drawing.warnings.push_back("this scene has no step '" + wanted + "'");
  }

  if (const std::optional<OutsideKind> kind = view.step().outside) {
    Renderer& renderer = easels_.front().renderer;
    if (!outside_ || outside_->first != *kind) outside_.emplace(*kind, OutsideView(renderer, scene, *kind));
    const ivec2 size = snapshot_->lead().cell.size;
    const Camera camera = request.focus.outside.value_or(outside_->second.camera(size));
    view.outside = camera;
    drawing.panes.push_back({shared(outside_->second.draw(renderer, camera, size, effort == Effort::whole))});
  } else {
    drawing.panes.push_back({shared(steps_->draw(view.index))});
  }
  drawing.steps = std::move(view);
  if (!is_sketch) return;
  steps_.reset();
  outside_.reset();
}

void Artist::sketch_fill(const Request& request, Drawing& drawing) const {
  FillPlayer player(sketched(coarsened(snapshot_->lead().scene, sketch_coarseness(*snapshot_))));
  for (const FillMove& move : request.moves) move(player);
  drawing.panes.push_back({shared(player.color())});
  drawing.fill = {.position = player.position(),
                  .length = player.length(),
                  .pieces = player.piece_count(),
                  .depth = shared(player.depth_picture())};
}

void Artist::draw_fill(const Request& request, Drawing& drawing) {
  if (!player_) {
    player_.emplace(snapshot_->lead().scene);
    seek_to(filled_)(*player_);
  }
  FillPlayer& player = *player_;
  for (const FillMove& move : request.moves) move(player);

  FillView view{player.position(), player.length(),   player.piece_count(),
                player.cursor(),   player.describe(), shared(player.depth_picture())};
  if (view.length > 0) filled_ = view.share();
  if (request.inset_width > 0 && view.cursor)
    view.magnified = shared(player.magnified({request.inset_width, request.inset_width * 3 / 4}));
  drawing.panes.push_back({shared(player.color())});
  drawing.fill = std::move(view);
}

}  // namespace scanlight::viewer
