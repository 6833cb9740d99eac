#include "tools/cli/site/draft_folder.h"

#include <random>
#include <set>
#include <string>
#include <vector>

namespace scanlight::cli {

namespace fs = std::filesystem;

DraftFolder::DraftFolder(fs::path folder) : folder_(std::move(folder)) {
  // On the same disk, so that renaming is all that is left to do.
  const fs::path home = fs::exists(folder_) ? folder_ : folder_.parent_path();
  do {
    scratch_ = home / (".scanlight-draft-" + std::to_string(std::random_device()()));
  } while (!fs::create_directory(scratch_));
  fs::create_directory(path());
}

DraftFolder::~DraftFolder() {
  std::error_code ignored;
  fs::remove_all(scratch_, ignored);
}

void DraftFolder::commit(const fs::path& outdated) {
  if (!fs::exists(folder_)) return fs::rename(path(), folder_);

  std::set<fs::path> names{outdated};
  for (const fs::directory_entry& entry : fs::directory_iterator(path()))
    names.insert(entry.path().filename());
  fs::create_directory(scratch_ / "old");
  std::vector<std::pair<fs::path, fs::path>> moved;
  const auto move_if_there = [&](const fs::path& from, const fs::path& to) {
    if (!fs::exists(fs::symlink_status(from))) return;
    fs::rename(from, to);
    moved.emplace_back(from, to);
  };
  try {
    for (const fs::path& name : names) {
      move_if_there(folder_ / name, scratch_ / "old" / name);
      move_if_there(path() / name, folder_ / name);
    }
  } catch (const fs::filesystem_error&) {
    std::error_code ignored;
    for (; !moved.empty(); moved.pop_back()) fs::rename(moved.back().second, moved.back().first, ignored);
    throw;
  }
}

}  // namespace scanlight::cli
