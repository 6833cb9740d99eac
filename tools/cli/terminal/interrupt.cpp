#include "tools/cli/terminal/interrupt.h"

#include <csignal>
#include <cstdlib>
#include <initializer_list>

namespace scanlight::cli {
namespace {

std::atomic<bool> interrupt_requested = false;
std::atomic<int> deferred_signal = 0;

void defer_signal(int signal) {
  deferred_signal = signal;
  interrupt_requested = true;
  std::signal(signal, SIG_DFL);
}

// A signal that the caller has us ignore, as a shell does for a background job, stays ignored.
void handle_interrupts(void (*handler)(int)) {
  for (const int signal : {SIGINT, SIGTERM})
    if (std::signal(signal, handler) == SIG_IGN) std::signal(signal, SIG_IGN);
}

}  // namespace

void survive_failed_writes() {
#ifndef _WIN32
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
#endif
}

DeferredInterrupt::DeferredInterrupt() { handle_interrupts(defer_signal); }

// Dying of the signal, and not exiting, is what tells a shell to stop the loop that we are in.
DeferredInterrupt::~DeferredInterrupt() {
  handle_interrupts(SIG_DFL);
#ifdef _WIN32
  constexpr auto ended_by_control_c = static_cast<int>(0xC000013A);  // raise() would give a plain 3
  if (interrupt_requested) std::_Exit(ended_by_control_c);
#endif
  if (interrupt_requested) std::raise(deferred_signal);
}

const std::atomic<bool>& DeferredInterrupt::requested() { return interrupt_requested; }

}  // namespace scanlight::cli
