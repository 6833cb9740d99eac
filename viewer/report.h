#pragma once

#include "viewer/ui/desk.h"

namespace scanlight::viewer {

struct Tally {
  std::uint64_t inputs = 0;    // presses and releases of keys and buttons, and turns of the wheel
  std::uint64_t frames = 0;    // times that the window was laid out
  std::uint64_t drawings = 0;  // new pictures among them
  std::uint64_t coarse = 0;    // those of them that had a lower resolution
  double turn_ms = 0;          // from the last turn of a page until its first picture was on the screen
  double turn_cpu_ms = 0;      // of all threads in that time, which a busy machine does not lengthen
};

// What the window shows and where, as one line of JSON, for scripts that drive it.
std::string report_of(Desk& desk, const Tally& tally);

}  // namespace scanlight::viewer
