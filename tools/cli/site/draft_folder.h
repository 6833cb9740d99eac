// Several files and folders that appear together or not at all.
#pragma once

#include <filesystem>

namespace scanlight::cli {

// What is written under path() takes the place of the same names in `folder`, at commit(). The folder's other
// entries stay, such as .git. These throw std::filesystem::filesystem_error.
class DraftFolder {
 public:
  explicit DraftFolder(std::filesystem::path folder);
  DraftFolder(const DraftFolder&) = delete;
  DraftFolder& operator=(const DraftFolder&) = delete;
  ~DraftFolder();

  std::filesystem::path path() const { return scratch_ / "new"; }

  // Also removes the entry `outdated`, if the draft has nothing to put in its place.
  void commit(const std::filesystem::path& outdated);

 private:
  std::filesystem::path folder_, scratch_;
};

}  // namespace scanlight::cli
