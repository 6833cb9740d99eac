#include "viewer/session/exercise.h"

#include <algorithm>

#include "tools/exercises/kit_files.h"

namespace scanlight::viewer {
namespace {

// Of every task, so that one which is added later is seen too.
decltype(Exercise::stamps) stamps_in(const std::filesystem::path& folder) {
  decltype(Exercise::stamps) stamps;
  for (const exercises::Task& task : exercises::all_tasks()) {
    const std::filesystem::path file = (folder / task.file_name()).lexically_normal();
    stamps[&task][file] = FileStamp::of(file);
    for (const auto& header : exercises::sources_of(file))
      stamps[&task].try_emplace(header, FileStamp::of(header));
  }
  return stamps;
}

}  // namespace

Exercise::Exercise(std::filesystem::path kit, std::vector<Override> typed)
    : folder(std::move(kit)), flags(std::move(typed)), stamps(stamps_in(folder)), pipeline(folder) {}

const exercises::Task* Exercise::saved_task() const {
  for (const auto& [task, files] : stamps) {
    for (const auto& [file, stamp] : files)
      if (const FileStamp now = FileStamp::of(file); now != stamp && now.exists()) return task;
  }
  return nullptr;
}

std::shared_ptr<const Exercise> Exercise::as_seen() const {
  auto seen = std::make_shared<Exercise>(*this);
  seen->stamps = stamps_in(folder);
  return seen;
}

const exercises::Task& Exercise::latest_task() const {
  const std::vector<const exercises::Task*> present = exercises::required_tasks_in(folder);
  return **std::ranges::max_element(present, {}, [&](const exercises::Task* task) {
    const FileStamp stamp = FileStamp::of(folder / task->file_name());
    const bool is_started = stamp.size != exercises::carried_text(task->file_name()).size();
    return is_started ? stamp.time : std::filesystem::file_time_type::min();
  });
}

SceneDocument Exercise::scene_of(const exercises::Task& task) const {
  SceneDocument document = task.document();
  for (const auto& [key, value] : flags) document.set(key, value);
  return document;
}

}  // namespace scanlight::viewer
