// The thread that draws. It always turns to the newest request, and skips those that were overtaken.
#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "viewer/session/artist.h"

namespace scanlight::viewer {

struct DrawOutcome {
  std::uint64_t ticket = 0;
  std::shared_ptr<const Drawing> drawing{};  // null if it failed
  std::string error{};
};

class Studio {
 public:
  // `report` is called on the studio's thread: for a slow request, first with coarse drawings.
  explicit Studio(std::function<void(DrawOutcome)> report);
  ~Studio();

  // Gives a ticket, which counts up from 1.
  std::uint64_t submit(Request request);

  // Gives up a slow drawing that a newer request is waiting for. Call it now and then.
  void hurry();

 private:
  using Clock = std::chrono::steady_clock;

  void run();
  void draw(const Request& request, bool draft);

  Artist artist_;
  std::function<void(DrawOutcome)> report_;

  std::mutex mutex_;
  std::condition_variable wake_;
  std::optional<Request> waiting_;
  std::uint64_t tickets_ = 0;
  Clock::time_point cancel_after_ = Clock::time_point::max();
  std::atomic<bool> cancel_ = false;
  bool stopping_ = false;
  std::thread thread_;
};

}  // namespace scanlight::viewer
