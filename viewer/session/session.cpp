// The session's traffic with its threads, and the changes to its scene. navigation.cpp and lesson_pages.cpp
// have the rest.
#include <algorithm>
#include <utility>

#include "viewer/session/session.h"

#include "rasterizer/io/text/text_file.h"
#include "viewer/session/exercise.h"
#include "viewer/session/figures.h"
#include "viewer/session/history.h"

namespace scanlight::viewer {

Session::Session(Snapshot first, std::function<void()> ring, Threads threads)
    : snapshot_(std::make_shared<const Snapshot>(std::move(first))),
      area_(snapshot_->setup.area),
      mailbox_(std::move(ring)),
      loader_(*snapshot_, threads == Threads::own,
              [this](const EditOutcome& outcome) { mailbox_.post([this, outcome] { receive(outcome); }); }),
      studio_([this](const DrawOutcome& outcome) { mailbox_.post([this, outcome] { receive(outcome); }); }) {
  if (threads == Threads::own) {
    prepared_.emplace([this] { mailbox_.post([] {}); });
    loading_thread_.emplace([this] { return loader_.work(); });
    drawing_thread_.emplace([this] { return studio_.work(); });
  }
  redraw();
}

Session::~Session() { studio_.abandon(); }

std::optional<int> Session::pump() {
  const Clock::time_point more_edits = loader_.work();
  const bool has_loaded = update();
  Clock::time_point due = Clock::now();
  if (!has_loaded && more_edits == never) {
    due = studio_.work();
    update();
  }
  if (is_loading()) return 0;
  if (due == never) return is_drawing() ? std::optional(0) : std::nullopt;
  return static_cast<int>(
      std::max<std::int64_t>(std::chrono::ceil<std::chrono::milliseconds>(due - Clock::now()).count(), 0));
}

void Session::finish() {
  while (const std::optional<int> wait_ms = pump())
    std::this_thread::sleep_for(std::chrono::milliseconds(*wait_ms));
}

void Session::look_at_files() {
  loader_.look_at_files();
  if (loading_thread_) loading_thread_->wake();
}

bool Session::update() {
  studio_.hurry();
  const bool delivered = mailbox_.deliver();
  if (is_settled() && std::exchange(has_new_neighbours_, false)) expect_neighbours();
  return reload_lesson_if_saved() || delivered;
}

void Session::receive(const EditOutcome& outcome) {
  const bool is_reload = outcome.ticket == 0;
  if (!is_reload) edits_done_ = outcome.ticket;
  if (!is_loading()) {
    steered_.reset();
    asked_.clear();
  }
  if (!outcome.snapshot) {
    (is_reload ? file_error_ : edit_error_) = outcome.error;
    return;
  }
  if (is_reload) file_error_.clear();
  snapshot_ = outcome.snapshot;
  values_.clear();
  sections_.reset();
  if (outcome.then) outcome.then();
  redraw();
}

void Session::receive(const DrawOutcome& outcome) {
  if (outcome.ticket <= requests_abandoned_) return;
  draw_error_ = outcome.error;
  is_awaited_ = false;
  if (outcome.drawing) drawing_ = outcome.drawing;
  if (!outcome.drawing || !outcome.drawing->coarse) requests_done_ = outcome.ticket;
}

void Session::redraw() {
  if (is_turning_) return;
  requests_asked_ = studio_.submit({.snapshot = snapshot_,
                                    .focus = focus_,
                                    .moves = std::exchange(fill_moves_, {}),
                                    .moving = moving_ || playback.playing,
                                    .is_awaited = is_awaited_,
                                    .figure_style = figure_style_,
                                    .inset_width = inset_width_});
  if (drawing_thread_) drawing_thread_->wake();
}

const std::string& Session::error() const {
  return !edit_error_.empty() ? edit_error_ : !file_error_.empty() ? file_error_ : draw_error_;
}

void Session::dismiss_error() {
  edit_error_.clear();
  file_error_.clear();
  draw_error_.clear();
}

void Session::submit(Edit edit) {
  edit_error_.clear();
  edits_asked_ = loader_.submit(std::move(edit));
  if (loading_thread_) loading_thread_->wake();
}

void Session::edit(Edit edit) {
  if (edit.topic.empty() || edit.topic != gesture_topic_) ++gesture_;
  gesture_topic_ = moving_ ? edit.topic : "";
  edit.change = [change = std::move(edit.change), gesture = gesture_,
                 of_camera = edit.topic.starts_with("camera.")](Setup& setup) {
    remember(setup, gesture, of_camera);
    change(setup);
  };
  if (!edit.topic.empty()) edit.topic += std::to_string(gesture_);  // so that no step swallows another
  submit(std::move(edit));
}

void Session::set_moving(bool moving) {
  moving_ = moving;
  if (!moving) gesture_topic_.clear();
}

void Session::undo() { submit({viewer::undo}); }
void Session::redo() { submit({viewer::redo}); }

std::string Session::scene_text(const std::filesystem::path& folder) const {
  return snapshot_->lead().document.to_toml(folder);
}

void Session::set_area(ivec2 area) {
  if (std::exchange(area_, area) == area) return;
  std::string error = std::move(edit_error_);  // this is none of the user's doing
  submit({[area](Setup& setup) { setup.area = area; }, "area"});
  edit_error_ = std::move(error);
}

void Session::choose_pane(int pane) {
  submit({[pane](Setup& setup) {
    setup.chosen_pane = std::clamp(pane, every_pane, static_cast<int>(setup.panes.size()) - 1);
  }});
}

void Session::replace_setup(std::function<Setup()> make, std::function<void()> then) {
  playback.playing = false;
  submit({[make = std::move(make)](Setup& setup) {
            Setup made = make();
            made.area = setup.area;
            if (setup.exercise && !made.from_lesson) {
              made.exercise = setup.exercise;
              made.panes.resize(2);
            }
            const Pane& last = setup.panes.back();
            if (const auto& figure = last.figure ? last.figure : last.overlay;
                figure && setup.has_own_figure && !made.from_lesson)
              viewer::show_figure(made, {figure->name}, !last.figure);
            setup = std::move(made);
          },
          "setup",
          [this, then = std::move(then), number = ++setups_asked_] {
            if (number == setups_asked_) is_turning_ = false;
            file_error_.clear();
            focus_ = {};
            then();
          }});
}

void Session::open(const std::vector<std::string>& inputs) {
  if (inputs.size() == 1 && is_lesson_file(path_from_utf8(inputs.front()), root()))
    return open_lesson(read_lesson(path_from_utf8(inputs.front()), root()));
  replace_setup([inputs, root = root()] { return Setup{SceneDocument::open(inputs, root)}; },
                [this] { close_lesson(); });
}

void Session::reset() {
  if (lesson_) return load_page(lesson_->index);
  if (setup().shown_task == 0) return open(setup().document.inputs());
  edit({[](Setup& setup) { setup.document = setup.exercise->scene_of(setup.shown_task); }});
}

std::string Session::value(const std::string& key) {
  if (const auto asked = asked_.find(key); asked != asked_.end() && !asked->second.empty())
    return asked->second;
  const auto [known, is_new] = values_.try_emplace(key);
  if (!is_new) return known->second;
  try {
    if (key.starts_with(figure_prefix)) return known->second = figure_value(setup(), key);
    // A pane's own camera is widened to suit its shape, which is no business of the controls.
    const bool is_shared = setup().chosen_pane == every_pane;
    known->second = (is_shared || key == "camera.fov" || key == "camera.height" || key == "camera.shift"
                         ? setup().document
                         : snapshot_->lead().document)
                        .get(key);
    if (!is_shared)
      for (const Override& change : setup().panes[setup().chosen_pane].changes)
        if (change.key == key && key.starts_with("camera.")) known->second = change.value;
  } catch (const Error&) {
    known->second.clear();  // the controls are a frame behind a scene that has lost this key
  }
  return known->second;
}

void Session::set(const std::string& key, const std::string& value) {
  asked_[key] = value;
  edit({[key, value](Setup& setup) { setup.set(key, value); }, key});
}

void Session::next_choice(const std::string& key) {
  const std::vector<std::string_view>& choices = setup().document.info(key).choices;
  const auto at = static_cast<std::size_t>(std::ranges::find(choices, value(key)) - choices.begin());
  if (!choices.empty()) set(key, std::string(choices[(at + 1) % choices.size()]));
}

const std::vector<SectionKeys>& Session::sections() {
  if (!sections_)
    sections_ =
        (setup().chosen_pane == every_pane ? setup().document : snapshot_->lead().document).sections();
  return *sections_;
}

}  // namespace scanlight::viewer
