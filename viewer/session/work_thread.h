#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <utility>

namespace scanlight::viewer {

using Clock = std::chrono::steady_clock;

constexpr Clock::time_point never = Clock::time_point::max();

// Does pieces of work on a thread of its own. Each piece says when the next is due.
class WorkThread {
 public:
  explicit WorkThread(std::function<Clock::time_point()> piece)
      : piece_(std::move(piece)), thread_([this] { run(); }) {}

  ~WorkThread() {
    raise(stopping_);
    thread_.join();
  }

  // The next piece is due now.
  void wake() { raise(woken_); }

 private:
  void raise(bool& flag) {
    const std::scoped_lock lock(mutex_);
    flag = true;
    change_.notify_one();
  }

  void run() {
    const auto is_wanted = [&] { return stopping_ || std::exchange(woken_, false); };
    for (;;) {
      const Clock::time_point due = piece_();
      std::unique_lock lock(mutex_);
      if (due == never) {
        change_.wait(lock, is_wanted);
      } else {
        change_.wait_until(lock, due, is_wanted);
      }
      if (stopping_) return;
    }
  }

  std::function<Clock::time_point()> piece_;
  std::mutex mutex_;
  std::condition_variable change_;
  bool woken_ = false;
  bool stopping_ = false;
  std::thread thread_;
};

}  // namespace scanlight::viewer
