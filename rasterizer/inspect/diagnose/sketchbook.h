// What diagnoses of one scene have drawn. A class makes the same mistakes, so it shares most of the work.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>

#include "rasterizer/base/function_ref.h"
#include "rasterizer/inspect/diagnose/edges.h"

namespace scanlight {

// Any number of threads may use it.
template <class Sketch>
class SketchShelf {
 public:
  explicit SketchShelf(std::size_t most) : most_(most) {}

  std::shared_ptr<const Sketch> get(const std::string& name, FunctionRef<Sketch()> make) {
    std::unique_lock lock(mutex_);
    if (const auto found = kept_.find(name); found != kept_.end()) return found->second;
    lock.unlock();
    auto made = std::make_shared<const Sketch>(make());
    lock.lock();
    if (kept_.size() < most_) kept_.emplace(name, made);
    return made;
  }

 private:
  std::size_t most_;
  std::mutex mutex_;
  std::map<std::string, std::shared_ptr<const Sketch>> kept_;
};

struct Sketchbook {
  SketchShelf<Image> samples{1000};  // each of at most 320 kB
  SketchShelf<Edges> edges{40};
};

}  // namespace scanlight
