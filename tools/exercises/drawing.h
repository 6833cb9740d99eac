// Pictures by a student's functions.
#pragma once

#include "rasterizer/pipeline/frame.h"
#include "tools/exercises/compiler.h"

namespace scanlight::exercises {

// The scene with the nearest settings that the textbook renderer has, and a warning that names the changes.
Scene within_textbook(Scene scene, Warnings& warnings);

struct DrawingOrder {
  std::vector<Buffer> buffers{};
  const std::atomic<bool>* cancel = nullptr;
  std::optional<ivec2> only_pixel{};  // the others may be left out
  int seconds = 0;                    // of processor time; 0 for any
};

// With the textbook renderer and these tasks, in a process of its own. Throws Error for the scene's faults.
Ending draw_apart(const Scene& scene, std::span<const BuiltTask> tasks, const DrawingOrder& order,
                  Frame& frame);

// A student's folder, built. Ours stand in for the tasks that are not written, or cannot run.
class Pipeline {
 public:
  // Throws Error if the folder is no kit, or if nothing can be built here.
  explicit Pipeline(const std::filesystem::path& folder);

  // Sets a task aside for good if it crashes. Throws Error for a scene that cannot be drawn.
  void draw(const Scene& scene, const DrawingOrder& order, Frame& frame);

  const std::vector<BuiltTask>& tasks() const { return tasks_; }  // those in use
  const Warnings& faults() const { return faults_; }              // of those set aside

 private:
  std::vector<BuiltTask> tasks_;
  Warnings faults_;
};

// Throws an Error that says how to make a kit, if the folder has no task.
std::vector<const Task*> required_tasks_in(const std::filesystem::path& folder);

}  // namespace scanlight::exercises
