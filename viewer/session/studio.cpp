#include "viewer/session/studio.h"

#include <utility>

namespace scanlight::viewer {

using namespace std::chrono_literals;

std::uint64_t Studio::submit(Request request) {
  {
    const std::scoped_lock lock(mutex_);
    // Moves of the fill add up, so none may be skipped.
    if (const std::optional<Request>& skipped = waiting_ ? waiting_ : unfinished_)
      request.moves.insert(request.moves.begin(), skipped->moves.begin(), skipped->moves.end());
    request.ticket = ++tickets_;
    waiting_ = std::move(request);
  }
  hurry();
  return tickets_;
}

void Studio::hurry() {
  const std::scoped_lock lock(mutex_);
  if (waiting_ && Clock::now() >= cancel_after_) cancel_ = true;
}

void Studio::abandon() {
  const std::scoped_lock lock(mutex_);
  waiting_.reset();
  unfinished_.reset();
  cancel_ = true;
}

Clock::time_point Studio::work() {
  std::unique_lock lock(mutex_);
  const bool is_new = waiting_.has_value();
  if (is_new) unfinished_ = std::exchange(waiting_, {});
  if (!unfinished_) return never;
  if (!is_new && Clock::now() < finish_at_) return finish_at_;

  const Request request = *unfinished_;
  const Effort effort = is_new ? artist_.first_effort(request) : Effort::whole;
  if (effort == Effort::whole) unfinished_.reset();
  // A coarse drawing is not given up for a newer request, or a long drag could show nothing.
  cancel_after_ = effort != Effort::whole ? never : Clock::now() + (is_new ? 120ms : 0ms);
  cancel_ = false;
  lock.unlock();
  draw(request, effort);
  lock.lock();
  finish_at_ = Clock::now() + (request.moving && effort == Effort::draft ? 150ms : 0ms);  // for a pause
  return waiting_ ? Clock::now() : unfinished_ ? finish_at_ : never;
}

void Studio::draw(const Request& request, Effort effort) {
  try {
    const auto show = [&](Drawing drawing) {
      const auto shared = std::make_shared<const Drawing>(std::move(drawing));
      report_({request.ticket, shared, shared->fault});
    };
    if (std::optional<Drawing> drawing = artist_.draw(request, effort, cancel_, show))
      show(std::move(*drawing));
  } catch (const std::bad_alloc&) {
    report_({request.ticket, nullptr,
             "out of memory; try a smaller window, less anti-aliasing or a simpler model"});
  } catch (const std::exception& error) {
    report_({request.ticket, nullptr, error.what()});
  }
}

}  // namespace scanlight::viewer
