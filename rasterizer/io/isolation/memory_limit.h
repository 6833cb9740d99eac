// POSIX only.
#pragma once

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <fstream>

namespace scanlight {

// From now on this process can take only so much more. It does nothing where there is no /proc.
inline void limit_further_memory(std::uint64_t bytes) {
  std::uint64_t pages_in_use = 0;
  rlimit limit{};
  if (!(std::ifstream("/proc/self/statm") >> pages_in_use) || getrlimit(RLIMIT_AS, &limit) != 0) return;
  limit.rlim_cur = std::min<std::uint64_t>(limit.rlim_cur, pages_in_use * sysconf(_SC_PAGESIZE) + bytes);
  setrlimit(RLIMIT_AS, &limit);
}

}  // namespace scanlight
