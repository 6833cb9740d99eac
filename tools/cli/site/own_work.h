// A lecturer's own scenes and lessons, and the files that they read.
#pragma once

#include <filesystem>
#include <set>
#include <string>

#include "rasterizer/base/error.h"
#include "rasterizer/io/text/root.h"

namespace scanlight::cli {

struct OwnWork {
  bool is_lesson = false;
  std::string name{}, title{}, description{};
  std::filesystem::path file{};             // absolute, as are the next
  std::set<std::filesystem::path> files{};  // all that it reads, itself too, but for the bundled scenes'
};

// Opens a scene, a model, a shader or every page of a lesson. Throws Error if it cannot be shown.
OwnWork read_own_work(const std::filesystem::path& file, const Root& root, Warnings& warnings);

// The deepest folder that holds the files of them all.
std::filesystem::path folder_around(const std::vector<OwnWork>& works);

}  // namespace scanlight::cli
