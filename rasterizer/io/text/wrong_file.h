#pragma once

#include <string>
#include <string_view>

namespace scanlight {

bool is_archive(std::string_view start);

// Throws an Error if a file that begins with `start` is what a failed download leaves in place of a
// model or an image: nothing, a web page, a Git LFS pointer or an archive.
void refuse_failed_download(std::string_view start, std::string_view name);

// The cause of a refusal by a build without the library that the CMake option SCANLIGHT_<option> brings.
std::string left_out_of_build(std::string_view things, std::string_view option);

}  // namespace scanlight
