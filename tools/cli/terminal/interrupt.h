#pragma once

#include <atomic>

namespace scanlight::cli {

// Makes a closed pipe or a file size limit fail the write, where by default it would kill the process.
void survive_failed_writes();

// While one of these lives, Ctrl-C or SIGTERM only raises a flag, so that drafts can be cleared away. The
// signal takes effect when the object goes, or at once if it comes a second time.
class DeferredInterrupt {
 public:
  DeferredInterrupt();
  DeferredInterrupt(const DeferredInterrupt&) = delete;
  DeferredInterrupt& operator=(const DeferredInterrupt&) = delete;
  ~DeferredInterrupt();

  static const std::atomic<bool>& requested();
};

}  // namespace scanlight::cli
