#pragma once

#include "rasterizer/inspect/explain/explain.h"
#include "tools/exercises/drawing.h"

namespace scanlight::exercises {

struct PixelByTask {
  const Task* task;  // null for all of them together
  Rgba8 color;
  int triangle;  // -1 for the background
  bool differs;  // from ours
};

// What all the student's tasks make of the pixel, and then each with ours for the rest. This is put at the
// head of the explanation, whose other numbers stay ours: they are what the student's should be.
std::vector<PixelByTask> explain_by_task(Pipeline& pipeline, const Scene& scene, Explanation& explanation);

}  // namespace scanlight::exercises
