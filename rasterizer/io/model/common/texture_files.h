#pragma once

#include <filesystem>
#include <map>
#include <string_view>
#include <vector>

#include "rasterizer/base/error.h"
#include "rasterizer/io/text/root.h"
#include "rasterizer/scene/material.h"

namespace scanlight {

// Reads the images that materials refer to, each of them once.
class TextureFiles {
 public:
  // Guesses and failures go to `warnings`, and the name of each file read goes to `files`.
  TextureFiles(Root root, Warnings& warnings, std::vector<std::filesystem::path>& files)
      : root_(std::move(root)), warnings_(warnings), files_(files) {}

  const Root& root() const { return root_; }

  // The map of an image in or near `folder`. One that is missing or unreadable gives an absent map and
  // one warning, which begins with `where`. One that is past the size limit or outside the root is refused.
  Map load(const std::filesystem::path& folder, std::string_view reference, std::string_view where);

  // The same for an image that is part of the model's own file.
  Map decode(std::string_view bytes, const std::string& name, std::string_view where);

 private:
  Root root_;
  Warnings& warnings_;
  std::vector<std::filesystem::path>& files_;
  std::map<std::filesystem::path, Map> by_reference_;
  std::map<std::filesystem::path, Map> by_file_;
  std::size_t guess_count_ = 0;    // of names that were not found as written
  std::size_t guess_warning_ = 0;  // the one warning that tells of them
};

}  // namespace scanlight
