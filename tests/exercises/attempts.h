// Solutions as students write them. They are compiled with the tests, and checked as a built task is.
#pragma once

#include "tests/support/catch.h"
#include "tools/exercises/check.h"

// What a student who is set the task would be told.
inline scanlight::GradedItem checked(const std::string& task, const kit::table::Functions& functions) {
  using scanlight::exercises::BuiltTask;
  return check_task(BuiltTask{.task = scanlight::exercises::tasks_named({task}).front(),
                              .state = BuiltTask::State::built,
                              .load = [&] { return functions; }},
                    false);
}

inline void passes(const std::string& task, const kit::table::Functions& functions) {
  const scanlight::GradedItem item = checked(task, functions);
  INFO(task << ": " << item.feedback);
  CHECK(item.passed());
}

// It is told its input, both answers, and a cause that has these words.
inline void fails(const std::string& task, const kit::table::Functions& functions, const std::string& cause) {
  const scanlight::GradedItem item = checked(task, functions);
  INFO(task << " should say '" << cause << "': " << item.feedback);
  CHECK(item.verdict == "wrong");
  CHECK(item.score == 0);
  CHECK((contains(item.feedback, "  yours  ") && contains(item.feedback, "  expected  ")));
  CHECK(item.feedback.find(cause, item.feedback.find("Likely cause: ")) != std::string::npos);
}

// A solution is a template, which is right with Slip 0 and makes one mistake with each of 1, 2 and 3.
using Slip = int;
