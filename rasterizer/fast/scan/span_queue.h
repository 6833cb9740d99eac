#pragma once

#include <utility>

#include "rasterizer/simd/memory.h"

SCANLIGHT_LANES_BEGIN

// Ranges of an array that wait to be gone through a vector at a time, each with some values of its own.
template <int Values>
class SpanQueue {
 public:
  bool is_full() const { return size_ >= usual_size; }

  // No range may be empty.
  SCANLIGHT_INLINE void add(Int begin, Int end, const std::array<Int, Values>& values, Mask chosen) {
    const int place = size_;
    store_packed(&begin_[place], begin, chosen);
    store_packed(&extent_[place], end - (begin & -lanes), chosen);
    HWY_UNROLL(4)
    for (int i = 0; i < Values; ++i) store_packed(&values_[i][place], values[i], chosen);
    size_ = place + count(chosen);
  }

  struct Entry {
    int begin, extent;  // the extent is from the start of the first vector
    std::array<std::int32_t, Values> values;
  };

  // Calls visit(entry, first, done) for each aligned vector that a range touches, and empties the queue.
  // Short ranges share one loop with no branch in it, since the processor would guess most of their lengths
  // wrong.
  template <class Visit>
  SCANLIGHT_INLINE void drain(Visit visit) {
    drain(visit, [&](const Entry& entry, int first, int end) {
      for (int done = first; done < end; done += lanes) visit(entry, (entry.begin & -lanes) + done, done);
    });
  }

  // The same, but the whole vectors within a long range go to visit_inner(entry, first done, last done +
  // lanes).
  template <class Visit, class VisitInner>
  SCANLIGHT_INLINE void drain(Visit visit, VisitInner visit_inner) {
    const int size = std::exchange(size_, 0);
    for (int i = 0, done = 0; i < size;) {
      const Entry entry = at(i);
      if (entry.extent > 8 * lanes && done == lanes) [[unlikely]] {
        done = (entry.extent - 1) & -lanes;
        visit_inner(entry, lanes, done);
      }
      visit(entry, (entry.begin & -lanes) + done, done);
      done += lanes;
      const int goes_on = (done - entry.extent) >> 31;  // all ones, or zero
      done &= goes_on;
      i += 1 + goes_on;
    }
  }

 private:
  SCANLIGHT_INLINE Entry at(int index) const {
    Entry entry{begin_[index], extent_[index], {}};
    HWY_UNROLL(4)
    for (int i = 0; i < Values; ++i) entry.values[i] = values_[i][index];
    return entry;
  }

  static constexpr int usual_size = 240, capacity = usual_size + 32;

  std::int32_t begin_[capacity], extent_[capacity], values_[Values][capacity];
  int size_ = 0;
};

SCANLIGHT_LANES_END
