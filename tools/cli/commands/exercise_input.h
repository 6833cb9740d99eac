// --exercise, for the commands that can draw with a student's functions.
#pragma once

#include "tools/cli/command.h"
#include "tools/exercises/drawing.h"

namespace scanlight::cli {

Option exercise_option();
void check_exercise_option(const Arguments& arguments);

// Builds the kit, if --exercise names one, and warns of the tasks that do not compile.
std::optional<exercises::Pipeline> open_exercise(const Arguments& arguments);

}  // namespace scanlight::cli
