// A student's kit, as last built. The first pane is drawn with it. Only the window has one: see viewer/kit.h.
#pragma once

#include "rasterizer/inspect/explain/explain.h"
#include "rasterizer/io/scene/scene_document.h"

namespace scanlight::viewer {

// Draws with a student's tasks, less those that have crashed so far.
class StudentRenderer {
 public:
  virtual ~StudentRenderer() = default;

  virtual void render(const Scene& scene, Frame& frame, const std::atomic<bool>& cancel) = 0;
  virtual void add_tasks_to(Explanation& explanation, const Scene& scene) = 0;
  virtual std::string last_fault() const = 0;
};

// Never changes once made, so the threads share it. Tasks count from 1.
class Exercise {
 public:
  virtual ~Exercise() = default;

  // The first task whose file, or a header of it, was saved since; 0 if there is none.
  virtual int saved_task() const = 0;

  // The same build, with the saves so far taken as seen.
  virtual std::shared_ptr<const Exercise> as_seen() const = 0;

  // Throws Error if nothing can be built here.
  virtual std::shared_ptr<const Exercise> rebuilt() const = 0;

  // The scene that shows a task best, with the flags that were typed.
  virtual SceneDocument scene_of(int task) const = 0;

  // The scene with the nearest settings that a student's tasks can draw.
  virtual Scene within_reach(const Scene& scene, Warnings& warnings) const = 0;

  virtual std::unique_ptr<StudentRenderer> renderer() const = 0;
};

}  // namespace scanlight::viewer
