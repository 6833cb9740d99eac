#pragma once

#include <filesystem>
#include <string>

#include "rasterizer/base/error.h"

namespace scanlight::cli {

// Reads a table with a wavelength and a share on each line, and gives it as "reflectance(...)".
std::string reflectance_in(const std::filesystem::path& path, Warnings& warnings);

}  // namespace scanlight::cli
