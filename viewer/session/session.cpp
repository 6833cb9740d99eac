// The session's traffic with its threads, and the changes to its scene. navigation.cpp has the rest.
#include <utility>

#include "viewer/session/session.h"

#include "rasterizer/io/text/text_file.h"
#include "viewer/session/exercise.h"

namespace scanlight::viewer {

Session::Session(Snapshot first, std::function<void()> ring)
    : snapshot_(std::make_shared<const Snapshot>(std::move(first))),
      area_(snapshot_->setup.area),
      mailbox_(std::move(ring)),
      loader_(*snapshot_,
              [this](const EditOutcome& outcome) { mailbox_.post([this, outcome] { receive(outcome); }); }),
      studio_([this](const DrawOutcome& outcome) { mailbox_.post([this, outcome] { receive(outcome); }); }) {
  redraw();
}

bool Session::update() {
  studio_.hurry();
  const bool delivered = mailbox_.deliver();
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
  draw_error_ = outcome.error;
  if (outcome.drawing) drawing_ = outcome.drawing;
  if (!outcome.drawing || !outcome.drawing->coarse) requests_done_ = outcome.ticket;
}

void Session::redraw() {
  requests_asked_ = studio_.submit({.snapshot = snapshot_,
                                    .focus = focus_,
                                    .moves = std::exchange(fill_moves_, {}),
                                    .moving = moving_ || playback.playing,
                                    .inset_width = inset_width_});
}

const std::string& Session::error() const {
  return !edit_error_.empty() ? edit_error_ : !file_error_.empty() ? file_error_ : draw_error_;
}

void Session::dismiss_error() {
  edit_error_.clear();
  file_error_.clear();
  draw_error_.clear();
}

void Session::edit(Edit edit) {
  edit_error_.clear();
  edits_asked_ = loader_.submit(std::move(edit));
}

void Session::set_area(ivec2 area) {
  if (std::exchange(area_, area) == area) return;
  edits_asked_ = loader_.submit({[area](Setup& setup) { setup.area = area; }, "area"});
}

void Session::replace_setup(std::function<Setup()> make, std::function<void()> then) {
  playback.playing = false;
  edit({[make = std::move(make)](Setup& setup) {
          Setup made = make();
          made.area = setup.area;
          if (setup.exercise && !made.from_lesson) {
            made.exercise = setup.exercise;
            made.panes.resize(2);
          }
          setup = std::move(made);
        },
        "setup",
        [this, then = std::move(then)] {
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
  if (lesson_) return turn_to(lesson_->index);
  if (setup().shown_task == 0) return open(setup().document.inputs());
  edit({[](Setup& setup) {
    setup.document = setup.exercise->scene_of(exercises::all_tasks()[setup.shown_task - 1]);
  }});
}

std::string Session::value(const std::string& key) {
  if (const auto asked = asked_.find(key); asked != asked_.end() && !asked->second.empty())
    return asked->second;
  const auto [known, is_new] = values_.try_emplace(key);
  if (!is_new) return known->second;
  try {
    // A pane's own camera is widened to suit its shape, which is no business of the controls.
    const bool is_shared = setup().chosen_pane == every_pane;
    known->second = (is_shared || key == "camera.fov" || key == "camera.height" ? setup().document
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

const std::vector<SectionKeys>& Session::sections() {
  if (!sections_)
    sections_ =
        (setup().chosen_pane == every_pane ? setup().document : snapshot_->lead().document).sections();
  return *sections_;
}

}  // namespace scanlight::viewer
