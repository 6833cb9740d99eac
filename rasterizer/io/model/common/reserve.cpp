#include "rasterizer/io/model/common/reserve.h"

#include <memory>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace scanlight {

void prefer_large_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t page = 2 << 20;
  if (std::align(page, page, start, bytes)) madvise(start, bytes / page * page, MADV_HUGEPAGE);
#endif
}

}  // namespace scanlight
