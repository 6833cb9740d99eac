#pragma once

#include "rasterizer/inspect/grade/report.h"
#include "tools/exercises/compiler.h"

namespace scanlight::exercises {

// Tries each of the task's functions, and then draws with them. The verdict is one of "right", "wrong",
// not_started, "unfinished", "missing", "does not compile" and "does not run".
GradedItem check_task(const BuiltTask& built, bool with_pictures);

}  // namespace scanlight::exercises
