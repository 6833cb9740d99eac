// Where a task's functions go in the textbook renderer.
#pragma once

#include "rasterizer/scene/scene.h"
#include "rasterizer/textbook/stages.h"
#include "tools/exercises/functions.h"
#include "tools/exercises/tasks.h"

namespace scanlight::exercises {

// Puts those of `theirs` that are written into the table. Two stages come before the table, and change the
// scene instead: the model matrix and the vertex normals. Call it only under run_apart().
void plug_in(const kit::table::Functions& theirs, const Task& task, textbook::Stages& stages, Scene& scene);

}  // namespace scanlight::exercises
