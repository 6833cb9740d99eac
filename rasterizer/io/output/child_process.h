#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace scanlight {

// Looks along the PATH.
std::optional<std::filesystem::path> find_program(std::string_view name);

// Another program, fed through its standard input. No shell reads the arguments, so they may hold anything.
// It is killed if it still runs when this object goes.
class ChildProcess {
 public:
  struct Outcome {
    bool succeeded = false;
    std::string output;  // the start of what it printed
  };

  ChildProcess(const std::filesystem::path& program, std::vector<std::string> arguments);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  // False once the program has stopped reading.
  bool send(std::string_view bytes);

  // Ends its input and waits for it.
  Outcome wait();

 private:
  using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

  std::string printed();

  File input_{nullptr, std::fclose};
  File log_{nullptr, std::fclose};
  int id_ = 0;
};

}  // namespace scanlight
