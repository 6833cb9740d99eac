#pragma once

#include "viewer/launch.h"
#include "viewer/session/setup.h"

namespace scanlight::viewer {

// Builds the student's kit, and sets it beside our renderer. With no INPUT, the scene is that of the task
// which was last saved. Throws Error if the folder is no kit, or if nothing can be built here.
Setup exercise_setup(const Launch& launch);

}  // namespace scanlight::viewer
