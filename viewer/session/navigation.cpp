// Getting about: the camera, the figures, the steps and the fill.
#include <algorithm>
#include <utility>

#include "viewer/session/figures.h"
#include "viewer/session/orbit.h"
#include "viewer/session/session.h"

namespace scanlight::viewer {
namespace {

double units_a_second(FillUnit unit, const FillView& fill) {
  constexpr double seconds_for_all = 12;
  switch (unit) {
    case FillUnit::triangle: return std::max(1.5, static_cast<double>(fill.pieces) / seconds_for_all);
    case FillUnit::scanline: return 12;
    case FillUnit::pixel: break;
  }
  return 30;
}

}  // namespace

bool Session::is_outside() const { return drawing_ && drawing_->steps && drawing_->steps->outside; }

std::optional<Camera> Session::figure_camera(std::size_t pane) const {
  if (!drawing_ || pane >= drawing_->panes.size() || !drawing_->snapshot->panes[pane].figure)
    return std::nullopt;
  const std::optional<Camera>& used = drawing_->panes[pane].figure->camera;
  return used && focus_.figure_cameras[pane] ? focus_.figure_cameras[pane] : used;
}

Camera Session::camera(std::size_t pane) const {
  if (const std::optional<Camera> outside = figure_camera(pane)) return *outside;
  if (drawing_ && drawing_->steps && drawing_->steps->outside)
    return focus_.outside.value_or(*drawing_->steps->outside);
  return steered_.value_or(snapshot_->shared.scene.camera);
}

void Session::steer(const Camera& camera, std::size_t pane) {
  if (is_outside() || figure_camera(pane)) {
    (is_outside() ? focus_.outside : focus_.figure_cameras[pane]) = camera;
    return redraw();
  }
  steered_ = camera;
  submit({[camera](Setup& setup) { setup.document.set_camera(camera); }, "camera"});
}

void Session::reframe() {
  if (is_outside() ||
      std::ranges::any_of(focus_.figure_cameras, [](const auto& turned) { return turned.has_value(); })) {
    focus_.outside.reset();
    focus_.figure_cameras = {};
    return redraw();
  }
  submit({[](Setup& setup) {
    setup.document.reframe();
    setup.kept_width.reset();
  }});
}

void Session::set_mode(ViewMode mode) {
  playback.playing = false;
  submit({[mode](Setup& setup) { setup.mode = mode; }, "",
          [this, mode] {
            focus_.outside.reset();
            if (mode == ViewMode::fill) begin_fill(LessonPage{}.filled);
          }});
}

void Session::show_figure(const std::string& name, bool as_overlay) {
  edit({[=](Setup& setup) { viewer::show_figure(setup, {name}, as_overlay); }, "",
        [this] { focus_.figure_cameras = {}; }});
}

void Session::close_figures() {
  edit({viewer::close_figures, "", [this] { focus_.figure_cameras = {}; }});
}

void Session::set_figure_style(FigureStyle style) {
  if (std::exchange(figure_style_, style) != style) redraw();
}

Figure Session::figure_for_slide() const {
  const Figure* shown = drawing_ ? drawing_->first_figure() : nullptr;
  if (shown == nullptr) throw Error("there is no figure to save; open one beside the picture first");
  std::size_t pane = 0;
  while (drawing_->panes[pane].figure.get() != shown) ++pane;
  Renderer renderer;
  return draw_figure_in(renderer, *drawing_->snapshot, pane,
                        {.pixel = shown->pixel, .camera = focus_.figure_cameras[pane]});
}

void Session::set_focus(Focus focus) {
  focus_ = std::move(focus);
  redraw();
}

void Session::pick(std::optional<Pick> pick) {
  focus_.pick = pick;
  redraw();
}

void Session::move_pick(ivec2 by) {
  const std::optional<Pick> old = focus_.pick;
  if (!old) return;
  const BuiltPane& pane = snapshot_->panes[std::min(old->pane, snapshot_->panes.size() - 1)];
  pick(Pick{old->pane, Pick::place_of(old->pixel(pane) + by, pane)});
}

void Session::show_stage(const std::string& name) {
  focus_.stage = name;
  focus_.outside.reset();
  redraw();
}

bool Session::step_stage(int count) {
  if (!drawing_ || !drawing_->steps) return false;
  const std::vector<Step>& all = *drawing_->steps->all;
  // Count from the step that was asked for, which quick key presses put ahead of the one that shows.
  const auto asked = std::ranges::find(all, focus_.stage, &Step::name);
  const auto from =
      asked == all.end() ? static_cast<std::ptrdiff_t>(drawing_->steps->index) : asked - all.begin();
  const auto to = std::clamp<std::ptrdiff_t>(from + count, 0, std::ssize(all) - 1);
  if (to != from) show_stage(all[to].name);
  return to != from;
}

void Session::move_fill(FillMove move) {
  fill_moves_.push_back(std::move(move));
  redraw();
}

void Session::step_fill(FillUnit unit, std::int64_t count) {
  playback.unit = unit;
  move_fill([unit, count](FillPlayer& player) { player.step(unit, count); });
}

void Session::seek_fill(double share) { move_fill(seek_to(share)); }

void Session::begin_fill(double share) {
  std::size_t triangles = 0;
  for (const Object& object : snapshot_->lead().scene.objects) triangles += object.mesh->triangles.size();
  playback.unit = triangles < 10 ? FillUnit::scanline : FillUnit::triangle;
  seek_fill(share);
}

void Session::set_inset_width(int width) {
  if (std::exchange(inset_width_, width) != width && setup().mode == ViewMode::fill) redraw();
}

void Session::toggle_playing() {
  playback.playing = !playback.playing;
  playback.carried = 0;
  if (!playback.playing || !drawing_) return;
  if (drawing_->fill && drawing_->fill->position == drawing_->fill->length) seek_fill(0);
  if (drawing_->steps && drawing_->steps->index + 1 == drawing_->steps->all->size()) show_stage("");
}

void Session::play(double seconds) {
  constexpr double radians_a_second = 0.5, seconds_a_step = 3;
  if (!playback.playing || !drawing_) return;
  if (drawing_->fill) {
    const FillView& fill = *drawing_->fill;
    playback.carried += seconds * playback.speed * units_a_second(playback.unit, fill);
    if (is_drawing()) return;
    const auto whole = static_cast<std::int64_t>(playback.carried);
    playback.carried -= static_cast<double>(whole);
    playback.playing = fill.position < fill.length;
    if (playback.playing && whole > 0) step_fill(playback.unit, whole);
  } else if (drawing_->steps) {
    if (is_drawing() || (playback.carried += seconds) < seconds_a_step) return;
    playback.carried = 0;
    playback.playing = step_stage(1);
  } else if (const double loop = snapshot_->shared.loop_seconds; loop > 0) {
    playback.carried += seconds;
    if (is_loading()) return;
    const double before = snapshot_->shared.scene.settings.time.value_or(0);
    const auto time = static_cast<float>(std::fmod(before + std::exchange(playback.carried, 0), loop));
    submit({[time](Setup& changed) { changed.document.set("time", to_text(time)); }, "time"});
  } else if (setup().mode == ViewMode::picture) {
    steer(orbited(camera(), {-radians_a_second * seconds, 0}));
  }
}

}  // namespace scanlight::viewer
