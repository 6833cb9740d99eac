// Results go to standard output. Warnings, errors and progress go to standard error.
#pragma once

#include <chrono>
#include <cstdio>
#include <string_view>

#include "rasterizer/base/error.h"

namespace scanlight::cli {

// Throws Error if the text cannot be written, and ClosedPipe if nobody reads it any more.
void print(std::string_view text);

// A warning is printed once, however often it comes up.
void warn(const std::string& warning);
void warn(const Warnings& warnings);
const Warnings& warnings_so_far();

void print_error(std::string_view message);

bool is_terminal(std::FILE* stream);

// Shows how far a long job is, on a terminal only, and wipes itself away at the end.
class ProgressBar {
 public:
  explicit ProgressBar(int total) : total_(total) {}
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void advance();
  void show_part(float share);  // of the step that is under way
  void skip() { --total_; }     // a step that takes no time must not count toward the pace

 private:
  using Clock = std::chrono::steady_clock;

  void show(double done);

  int total_;
  int done_ = 0;
  Clock::time_point started_ = Clock::now();
  Clock::time_point drawn_{};
};

}  // namespace scanlight::cli
