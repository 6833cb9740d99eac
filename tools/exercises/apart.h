// A student's code may crash, loop or take all memory, so it runs in a copy of this process, and so does the
// compiler. That guards against accidents. It is no sandbox: the copy can do all that the user can.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <string>

#include "rasterizer/io/isolation/wire.h"

namespace scanlight::exercises {

struct Limits {
  int seconds = 0;          // of processor time in all; 0 for any
  std::uint64_t bytes = 0;  // of further memory; held to only on Linux
  const std::atomic<bool>* cancel = nullptr;
};

struct Ending {
  enum class Kind { done, failed, cancelled };

  Kind kind = Kind::done;
  std::string how{};      // "never finished: is there a loop that does not end?"
  int task = 0;           // the one whose code was running then; 0 if none was
  std::string printed{};  // the start of it, since the last forget_printed()
};

// Where `carry` sends to in the copy. The last message is the one that arrives.
using Post = std::function<void()>;

// Runs `work` in a copy. Each post() there calls `carry` to send some values. Afterwards `carry` is called
// here, to receive them. An Error that `work` throws is thrown here. POSIX only: elsewhere it throws Error.
Ending run_apart(const Limits& limits, const std::function<void(const Post&)>& work,
                 const std::function<void(Wire&)>& carry = {});

// Runs a program. It is `done` if its exit status is 0.
Ending run_program_apart(const Limits& limits, std::vector<std::string> words);

void forget_printed();

// For the length of one call into a task's code, in a copy. A call that takes a second or two is a loop.
class Calling {
 public:
  explicit Calling(int task);
  Calling(const Calling&) = delete;
  ~Calling();

 private:
  int outer_;
  int exceptions_;
};

}  // namespace scanlight::exercises
