// Changes the setup, and watches its files. Any change may have to read a file or make a mesh, so none is
// made on the window's thread.
#pragma once

#include <deque>
#include <functional>

#include "viewer/session/setup.h"
#include "viewer/session/work_thread.h"

namespace scanlight::viewer {

struct Edit {
  std::function<void(Setup&)> change;
  std::string topic{};           // an edit replaces one on the same topic that still waits
  std::function<void()> then{};  // for the window's thread, if it worked
};

struct EditOutcome {
  std::uint64_t ticket = 0;                    // 0 for a reload, which nobody asked for
  std::shared_ptr<const Snapshot> snapshot{};  // null if it failed: the setup then stays as it was
  std::string error{};
  std::function<void()> then{};
};

// One thread may call work() while another calls the rest.
class Loader {
 public:
  // `report` is called from work(). Unless it `keeps_watch`, it looks at the files only when asked to.
  Loader(const Snapshot& first, bool keeps_watch, std::function<void(EditOutcome)> report)
      : setup_(first.setup),
        keeps_watch_(keeps_watch),
        report_(std::move(report)),
        next_look_(keeps_watch ? Clock::now() : never) {}

  // Gives a ticket, which counts up from 1.
  std::uint64_t submit(Edit edit);

  void look_at_files();

  // Makes one edit, or takes one look at the files, if that is due. Gives the time at which more is.
  Clock::time_point work();

 private:
  void apply(std::uint64_t ticket, const Edit& edit);
  void reload_if_saved();
  void rebuild_if_saved();
  void keep(const Snapshot& snapshot);

  Setup setup_;
  std::vector<SceneDocument> pane_documents_;  // they may use files that the shared one does not
  bool keeps_watch_;
  std::function<void(EditOutcome)> report_;

  std::mutex mutex_;
  std::deque<std::pair<std::uint64_t, Edit>> queue_;
  std::uint64_t tickets_ = 0;
  Clock::time_point next_look_;
};

}  // namespace scanlight::viewer
