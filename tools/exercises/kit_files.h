// The text of a new kit.
#pragma once

#include <filesystem>

#include "tools/exercises/tasks.h"

namespace scanlight::exercises {

// A file of kit/, solutions/ or core/, or functions.h.
std::string_view carried_text(std::string_view name);

// Makes the folder if need be, and never replaces a task's file. Gives the tasks that it wrote.
// Throws Error, and then leaves no new file.
std::vector<const Task*> write_kit(const std::filesystem::path& folder, const std::vector<const Task*>& tasks,
                                   bool with_solutions);

// Those whose files are in the folder.
std::vector<const Task*> tasks_in_kit(const std::filesystem::path& folder);

}  // namespace scanlight::exercises
