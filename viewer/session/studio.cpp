#include "viewer/session/studio.h"

namespace scanlight::viewer {

using namespace std::chrono_literals;

Studio::Studio(std::function<void(DrawOutcome)> report)
    : report_(std::move(report)), thread_([this] { run(); }) {}

Studio::~Studio() {
  {
    const std::scoped_lock lock(mutex_);
    stopping_ = true;
    cancel_ = true;
  }
  wake_.notify_one();
  thread_.join();
}

std::uint64_t Studio::submit(Request request) {
  {
    const std::scoped_lock lock(mutex_);
    // Moves of the fill add up, so none may be skipped.
    if (waiting_) request.moves.insert(request.moves.begin(), waiting_->moves.begin(), waiting_->moves.end());
    request.ticket = ++tickets_;
    waiting_ = std::move(request);
  }
  wake_.notify_one();
  hurry();
  return tickets_;
}

void Studio::hurry() {
  const std::scoped_lock lock(mutex_);
  if (waiting_ && Clock::now() >= cancel_after_) cancel_ = true;
}

void Studio::run() {
  std::unique_lock lock(mutex_);
  const auto is_wanted = [&] { return stopping_ || waiting_; };
  const auto draw_unlocked = [&](const Request& request, bool draft, Clock::time_point cancel_after) {
    cancel_ = false;
    cancel_after_ = cancel_after;
    lock.unlock();
    draw(request, draft);
    lock.lock();
  };
  for (;;) {
    wake_.wait(lock, is_wanted);
    if (stopping_ || !waiting_) return;
    const Request request = std::move(*waiting_);
    waiting_.reset();

    if (!artist_.wants_draft(request)) {
      draw_unlocked(request, false, Clock::now() + 120ms);
      continue;
    }
    // A draft is never given up, or a long drag could show nothing. The whole picture waits for a pause.
    draw_unlocked(request, true, Clock::time_point::max());
    if (!wake_.wait_for(lock, request.moving ? 150ms : 0ms, is_wanted))
      draw_unlocked(request, false, Clock::now());
  }
}

void Studio::draw(const Request& request, bool draft) {
  try {
    const auto show = [&](Drawing drawing) {
      const auto shared = std::make_shared<const Drawing>(std::move(drawing));
      report_({request.ticket, shared, shared->fault});
    };
    if (std::optional<Drawing> drawing = artist_.draw(request, draft, cancel_, show))
      show(std::move(*drawing));
  } catch (const std::bad_alloc&) {
    report_({request.ticket, nullptr,
             "out of memory; try a smaller window, less anti-aliasing or a simpler model"});
  } catch (const std::exception& error) {
    report_({request.ticket, nullptr, error.what()});
  }
}

}  // namespace scanlight::viewer
