#include "rasterizer/io/scene/assets.h"

#include <algorithm>

#include "rasterizer/io/windows/system.h"

namespace scanlight {

FileStamp FileStamp::of(const std::filesystem::path& file) {
  std::error_code ignored;
#ifdef _WIN32
  return {windows::time_of_change(file), std::filesystem::file_size(file, ignored)};
#else
  return {std::filesystem::last_write_time(file, ignored), std::filesystem::file_size(file, ignored)};
#endif
}

bool LoadLog::is_stale() const {
  return std::ranges::any_of(files,
                             [](const auto& file) { return FileStamp::of(file.first) != file.second; });
}

void LoadLog::add(const LoadLog& other) {
  warnings.add(other.warnings.all());
  files.insert(other.files.begin(), other.files.end());
}

std::shared_ptr<const void> Assets::get_any(
    const std::string& key, LoadLog& log, const std::function<std::shared_ptr<const void>(LoadLog&)>& make) {
  std::unique_lock lock(mutex_);
  auto found = assets_.find(key);
  if (found == assets_.end()) {
    lock.unlock();  // a slow file must not hold up other threads
    Asset made;
    try {
      made.value = make(made.log);
    } catch (...) {
      log.add(made.log);
      throw;
    }
    lock.lock();
    found = assets_.try_emplace(key, std::move(made)).first;
  }
  found->second.last_used = builds_;
  log.add(found->second.log);
  return found->second.value;
}

std::shared_ptr<Assets> Assets::unchanged() const {
  auto kept = std::make_shared<Assets>();
  const std::scoped_lock lock(mutex_);
  kept->builds_ = builds_;
  for (const auto& asset : assets_) {
    if (!asset.second.log.is_stale()) kept->assets_.insert(asset);
  }
  return kept;
}

void Assets::sweep() {
  constexpr std::uint64_t recent_builds = 8;
  const std::scoped_lock lock(mutex_);
  ++builds_;
  std::erase_if(assets_, [&](const auto& named) {
    const Asset& asset = named.second;
    return asset.log.files.empty() && asset.value.use_count() == 1 &&
           asset.last_used + recent_builds < builds_;
  });
}

}  // namespace scanlight
