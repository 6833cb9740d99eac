// Zip, 7z, RAR and tar, and single files under gzip, bzip2 or xz, through libarchive.
#pragma once

#include <functional>
#include <string>

#include "rasterizer/io/isolation/isolated.h"

namespace scanlight {

// How much more may be unpacked. Archives within an archive share one.
struct UnpackingRoom {
  std::uint64_t bytes;
  std::uint64_t files = 20'000;

  // 100 times the archive's size and 256 MiB more, up to 2 GiB.
  static UnpackingRoom for_archive_of(std::uint64_t size);

  // Makes room for one file of the archive `name`, or throws the Error that names the limit.
  void take(std::uint64_t size, const UnpackingRoom& at_first, const std::string& name);

  // For the process that unpacks.
  Allowance allowance() const {
    return {.seconds = 5 + bytes / 10'000'000, .bytes = (512 << 20) + 2 * bytes};
  }
};

// Calls visit(name, bytes) for each ordinary file, and never for a link. The names are as the archive has
// them, and may lead anywhere. Throws an Error that begins with `name`: before any call, if there is no room.
void for_each_in_archive(std::string_view archive, const std::string& name, UnpackingRoom& room,
                         const std::function<void(std::string, std::string)>& visit);

}  // namespace scanlight
