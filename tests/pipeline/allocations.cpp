// Replaces operator new with one that counts.
#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <new>

#include "rasterizer/base/inline.h"
#include "tests/pipeline/support.h"

namespace {

std::atomic<long> allocation_count = 0;

void* counted(void* memory) {
  ++allocation_count;
  return memory ? memory : throw std::bad_alloc();
}

}  // namespace

long scanlight::test::allocations() { return allocation_count; }

SCANLIGHT_APART void* operator new(std::size_t size) {
  return counted(std::malloc(std::max<std::size_t>(size, 1)));
}
SCANLIGHT_APART void* operator new(std::size_t size, const std::nothrow_t&) noexcept {
  return std::malloc(size);
}
SCANLIGHT_APART void operator delete(void* memory) noexcept { std::free(memory); }
SCANLIGHT_APART void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }

#ifndef _WIN32
SCANLIGHT_APART void* operator new(std::size_t size, std::align_val_t alignment) {
  const auto step = static_cast<std::size_t>(alignment);
  return counted(std::aligned_alloc(step, (size / step + 1) * step));
}
SCANLIGHT_APART void operator delete(void* memory, std::align_val_t) noexcept { std::free(memory); }
SCANLIGHT_APART void operator delete(void* memory, std::size_t, std::align_val_t) noexcept {
  std::free(memory);
}
#endif
