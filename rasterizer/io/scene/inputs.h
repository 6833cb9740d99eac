#pragma once

#include "rasterizer/io/scene/assets.h"
#include "rasterizer/io/scene/description.h"

namespace scanlight {

// What the command line's inputs describe: one scene file or bundled scene, or any number of model files.
Description describe_inputs(const std::vector<std::string>& inputs, const Root& root, Assets& assets,
                            LoadLog& log);

// Lessons are TOML files too, and are told from scenes by their pages.
bool is_lesson_text(const std::string& text);

}  // namespace scanlight
