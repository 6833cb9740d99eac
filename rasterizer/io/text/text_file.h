// Files and their names, as people save them.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "rasterizer/base/error.h"

namespace scanlight {

std::filesystem::path path_from_utf8(std::string_view text);
std::string path_to_utf8(const std::filesystem::path& path);

// Throws an Error that says why, unless `path` is an ordinary file.
std::uintmax_t size_of_file(const std::filesystem::path& path);

// The file's bytes, or only the first `most`. Throws an Error that says why the file cannot be read.
std::string read_bytes(const std::filesystem::path& path, std::size_t most = std::string::npos);

// Text as UTF-8, with no byte-order mark and with "\n" for every kind of line ending. It may come as
// UTF-8, UTF-16 or UTF-32; anything else is taken for Windows-1252, with a warning that begins with `name`.
std::string decode_text(std::string bytes, std::string_view name, Warnings& warnings);
std::string read_text(const std::filesystem::path& path, Warnings& warnings);

}  // namespace scanlight
