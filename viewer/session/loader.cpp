#include "viewer/session/loader.h"

#include "viewer/session/exercise.h"

namespace scanlight::viewer {

std::uint64_t Loader::submit(Edit edit) {
  const std::scoped_lock lock(mutex_);
  if (!queue_.empty() && !edit.topic.empty() && queue_.back().second.topic == edit.topic) queue_.pop_back();
  queue_.emplace_back(++tickets_, std::move(edit));
  return tickets_;
}

void Loader::look_at_files() {
  const std::scoped_lock lock(mutex_);
  next_look_ = Clock::now();
}

Clock::time_point Loader::work() {
  constexpr std::chrono::milliseconds between_looks(50);
  std::unique_lock lock(mutex_);
  if (Clock::now() >= next_look_) {
    lock.unlock();
    reload_if_saved();
    rebuild_if_saved();
    lock.lock();
    next_look_ = keeps_watch_ ? Clock::now() + between_looks : never;
  } else if (!queue_.empty()) {
    const auto [ticket, edit] = std::move(queue_.front());
    queue_.pop_front();
    lock.unlock();
    apply(ticket, edit);
    lock.lock();
  }
  return queue_.empty() ? next_look_ : Clock::now();
}

void Loader::apply(std::uint64_t ticket, const Edit& edit) {
  try {
    Setup changed = setup_;
    edit.change(changed);
    const auto snapshot = std::make_shared<const Snapshot>(build_snapshot(std::move(changed)));
    keep(*snapshot);
    report_({.ticket = ticket, .snapshot = snapshot, .then = edit.then});
  } catch (const std::exception& error) {
    report_({.ticket = ticket, .error = error.what()});
  }
}

void Loader::reload_if_saved() {
  bool saved = setup_.document.changed_on_disk();
  try {
    if (saved) pane_documents_.clear();
    for (SceneDocument& document : pane_documents_) {
      if (!document.changed_on_disk()) continue;
      saved = true;
      document.reload();
    }
    if (!saved) return;
    setup_.document.reload();
  } catch (const std::exception& error) {
    return report_({.error = error.what()});
  }
  // A pane may speak of a light or material that the file no longer has.
  const auto drop_stale_changes = [](Setup& setup) {
    for (Pane& pane : setup.panes) {
      SceneDocument trial = setup.document;
      std::erase_if(pane.changes, [&](const Override& change) {
        try {
          trial.set(change.key, change.value);
          return false;
        } catch (const Error&) {
          return true;
        }
      });
    }
  };
  apply(0, {drop_stale_changes});
}

void Loader::rebuild_if_saved() {
  const int saved = setup_.exercise ? setup_.exercise->saved_task() : 0;
  if (saved == 0) return;
  const auto rebuild = [&](Setup& setup) {
    // Kept even if the build fails, so that it is tried once for each save.
    setup_.exercise = setup.exercise = setup.exercise->as_seen();
    setup_.exercise = setup.exercise = setup.exercise->rebuilt();
    if (setup.shown_task == 0 || setup.shown_task == saved) return;
    setup.document = setup.exercise->scene_of(saved);
    setup.shown_task = saved;
    setup.past.clear();
    setup.future.clear();
    setup.kept_width.reset();
    for (Pane& pane : setup.panes) pane = {};
  };
  apply(0, {rebuild});
}

void Loader::keep(const Snapshot& snapshot) {
  setup_ = snapshot.setup;
  pane_documents_.clear();
  if (setup_.panes.size() == 1) return;
  for (const BuiltPane& pane : snapshot.panes) pane_documents_.push_back(pane.document);
}

}  // namespace scanlight::viewer
