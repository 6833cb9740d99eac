#include "rasterizer/io/isolation/isolated.h"

#include <algorithm>
#include <future>
#include <stdexcept>
#include <thread>

#if defined(_WIN32)

#include "rasterizer/io/windows/system.h"

namespace scanlight {
namespace {

std::size_t run_in_child(const IsolatedJobs& jobs, std::size_t job, std::size_t step) {
  if (!windows::run_guarded(jobs.allowance.seconds, [&] { jobs.work(job); })) jobs.forget(job);
  return job + step;
}

}  // namespace
}  // namespace scanlight

// A fuzzer must see the crashes.
#elif defined(__EMSCRIPTEN__) || defined(FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION)

namespace scanlight {
namespace {

std::size_t run_in_child(const IsolatedJobs& jobs, std::size_t job, std::size_t step) {
  jobs.work(job);
  return job + step;
}

}  // namespace
}  // namespace scanlight

#else

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <mutex>

#include "rasterizer/io/isolation/memory_limit.h"

namespace scanlight {
namespace {

[[noreturn]] void work_and_exit(const IsolatedJobs& jobs, std::size_t job, std::size_t step,
                                int pipe_end) noexcept {
  for (const int fatal :
       {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGILL, SIGALRM, SIGPROF, SIGINT, SIGTERM, SIGPIPE})
    std::signal(fatal, SIG_DFL);
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  limit_further_memory(jobs.allowance.bytes);
  const int nowhere = open("/dev/null", O_WRONLY);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    if (stream != pipe_end) dup2(nowhere, stream);
  }

  std::FILE* pipe = fdopen(pipe_end, "wb");
  Wire wire(pipe, true);
  const auto seconds = static_cast<unsigned>(std::min<std::uint64_t>(jobs.allowance.seconds, 100'000));
  try {
    for (; pipe != nullptr && job < jobs.count; job += step) {
      itimerval processor_time{};
      processor_time.it_value.tv_sec = seconds;
      setitimer(ITIMER_PROF, &processor_time, nullptr);
      alarm(30 * seconds);  // in case it waits for a lock that another thread held at the fork
      jobs.work(job);
      jobs.carry(job, wire);
      std::fflush(pipe);
      jobs.forget(job);
    }
  } catch (...) {
    _exit(1);
  }
  _exit(0);
}

// A copy of this process that does every `step`th job from `first` on, and the pipe that it answers on.
class JobProcess {
 public:
  JobProcess(const IsolatedJobs& jobs, std::size_t first, std::size_t step) {
    // A sibling that inherited the writing end would keep the pipe open after a crash.
    static std::mutex forking;
    const std::scoped_lock lock(forking);
    int ends[2];
    if (pipe(ends) != 0) return;
    for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
#ifdef F_SETPIPE_SZ
    fcntl(ends[0], F_SETPIPE_SZ, 1 << 20);
#endif
    id_ = fork();
    if (id_ == 0) {
      close(ends[0]);
      work_and_exit(jobs, first, step, ends[1]);
    }
    close(ends[1]);
    if (id_ > 0) answers_ = fdopen(ends[0], "rb");
    if (answers_ == nullptr) close(ends[0]);
  }
  JobProcess(const JobProcess&) = delete;

  ~JobProcess() {
    if (id_ > 0 && waitpid(id_, nullptr, WNOHANG) == 0) {
      kill(id_, SIGKILL);
      while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
      }
    }
    if (answers_ != nullptr) std::fclose(answers_);
  }

  std::FILE* answers() const { return answers_; }  // null if no process could be made

 private:
  pid_t id_ = -1;
  std::FILE* answers_ = nullptr;
};

// A handler that interrupted a read would make a sound answer look broken.
class SignalsHeld {
 public:
  SignalsHeld() {
    sigset_t held;
    sigemptyset(&held);
    for (const int harmless : {SIGCHLD, SIGWINCH, SIGALRM, SIGPROF, SIGUSR1, SIGUSR2})
      sigaddset(&held, harmless);
    pthread_sigmask(SIG_BLOCK, &held, &before_);
  }
  SignalsHeld(const SignalsHeld&) = delete;
  ~SignalsHeld() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

// Goes on until a job crashes, and returns the job to come after that one.
std::size_t run_in_child(const IsolatedJobs& jobs, std::size_t job, std::size_t step) {
  const JobProcess child(jobs, job, step);
  if (child.answers() == nullptr) {
    jobs.work(job);
    return job + step;
  }
  const SignalsHeld quiet;
  Wire wire(child.answers(), false);
  try {
    for (; job < jobs.count; job += step) jobs.carry(job, wire);
    return job;
  } catch (const Wire::Broken&) {
    jobs.forget(job);
  } catch (const std::length_error&) {  // a length from a child whose memory is spoilt
    jobs.forget(job);
  }
  return job + step;
}

}  // namespace
}  // namespace scanlight

#endif

void scanlight::IsolatedJobs::run() const {
  if (count == 0) return;
  constexpr std::size_t most_lanes = 8;  // each holds a whole picture or mesh
  const std::size_t lanes =
      std::min({count, most_lanes, std::size_t{std::max(std::thread::hardware_concurrency(), 1U)}});
  const auto run_lane = [&](std::size_t job) {
    while (job < count) job = run_in_child(*this, job, lanes);
  };
  std::vector<std::future<void>> others;
  for (std::size_t lane = 1; lane < lanes; ++lane)
    others.push_back(std::async(std::launch::async | std::launch::deferred, run_lane, lane));
  run_lane(0);
  for (std::future<void>& other : others) other.get();
}
