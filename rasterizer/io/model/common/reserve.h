#pragma once

#include <cstddef>
#include <vector>

namespace scanlight {

// Asks the system to back this memory with large pages, where it has them.
void prefer_large_pages(void* start, std::size_t bytes);

// First touching fresh memory, 4 KiB at a time, takes as long as parsing the numbers that go into it.
// Room that is reserved and never touched costs next to nothing.
template <class Value>
void reserve_large(std::vector<Value>& values, std::size_t count) {
  values.reserve(count);
  prefer_large_pages(values.data(), values.capacity() * sizeof(Value));
}

}  // namespace scanlight
