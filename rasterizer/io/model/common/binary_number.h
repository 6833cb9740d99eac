// The number types that PLY, STL and glTF store, in either byte order.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

namespace scanlight {

enum class NumberType { int8, uint8, int16, uint16, int32, uint32, float32, float64 };

constexpr std::size_t size_in_bytes(NumberType type) {
  return std::array<std::size_t, 8>{1, 1, 2, 2, 4, 4, 4, 8}[static_cast<std::size_t>(type)];
}

constexpr bool is_integer(NumberType type) { return type < NumberType::float32; }

template <class Number>
Number number_at(const char* bytes, std::endian order = std::endian::little) {
  std::array<char, sizeof(Number)> copy{};
  std::copy_n(bytes, copy.size(), copy.begin());
  if (order != std::endian::native) std::reverse(copy.begin(), copy.end());
  return std::bit_cast<Number>(copy);
}

// A double holds every one of the types exactly.
inline double number_at(const char* bytes, NumberType type, std::endian order = std::endian::little) {
  switch (type) {
    case NumberType::int8: return number_at<std::int8_t>(bytes, order);
    case NumberType::uint8: return number_at<std::uint8_t>(bytes, order);
    case NumberType::int16: return number_at<std::int16_t>(bytes, order);
    case NumberType::uint16: return number_at<std::uint16_t>(bytes, order);
    case NumberType::int32: return number_at<std::int32_t>(bytes, order);
    case NumberType::uint32: return number_at<std::uint32_t>(bytes, order);
    case NumberType::float32: return number_at<float>(bytes, order);
    case NumberType::float64: break;
  }
  return number_at<double>(bytes, order);
}

}  // namespace scanlight
