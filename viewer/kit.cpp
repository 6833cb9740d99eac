#include "viewer/kit.h"

#include <algorithm>

#include "rasterizer/io/scene/assets.h"
#include "rasterizer/io/text/text_file.h"
#include "tools/exercises/explain.h"
#include "tools/exercises/kit_files.h"
#include "viewer/session/exercise.h"

namespace scanlight::viewer {
namespace {

using TaskStamps = std::map<int, std::map<std::filesystem::path, FileStamp>>;

// Of every task, so that one which is added later is seen too.
TaskStamps stamps_in(const std::filesystem::path& folder) {
  TaskStamps stamps;
  for (const exercises::Task& task : exercises::all_tasks()) {
    const std::filesystem::path file = (folder / task.file_name()).lexically_normal();
    stamps[task.number][file] = FileStamp::of(file);
    for (const auto& header : exercises::sources_of(file))
      stamps[task.number].try_emplace(header, FileStamp::of(header));
  }
  return stamps;
}

// The one that the student is at: the last to be saved of those that are started.
const exercises::Task& latest_task(const std::filesystem::path& folder) {
  const std::vector<const exercises::Task*> present = exercises::required_tasks_in(folder);
  return **std::ranges::max_element(present, {}, [&](const exercises::Task* task) {
    const FileStamp stamp = FileStamp::of(folder / task->file_name());
    const bool is_started = stamp.size != exercises::carried_text(task->file_name()).size();
    return is_started ? stamp.time : std::filesystem::file_time_type::min();
  });
}

class KitRenderer final : public StudentRenderer {
 public:
  explicit KitRenderer(exercises::Pipeline pipeline) : pipeline_(std::move(pipeline)) {}

  void render(const Scene& scene, Frame& frame, const std::atomic<bool>& cancel) override {
    pipeline_.draw(scene, {.cancel = &cancel}, frame);
  }

  void add_tasks_to(Explanation& explanation, const Scene& scene) override {
    exercises::explain_by_task(pipeline_, scene, explanation);
  }

  std::string last_fault() const override {
    return pipeline_.faults().empty() ? "" : pipeline_.faults().back();
  }

 private:
  exercises::Pipeline pipeline_;
};

class Kit final : public Exercise {
 public:
  Kit(std::filesystem::path folder, std::vector<Override> flags)
      : folder_(std::move(folder)),
        flags_(std::move(flags)),
        stamps_(stamps_in(folder_)),
        pipeline_(folder_) {}

  int saved_task() const override {
    for (const auto& [task, files] : stamps_) {
      for (const auto& [file, stamp] : files)
        if (const FileStamp now = FileStamp::of(file); now != stamp && now.exists()) return task;
    }
    return 0;
  }

  std::shared_ptr<const Exercise> as_seen() const override {
    auto seen = std::make_shared<Kit>(*this);
    seen->stamps_ = stamps_in(folder_);
    return seen;
  }

  std::shared_ptr<const Exercise> rebuilt() const override { return std::make_shared<Kit>(folder_, flags_); }

  SceneDocument scene_of(int task) const override {
    SceneDocument document = exercises::all_tasks()[task - 1].document();
    for (const auto& [key, value] : flags_) document.set(key, value);
    return document;
  }

  Scene within_reach(const Scene& scene, Warnings& warnings) const override {
    return exercises::within_textbook(scene, warnings);
  }

  std::unique_ptr<StudentRenderer> renderer() const override {
    return std::make_unique<KitRenderer>(pipeline_);
  }

 private:
  std::filesystem::path folder_;
  std::vector<Override> flags_;
  TaskStamps stamps_;  // from before the build
  exercises::Pipeline pipeline_;
};

}  // namespace

Setup exercise_setup(const Launch& launch) {
  const std::filesystem::path folder = path_from_utf8(launch.exercise);
  const auto kit = std::make_shared<const Kit>(folder, launch.changes);
  exercises::warm_compiler();
  const exercises::Task& task = latest_task(folder);
  return {.document = launch.inputs.empty() ? task.document() : SceneDocument::open(launch.inputs),
          .panes = {{}, {}},
          .exercise = kit,
          .shown_task = launch.inputs.empty() ? task.number : 0};
}

}  // namespace scanlight::viewer
