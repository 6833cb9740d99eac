#pragma once

#include <unordered_set>

#include "rasterizer/base/error.h"

namespace scanlight {

// Warnings in the order in which they came, each of them once.
class WarningList {
 public:
  // False if it was there already.
  bool add(const std::string& warning) {
    const bool is_new = known_.insert(warning).second;
    if (is_new) all_.push_back(warning);
    return is_new;
  }

  void add(const Warnings& warnings) {
    for (const std::string& warning : warnings) add(warning);
  }

  const Warnings& all() const { return all_; }

 private:
  Warnings all_;
  std::unordered_set<std::string> known_;
};

// Adds those of `more` that are not among `warnings` yet.
inline void merge_warnings(Warnings& warnings, const Warnings& more) {
  if (more.empty()) return;
  WarningList merged;
  merged.add(warnings);
  merged.add(more);
  warnings = merged.all();
}

}  // namespace scanlight
