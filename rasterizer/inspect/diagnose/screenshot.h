// Finding the rendered picture in a screenshot of its window.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "rasterizer/inspect/diagnose/likeness.h"
#include "rasterizer/scene/scene.h"

namespace scanlight {

// A picture as it was handed in.
struct StudentPicture {
  Image image{};
  Compression compression = Compression::lossless;
  std::vector<std::string> habits{};  // "window-frame", "enlarged"
};

// Throws Error.
StudentPicture read_student_picture(const std::filesystem::path& path);

// Takes off a frame around the scene's size, and undoes an enlargement. A picture that was simply drawn at
// another size stays as it is.
StudentPicture without_window(StudentPicture picture, const Scene& scene);

}  // namespace scanlight
