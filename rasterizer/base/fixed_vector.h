#pragma once

#include <array>
#include <cstddef>

namespace scanlight {

// A short list that allocates nothing. What does not fit is left out, so choose room for all.
template <class Item, std::size_t Room>
class FixedVector {
 public:
  void push_back(const Item& item) {
    if (size_ < Room) items_[size_++] = item;
  }

  void clear() { size_ = 0; }
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  const Item& operator[](std::size_t index) const { return items_[index]; }
  Item* begin() { return items_.data(); }
  Item* end() { return items_.data() + size_; }
  const Item* begin() const { return items_.data(); }
  const Item* end() const { return items_.data() + size_; }

 private:
  std::array<Item, Room> items_;
  std::size_t size_ = 0;
};

}  // namespace scanlight
