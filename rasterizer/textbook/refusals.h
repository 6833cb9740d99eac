#pragma once

#include "rasterizer/plan/frame_plan.h"

namespace scanlight::textbook {

// The textbook renderer covers a first course. This throws Error, naming all in a scene that goes beyond one.
void refuse_the_rest(const FramePlan& plan);

}  // namespace scanlight::textbook
