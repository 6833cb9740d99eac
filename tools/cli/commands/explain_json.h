#pragma once

#include "rasterizer/inspect/explain/explain.h"
#include "tools/cli/terminal/json.h"

namespace scanlight::cli {

// docs/inspecting.md lists the keys.
Json explanation_json(const Explanation& explanation);

}  // namespace scanlight::cli
