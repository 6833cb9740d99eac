// The folder that reading is confined to, for files that come from other people.
#pragma once

#include <filesystem>
#include <vector>

namespace scanlight {

class Root {
 public:
  Root() = default;  // every file may be read

  // Throws Error unless `folder` is one.
  explicit Root(const std::filesystem::path& folder);

  // As it was given; empty if every file may be read.
  const std::filesystem::path& folder() const { return folder_; }

  // The same, but the files in `other` may be read too.
  Root with(const std::filesystem::path& other) const;

  // Whether the file lies inside, once every link on the way to it is followed.
  bool holds(const std::filesystem::path& file) const;

  // Throws Error unless it does.
  void check(const std::filesystem::path& file) const;

 private:
  std::filesystem::path folder_;
  std::vector<std::filesystem::path> real_folders_;
};

}  // namespace scanlight
