#include "rasterizer/io/model/assimp/rehearsal.h"

#ifdef _WIN32

std::optional<std::string> scanlight::rehearse(const std::function<std::string()>&, unsigned) { return ""; }

#else

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

namespace scanlight {
namespace {

// The answer ends in a zero byte, which tells a whole answer from none.
[[noreturn]] void answer_and_exit(const std::function<std::string()>& attempt, unsigned seconds,
                                  int pipe_end) noexcept {
  for (const int fatal : {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGILL, SIGALRM, SIGINT, SIGTERM})
    std::signal(fatal, SIG_DFL);
  const rlimit no_core{0, 0};
  const rlimit processor_time{seconds, seconds};
  setrlimit(RLIMIT_CORE, &no_core);
  setrlimit(RLIMIT_CPU, &processor_time);
  alarm(30 * seconds);  // in case it waits for a lock that another thread held at the fork
  const int nowhere = open("/dev/null", O_WRONLY);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    if (stream != pipe_end) dup2(nowhere, stream);
  }

  const std::string answer = attempt().substr(0, 500);  // short enough to pass the pipe in one piece
  _exit(write(pipe_end, answer.c_str(), answer.size() + 1) < 0 ? 1 : 0);
}

}  // namespace

std::optional<std::string> rehearse(const std::function<std::string()>& attempt, unsigned seconds) {
  int ends[2];
  if (pipe(ends) != 0) return "";
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  const pid_t child = fork();
  if (child == 0) answer_and_exit(attempt, seconds, ends[1]);
  close(ends[1]);

  char answer[512] = {};
  ssize_t length = 0;
  do {
    length = read(ends[0], answer, sizeof answer - 1);
  } while (length < 0 && errno == EINTR);
  close(ends[0]);
  if (child < 0) return "";
  while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
  }
  return length > 0 ? std::optional<std::string>(answer) : std::nullopt;
}

}  // namespace scanlight

#endif
