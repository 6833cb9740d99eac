// A student's kit, as last built. The first pane is drawn with it.
#pragma once

#include <map>

#include "rasterizer/io/scene/assets.h"
#include "tools/exercises/drawing.h"

namespace scanlight::viewer {

// Never changes once made, so the threads share it.
struct Exercise {
  // Builds it. Throws Error if the folder is no kit, or if nothing can be built here.
  Exercise(std::filesystem::path kit, std::vector<Override> typed);

  // The first task whose file, or a header of it, was saved since; null if there is none.
  const exercises::Task* saved_task() const;

  // The same build, with the saves so far taken as seen.
  std::shared_ptr<const Exercise> as_seen() const;

  // The one that the student is at: the last to be saved of those that are started.
  const exercises::Task& latest_task() const;

  // The scene that shows a task best, with the flags that were typed.
  SceneDocument scene_of(const exercises::Task& task) const;

  std::filesystem::path folder;
  std::vector<Override> flags;
  std::map<const exercises::Task*, std::map<std::filesystem::path, FileStamp>>
      stamps;  // from before the build
  exercises::Pipeline pipeline;
};

}  // namespace scanlight::viewer
