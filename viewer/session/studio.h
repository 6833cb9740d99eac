// Draws. It always turns to the newest request, and skips those that were overtaken.
#pragma once

#include "viewer/session/artist.h"
#include "viewer/session/work_thread.h"

namespace scanlight::viewer {

struct DrawOutcome {
  std::uint64_t ticket = 0;
  std::shared_ptr<const Drawing> drawing{};  // null if it failed
  std::string error{};
};

// One thread may call work() while another calls the rest.
class Studio {
 public:
  // `report` is called from work(): for a slow request, first with coarse drawings.
  explicit Studio(std::function<void(DrawOutcome)> report) : report_(std::move(report)) {}

  // Gives a ticket, which counts up from 1.
  std::uint64_t submit(Request request);

  // Gives up a slow drawing that a newer request is waiting for. Call it now and then.
  void hurry();

  // Gives up all that was asked for so far.
  void abandon();

  // Makes one drawing, coarse or whole, if one is due. Gives the time at which the next is.
  Clock::time_point work();

 private:
  void draw(const Request& request, Effort effort);

  Artist artist_;
  std::function<void(DrawOutcome)> report_;

  std::mutex mutex_;
  std::optional<Request> waiting_;
  std::optional<Request> unfinished_;  // of which there is only a coarse drawing
  Clock::time_point finish_at_;
  std::uint64_t tickets_ = 0;
  Clock::time_point cancel_after_ = never;
  std::atomic<bool> cancel_ = false;
};

}  // namespace scanlight::viewer
