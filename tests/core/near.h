// Every expected value in this folder was worked by hand.
#pragma once

#include <ostream>

#include "rasterizer/base/math.h"
#include "tests/support/catch.h"

namespace scanlight::core {

// CHECK(found == near(1, 2, 3)) compares each component, and prints both sides.
struct Near {
  dvec4 value;
};

inline Near near(double x, double y = 0, double z = 0, double w = 0) { return {{x, y, z, w}}; }

inline bool operator==(double found, const Near& wanted) { return std::abs(found - wanted.value.x) < 1e-5; }

template <int Length, class Number>
bool operator==(const glm::vec<Length, Number>& found, const Near& wanted) {
  for (int i = 0; i < Length; ++i) {
    if (found[i] != near(wanted.value[i])) return false;
  }
  return true;
}

inline std::ostream& operator<<(std::ostream& stream, const Near& wanted) {
  return stream << "near " << wanted.value.x << ' ' << wanted.value.y << ' ' << wanted.value.z << ' '
                << wanted.value.w;
}

}  // namespace scanlight::core

template <int Length, class Number>
struct Catch::StringMaker<glm::vec<Length, Number>> {
  static std::string convert(const glm::vec<Length, Number>& vector) {
    std::string text;
    for (int i = 0; i < Length; ++i) text += std::to_string(vector[i]) + ' ';
    return text;
  }
};
