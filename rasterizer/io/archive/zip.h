// Zip files for a build without libarchive, such as the browser's: stored or deflated, as nearly all are.
#pragma once

#include "rasterizer/io/archive/archive.h"

namespace scanlight {

// As for_each_in_archive.
void for_each_in_zip(std::string_view archive, const std::string& name, UnpackingRoom& room,
                     const std::function<void(std::string, std::string)>& visit);

}  // namespace scanlight
