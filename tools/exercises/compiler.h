// From a task's file to a library that can be loaded. What is built is kept in the user's cache folder.
#pragma once

#include <filesystem>
#include <set>

#include "tools/exercises/apart.h"
#include "tools/exercises/functions.h"
#include "tools/exercises/tasks.h"

namespace scanlight::exercises {

using kit::table::Functions;

struct BuiltTask {
  enum class State { missing, untouched, broken, built };

  const Task* task = nullptr;
  State state = State::missing;
  std::string messages{};  // the compiler's errors, or its warnings

  std::function<Functions()> load{};

  // Loading runs the student's code, so call it only under run_apart().
  Functions functions() const {
    const Calling calling(task->number);
    return load();
  }
};

// With the compiler that CXX names, or else the system's, and the flags of CXXFLAGS. A task that is as the
// kit gave it, or as it was last built, takes no time. Throws Error if no task could be built here.
std::vector<BuiltTask> build_tasks(const std::filesystem::path& folder,
                                   const std::vector<const Task*>& tasks);

// A task's file and the student's own headers that it includes.
std::set<std::filesystem::path> sources_of(const std::filesystem::path& file);

// As much of what a compiler or a task printed as is worth showing.
std::string first_lines(const std::string& messages);

// Does the work that all tasks share, which otherwise the first build would wait for. Throws Error.
void warm_compiler();

}  // namespace scanlight::exercises
