#pragma once

#include <functional>
#include <mutex>
#include <utility>
#include <vector>

namespace scanlight::viewer {

// How the other threads speak to the window's: they leave it things to do, and ring.
class Mailbox {
 public:
  explicit Mailbox(std::function<void()> ring) : ring_(std::move(ring)) {}

  void post(std::function<void()> letter) {
    {
      const std::scoped_lock lock(mutex_);
      letters_.push_back(std::move(letter));
    }
    if (ring_) ring_();
  }

  // Does them in order. False if there were none.
  bool deliver() {
    std::unique_lock lock(mutex_);
    const std::vector<std::function<void()>> letters = std::exchange(letters_, {});
    lock.unlock();
    for (const auto& letter : letters) letter();
    return !letters.empty();
  }

 private:
  std::function<void()> ring_;
  std::mutex mutex_;
  std::vector<std::function<void()>> letters_;
};

}  // namespace scanlight::viewer
