#pragma once

#include "rasterizer/base/error.h"
#include "rasterizer/plan/frame_plan.h"

namespace scanlight::glsl {

// For a scene with GLSL shaders: the settings that they leave with nothing to show.
void warn_of_unshown(const FramePlan& plan, Warnings& warnings);

// Throws Error unless some shader has the variable that the setting `watch` names.
void check_watched(const FramePlan& plan);

}  // namespace scanlight::glsl
