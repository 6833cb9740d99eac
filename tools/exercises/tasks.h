// The tasks of the kit. Each has a file in kit/, trials in trials/, and a place in plug_in.cpp.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rasterizer/io/scene/scene_document.h"

namespace scanlight::exercises {

struct Task {
  int number;
  std::string_view name;
  std::string_view title;
  std::vector<std::string_view> functions;

  std::vector<std::string_view> from_core;  // its solution begins with these functions of core/
  std::string_view solution;                // and ends with this file of solutions/, if any

  std::string_view scene;                    // the bundled one that shows it best,
  std::vector<std::vector<Override>> views;  // with each of these changes

  std::string file_name() const;  // "02_look_at.cpp"
  SceneDocument document(std::size_t view = 0) const;
};

std::span<const Task> all_tasks();

// From lists such as "1-7,bump" or "all", in the kit's order. Throws Error.
std::vector<const Task*> tasks_named(const std::vector<std::string>& lists);

}  // namespace scanlight::exercises
