// The thread that changes the setup. Any change may have to read a file or make a mesh, so none is made
// on the window's thread. It also watches the files.
#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>

#include "viewer/session/setup.h"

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

class Loader {
 public:
  // `report` is called on the loader's thread.
  Loader(const Snapshot& first, std::function<void(EditOutcome)> report);
  ~Loader();

  // Gives a ticket, which counts up from 1.
  std::uint64_t submit(Edit edit);

 private:
  void run();
  void apply(std::uint64_t ticket, const Edit& edit);
  void reload_if_saved();
  void rebuild_if_saved();
  void keep(const Snapshot& snapshot);

  Setup setup_;
  std::vector<SceneDocument> pane_documents_;  // they may use files that the shared one does not
  std::function<void(EditOutcome)> report_;

  std::mutex mutex_;
  std::condition_variable wake_;
  std::deque<std::pair<std::uint64_t, Edit>> queue_;
  std::uint64_t tickets_ = 0;
  bool stopping_ = false;
  std::thread thread_;
};

}  // namespace scanlight::viewer
