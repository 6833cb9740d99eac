#include "rasterizer/io/text/root.h"

#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/io/text/text_file.h"
#include "rasterizer/io/windows/system.h"

namespace scanlight {
namespace {

// With no link or ".." left in it; empty if the system cannot tell, as in a loop of links.
std::filesystem::path real_path(const std::filesystem::path& path) {
#ifdef _WIN32
  return windows::real_path(path);  // MinGW's canonical() follows no link
#else
  std::error_code error;
  const std::filesystem::path whole = std::filesystem::absolute(path, error);
  // The first pass makes "missing/../link" into "link", and only the second follows that.
  return std::filesystem::weakly_canonical(std::filesystem::weakly_canonical(whole, error), error);
#endif
}

// Empty if it is not there.
std::filesystem::path real_folder(const std::filesystem::path& folder) {
  std::error_code error;
  return std::filesystem::exists(folder, error) ? real_path(folder) : std::filesystem::path();
}

}  // namespace

Root::Root(const std::filesystem::path& folder) : folder_(folder) {
  std::error_code error;
  real_folders_.push_back(real_folder(folder));
  if (real_folders_[0].empty() || !std::filesystem::is_directory(folder, error))
    throw Error(fmt::format("the root '{}' is not a folder", path_to_utf8(folder)));
}

Root Root::with(const std::filesystem::path& other) const {
  if (folder_.empty()) return *this;
  Root wider = *this;
  const std::filesystem::path real = real_folder(other);
  if (!real.empty() && std::ranges::count(real_folders_, real) == 0) wider.real_folders_.push_back(real);
  return wider;
}

bool Root::holds(const std::filesystem::path& file) const {
  if (folder_.empty()) return true;
  const std::filesystem::path real = real_path(file);
  return std::ranges::any_of(real_folders_, [&](const std::filesystem::path& folder) {
    return std::mismatch(folder.begin(), folder.end(), real.begin(), real.end()).first == folder.end();
  });
}

void Root::check(const std::filesystem::path& file) const {
  if (holds(file)) return;
  throw Error(fmt::format("{} is not read: it leads outside the root, {}", path_to_utf8(file),
                          path_to_utf8(folder_)));
}

}  // namespace scanlight
