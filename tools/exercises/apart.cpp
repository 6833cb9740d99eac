#include "tools/exercises/apart.h"

#include "rasterizer/base/error.h"

#ifdef _WIN32

namespace scanlight::exercises {

Ending run_apart(const Limits&, const std::function<void(const Post&)>&, const std::function<void(Wire&)>&) {
  throw Error(
      "scanlight for Windows can write a kit, but cannot compile or run it. Install WSL with 'wsl "
      "--install', "
      "and check the kit there with scanlight for Linux.");
}
Ending run_program_apart(const Limits& limits, std::vector<std::string>) { return run_apart(limits, {}); }
void forget_printed() {}
Calling::Calling(int task) : outer_(task), exceptions_(0) {}
Calling::~Calling() = default;

}  // namespace scanlight::exercises

#else

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <memory>
#include <system_error>

#include "rasterizer/io/isolation/memory_limit.h"

namespace scanlight::exercises {
namespace {

// What a copy and its parent both see.
struct Shared {
  enum class End { unknown, done, refused, threw, out_of_memory, looped, exited };

  std::atomic<int> task = 0;
  std::atomic<std::uint64_t> calls = 0;
  std::atomic<End> end = End::unknown;
  std::array<char, 1000> message{};
};

constexpr char forget_mark = '\x1e';
constexpr std::size_t most_printed = 6000;
constexpr std::chrono::seconds longest_wait_in_call(10);

Shared outside_a_copy;
Shared* shared = &outside_a_copy;  // only a copy changes this

[[noreturn]] void leave(Shared::End end, std::string_view message = "") {
  message.copy(shared->message.data(), shared->message.size() - 1);
  shared->end = end;
  _exit(0);
}

// Once for each second of processor time.
void look_for_loop(int) {
  static std::uint64_t calls_seen = 0;
  if (shared->task != 0 && shared->calls == calls_seen) leave(Shared::End::looped);
  calls_seen = shared->calls;
}

void enter_copy(const Limits& limits, int output) {
  for (const int fatal : {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGILL, SIGINT, SIGTERM, SIGPIPE, SIGXCPU})
    std::signal(fatal, SIG_DFL);
  const rlimit no_core{0, 0}, seconds{static_cast<rlim_t>(limits.seconds), limits.seconds + rlim_t{1}};
  setrlimit(RLIMIT_CORE, &no_core);
  if (limits.seconds > 0) setrlimit(RLIMIT_CPU, &seconds);
  limit_further_memory(limits.bytes);
  dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
  dup2(output, STDOUT_FILENO);
  dup2(output, STDERR_FILENO);
  std::setvbuf(stdout, nullptr, _IONBF, 0);
  std::atexit([] { leave(Shared::End::exited); });
}

[[noreturn]] void work_in_copy(const std::function<void()>& work) noexcept {
  const itimerval each_second{{1, 0}, {1, 0}};
  std::signal(SIGPROF, look_for_loop);
  setitimer(ITIMER_PROF, &each_second, nullptr);
  try {
    work();
  } catch (const Error& error) {
    leave(Shared::End::refused, error.what());
  } catch (const std::bad_alloc&) {
    leave(Shared::End::out_of_memory);
  } catch (const std::exception& error) {
    leave(Shared::End::threw, error.what());
  } catch (const char* message) {
    leave(Shared::End::threw, message);
  } catch (...) {
    leave(Shared::End::threw, "no message");
  }
  leave(Shared::End::done);
}

// Waits a moment for more. False if there was none.
bool take_printed(int from, int milliseconds, std::string& printed) {
  std::array<char, 1 << 16> bytes{};
  pollfd wanted{from, POLLIN, 0};
  const ssize_t count = poll(&wanted, 1, milliseconds) > 0 ? read(from, bytes.data(), bytes.size()) : 0;
  for (ssize_t i = 0; i < count; ++i) {
    if (bytes[i] == forget_mark) {
      printed.clear();
    } else if (printed.size() < most_printed) {
      // A control character could work the terminal of whoever reads this.
      const bool is_control =
          static_cast<unsigned char>(bytes[i]) < ' ' && bytes[i] != '\n' && bytes[i] != '\t';
      printed += is_control ? '?' : bytes[i];
    }
  }
  return count > 0;
}

std::string how_it_failed(const Shared& state, int status) {
  using End = Shared::End;
  if (state.end == End::looped) return "never finished: is there a loop that does not end?";
  if (state.end == End::out_of_memory) return "ran out of memory: does a list grow without end?";
  if (state.end == End::threw) return fmt::format("threw an exception: {:.999}", state.message.data());
  if (!WIFSIGNALED(status)) return "ended the program, as exit() does";
  switch (WTERMSIG(status)) {
    case SIGXCPU: return "took far too long";
    case SIGKILL: return "was stopped by the system, for taking too much time or memory";
    case SIGFPE: return "crashed: an int was divided by zero, with / or %";
    case SIGABRT: return "crashed on a failed assertion: is an index past the end of a list?";
    default: return "crashed: is there a bad index or pointer, or a function that calls itself without end?";
  }
}

Ending wait_for_copy(pid_t copy, int output, const Shared& state, const Limits& limits) {
  using Clock = std::chrono::steady_clock;
  Ending ending;
  Clock::time_point last_change = Clock::now();
  std::uint64_t calls_seen = 0;
  int status = 0;
  while (waitpid(copy, &status, WNOHANG) == 0) {
    take_printed(output, 5, ending.printed);
    if (state.calls != calls_seen) last_change = Clock::now();
    calls_seen = state.calls;
    // What only waits uses no processor time, and so meets no other limit.
    const auto waited = Clock::now() - last_change;
    if (limits.cancel && *limits.cancel) {
      ending.kind = Ending::Kind::cancelled;
    } else if (state.task != 0 ? waited > longest_wait_in_call
                               : limits.seconds > 0 && waited > std::chrono::seconds(10 * limits.seconds)) {
      ending.kind = Ending::Kind::failed;
      ending.how = "never finished: is it in a loop, or waiting for something?";
    }
    if (ending.kind != Ending::Kind::done) kill(copy, SIGKILL);
  }
  for (int rest = 0; rest < 16 && take_printed(output, 0, ending.printed); ++rest) continue;
  ending.task = state.task;
  if (limits.cancel && *limits.cancel) return {Ending::Kind::cancelled};  // Ctrl-C reaches the copy too

  const bool is_done = state.end == Shared::End::done || (state.end == Shared::End::unknown && status == 0 &&
                                                          state.calls == 0);  // the last is a program's
  if (state.end == Shared::End::refused) throw Error(fmt::format("{:.999}", state.message.data()));
  if (ending.kind == Ending::Kind::done && !is_done) {
    ending.kind = Ending::Kind::failed;
    ending.how = how_it_failed(state, status);
  }
  return ending;
}

}  // namespace

Ending run_apart(const Limits& limits, const std::function<void(const Post&)>& work,
                 const std::function<void(Wire&)>& carry) {
  const auto require = [](bool worked) {
    if (!worked) throw Error("cannot start a process: " + std::generic_category().message(errno));
  };
  using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;
  const File messages(std::tmpfile(), std::fclose);
  require(messages != nullptr);
  void* const page = mmap(nullptr, sizeof(Shared), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANON, -1, 0);
  require(page != MAP_FAILED);
  const std::shared_ptr<Shared> state(new (page) Shared, [](Shared* used) { munmap(used, sizeof(Shared)); });
  std::array<int, 2> ends{};
  require(pipe(ends.data()) == 0);
  const File reading(fdopen(ends[0], "r"), std::fclose), writing(fdopen(ends[1], "w"), std::fclose);

  std::fflush(stdout);
  const pid_t copy = fork();
  require(copy >= 0);
  if (copy == 0) {
    shared = state.get();
    close(ends[0]);  // so that printing fails once the parent is gone
    enter_copy(limits, ends[1]);
    work_in_copy([&] {
      work([&] {
        Wire wire(messages.get(), true);
        std::rewind(messages.get());
        try {
          carry(wire);
        } catch (const Wire::Broken&) {
          throw Error("cannot write to a temporary file: " + std::generic_category().message(errno));
        }
        std::fflush(messages.get());
      });
    });
  }

  Ending ending = wait_for_copy(copy, ends[0], *state, limits);
  if (!carry || ending.kind == Ending::Kind::cancelled) return ending;
  std::rewind(messages.get());
  Wire wire(messages.get(), false);
  try {
    carry(wire);
  } catch (const Wire::Broken&) {  // it failed before it had anything to say
    if (ending.kind == Ending::Kind::done) ending = {Ending::Kind::failed, "gave no result"};
  } catch (const std::exception&) {  // a length that no list can have
    ending = {Ending::Kind::failed, "wrote outside its own memory: is an index out of range?", ending.task};
  }
  return ending;
}

Ending run_program_apart(const Limits& limits, std::vector<std::string> words) {
  std::vector<char*> pointers(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();
  return run_apart(limits, [&](const Post&) {
    const itimerval never{};
    setitimer(ITIMER_PROF, &never, nullptr);  // it would outlast the handler
    execvp(pointers[0], pointers.data());
    throw Error(fmt::format("cannot start {}: {}", words[0], std::generic_category().message(errno)));
  });
}

void forget_printed() { std::fputc(forget_mark, stdout); }

// Relaxed, since this runs several times for each pixel.
Calling::Calling(int task) : outer_(shared->task), exceptions_(std::uncaught_exceptions()) {
  if (outer_ == 0) shared->calls.store(shared->calls + 1, std::memory_order_relaxed);
  shared->task.store(task, std::memory_order_relaxed);
}

// An exception leaves the blame with the task that threw it.
Calling::~Calling() {
  if (std::uncaught_exceptions() == exceptions_) shared->task.store(outer_, std::memory_order_relaxed);
}

}  // namespace scanlight::exercises

#endif
