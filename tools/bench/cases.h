#pragma once

#include <string>
#include <vector>

#include "rasterizer/base/error.h"
#include "rasterizer/scene/scene.h"
#include "tools/cli/parsing/arguments.h"

namespace scanlight::bench {

struct Case {
  std::string name;
  Scene shared;  // as --set and the settings' flags leave it
  Scene ours;    // with --ours on top
  Warnings warnings;
};

// One for each case. A folder stands for its scene files, and no INPUT at all for the benchmark scenes.
std::vector<std::string> list_inputs(const cli::Arguments& arguments);

Case load_case(const std::string& input, const cli::Arguments& arguments);

}  // namespace scanlight::bench
