#include "rasterizer/io/output/child_process.h"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <system_error>
#include <utility>

#include "rasterizer/base/error.h"
#include "rasterizer/io/text/text_file.h"

#ifndef _WIN32
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

extern char** environ;
#endif

namespace scanlight {

bool ChildProcess::send(std::string_view bytes) {
  return std::fwrite(bytes.data(), 1, bytes.size(), input_.get()) == bytes.size() &&
         std::fflush(input_.get()) == 0;
}

std::string ChildProcess::printed() {
  std::string output(1000, '\0');
  std::rewind(log_.get());
  output.resize(std::fread(output.data(), 1, output.size(), log_.get()));
  return output;
}

#ifndef _WIN32  // which has its own in io/windows/

std::optional<std::filesystem::path> find_program(std::string_view name) {
  const char* variable = std::getenv("PATH");
  for (std::string_view folders = variable ? variable : "/usr/bin:/bin"; !folders.empty();) {
    const std::size_t end = std::min(folders.find(':'), folders.size());
    std::filesystem::path program = std::filesystem::path(folders.substr(0, end)) / name;
    std::error_code ignored;
    if (std::filesystem::is_regular_file(program, ignored) && access(program.c_str(), X_OK) == 0)
      return program;
    folders.remove_prefix(std::min(end + 1, folders.size()));
  }
  return std::nullopt;
}

ChildProcess::ChildProcess(const std::filesystem::path& program, std::vector<std::string> arguments) {
  const auto cannot_start = [&](int cause) {
    return Error(
        fmt::format("cannot start {}: {}", path_to_utf8(program), std::generic_category().message(cause)));
  };

  // What it prints goes to a file, which unlike a pipe cannot fill up and stall it.
  log_.reset(std::tmpfile());
  int ends[2];
  if (!log_ || pipe(ends) != 0) throw cannot_start(errno);
  // A child that inherited the writing end would never see its input finish.
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  input_.reset(fdopen(ends[1], "wb"));

  arguments.insert(arguments.begin(), program.string());
  std::vector<char*> words(arguments.size() + 1, nullptr);
  std::transform(arguments.begin(), arguments.end(), words.begin(),
                 [](std::string& word) { return word.data(); });

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[0], STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(log_.get()), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(log_.get()), STDERR_FILENO);
  const int failure = posix_spawn(&id_, program.c_str(), &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(ends[0]);
  if (failure != 0) throw cannot_start(failure);
}

ChildProcess::~ChildProcess() {
  if (id_ == 0) return;
  kill(id_, SIGKILL);
  wait();
}

ChildProcess::Outcome ChildProcess::wait() {
  input_.reset();
  int status = -1;
  while (waitpid(id_, &status, 0) < 0 && errno == EINTR) continue;
  id_ = 0;
  return {WIFEXITED(status) && WEXITSTATUS(status) == 0, printed()};
}

#endif

}  // namespace scanlight
