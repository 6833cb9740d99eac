#include "rasterizer/base/workers.h"

#ifdef __EMSCRIPTEN__

// A page has threads only if its server sends special headers.
namespace scanlight {

struct Workers::Arena {};

void Workers::prepare(int /*threads*/, const std::atomic<bool>* cancel) {
  count_ = 1;
  cancel_ = cancel;
}

void Workers::for_each(int jobs, FunctionRef<void(int, int)> work) {
  for (int job = 0; job < jobs && !cancelled(); ++job) work(job, 0);
}

}  // namespace scanlight

#else

#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <future>
#include <vector>

namespace scanlight {

struct Workers::Arena : tbb::task_arena {
  using task_arena::task_arena;
};

void Workers::prepare(int threads, const std::atomic<bool>* cancel) {
  const int cores = tbb::info::default_concurrency();
  const int count = threads > 0 ? threads : cores;
  if (count != count_) arena_ = std::make_unique<Arena>(std::min(count, cores));
  count_ = count;
  cancel_ = cancel;
}

void Workers::for_each(int jobs, FunctionRef<void(int, int)> work) {
  // Jobs differ widely in cost, so each worker takes the next one as it comes free.
  std::atomic<int> next = 0;
  const auto take_jobs = [&](int worker) {
    for (int job = next++; job < jobs && !cancelled(); job = next++) work(job, worker);
  };
  if (count_ == 1 || jobs <= 1) return take_jobs(0);
#ifdef __SANITIZE_THREAD__
  // ThreadSanitizer cannot see how a prebuilt oneTBB hands work over, and would report all of it.
  std::vector<std::future<void>> others;
  for (int worker = 1; worker < count_; ++worker)
    others.push_back(std::async(std::launch::async, take_jobs, worker));
  take_jobs(0);
  for (std::future<void>& other : others) other.get();
#else
  arena_->execute(
      [&] { tbb::parallel_for(0, std::min(count_, jobs), take_jobs, tbb::simple_partitioner()); });
#endif
}

}  // namespace scanlight

#endif

scanlight::Workers::Workers() = default;
scanlight::Workers::~Workers() = default;
