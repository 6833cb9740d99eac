#pragma once

#include <algorithm>
#include <span>

namespace scanlight {

// How a value gets from one key to the next.
enum class Easing { step, linear, cubic };

// The two keys around a moment. Before the first and after the last, they are one and the same.
struct KeySpan {
  std::size_t from = 0;
  std::size_t to = 0;
  double seconds = 0;  // between them
  double share = 0;    // of the way

  // There must be at least one time, and none may come before the one before it.
  KeySpan(std::span<const double> times, double time) {
    const auto next = static_cast<std::size_t>(std::ranges::upper_bound(times, time) - times.begin());
    from = next > 0 ? next - 1 : 0;
    to = std::min(next, times.size() - 1);
    seconds = times[to] - times[from];
    if (seconds > 0) share = (time - times[from]) / seconds;
  }

  // Hermite's curve, with slopes in units a second.
  double cubic(double start, double start_slope, double end, double end_slope) const {
    const double t = share, s = 1 - t;
    return s * s * ((1 + 2 * t) * start + t * seconds * start_slope) +
           t * t * ((1 + 2 * s) * end - s * seconds * end_slope);
  }
};

}  // namespace scanlight
