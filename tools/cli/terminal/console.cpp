#include "tools/cli/terminal/console.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "rasterizer/io/output/atomic_file.h"
#include "rasterizer/io/text/warning_list.h"

#ifdef _WIN32
#include "rasterizer/io/windows/system.h"
#else
#include <unistd.h>
#endif

namespace scanlight::cli {
namespace {

WarningList printed_warnings;
std::size_t status_length = 0;  // of the progress bar, while it is on the screen

// With standard error gone there is nobody left to tell, so failure is ignored.
void print_aside(std::string_view text) {
#ifdef _WIN32
  if (windows::write_to_console(stderr, text)) return;
#endif
  std::fwrite(text.data(), 1, text.size(), stderr);
  std::fflush(stderr);  // Windows buffers it, unless it is a console
}

void show_status(const std::string& status) {
  if (status.empty() && status_length == 0) return;
  print_aside(fmt::format("\r{:{}}\r", status, std::max(status_length, status.size())));
  status_length = status.size();
}

}  // namespace

void print(std::string_view text) {
#ifdef _WIN32
  if (windows::write_to_console(stdout, text)) return;
#endif
  write_file("-", text);
}

void warn(const std::string& warning) {
  if (!printed_warnings.add(warning)) return;
  show_status("");
  print_aside(fmt::format("scanlight: warning: {}\n", warning));
}

void warn(const Warnings& warnings) {
  for (const std::string& warning : warnings) warn(warning);
}

const Warnings& warnings_so_far() { return printed_warnings.all(); }

void print_error(std::string_view message) { print_aside(fmt::format("scanlight: error: {}\n", message)); }

bool is_terminal(std::FILE* stream) {
#ifdef _WIN32
  return windows::is_console(stream);
#else
  return isatty(fileno(stream)) != 0;
#endif
}

ProgressBar::~ProgressBar() { show_status(""); }

void ProgressBar::advance() {
  ++done_;
  if (total_ > 1) show(done_);
}

void ProgressBar::show_part(float share) {
  if (share > 0) show(done_ + double{share});
}

void ProgressBar::show(double done) {
  const Clock::time_point now = Clock::now();
  if (now - drawn_ < std::chrono::milliseconds(100) || !is_terminal(stderr)) return;
  drawn_ = now;

  constexpr int width = 30;
  const double share = done / total_;
  const std::string count =
      total_ > 1 ? fmt::format("{}/{}", done_, total_) : fmt::format("{:.0f}%", 100 * share);
  const double elapsed = std::chrono::duration<double>(now - started_).count();
  const long left = std::lround(elapsed / share - elapsed);
  show_status(fmt::format("[{:{}}] {}  {}:{:02} left", std::string(std::lround(share * width), '#'), width,
                          count, left / 60, left % 60));
}

}  // namespace scanlight::cli
