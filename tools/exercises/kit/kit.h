// The types and helpers that every task has. Read it, but do not change it: scanlight builds with its own
// copy. Helpers of yours go in the task's file, or in a header of your own.
#ifndef SCANLIGHT_KIT_H
#define SCANLIGHT_KIT_H

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <functional>
#include <glm/glm.hpp>
#include <vector>

namespace kit {

// glm's vectors and matrices. The d is for double, and the i for int. dot, cross, length, normalize and mix
// come with them.
using glm::dmat3, glm::dmat4, glm::dvec2, glm::dvec3, glm::dvec4, glm::ivec2, glm::radians;
using std::abs, std::clamp, std::max, std::min;

// A function that still says `throw not_written;` is left to scanlight's own.
inline constexpr const char* not_written = "not written yet";

// glm lists a matrix by columns, so m[3][0] is column 3, row 0. This takes one as it is written on paper.
// If you leave out the fourth row, it is 0 0 0 1.
inline dmat4 from_rows(dvec4 x, dvec4 y, dvec4 z, dvec4 w = {0, 0, 0, 1}) {
  return glm::transpose(dmat4(x, y, z, w));
}

// Something that a triangle has at each of its corners: [0], [1] and [2].
template <class Value>
using Corners = std::array<Value, 3>;

// Task 5: a corner of a polygon that is being clipped.
struct ClipVertex {
  dvec4 position;  // in clip space
  dvec3 weights;   // where it lies on the whole triangle, whose first corner is (1, 0, 0)
};

// Tasks 6 and 7: the pixels of row y from `begin` up to, but not including, `end`.
struct Span {
  int y;
  int begin;
  int end;
};

// Tasks 11 and 12: a point to be lit.
struct Site {
  dvec3 position;
  dvec3 normal;
};

// Task 11. A colour is a dvec3 of red, green and blue.
struct Material {
  dvec3 emission, ambient, diffuse, specular;
  double shininess;
};

struct Lamp {
  dvec3 position;
  dvec3 diffuse, specular;
  dvec3 attenuation;  // constant, linear, quadratic
};

// Task 15: the directions on a surface in which u and v rise.
struct Tangents {
  dvec3 u, v;
};

// Functions that tasks 12, 13 and 15 are handed.
using Light = std::function<dvec3(Site site)>;
using Texel = std::function<dvec4(int x, int y)>;
using Height = std::function<double(dvec2 step)>;

// glm and the standard library will not mix an int with a double. These let 2 * v, v / 3 and max(x, 0) work.
template <class Number>
concept NotDouble = std::is_arithmetic_v<Number> && !std::is_same_v<Number, double>;

template <NotDouble Number, glm::length_t Length>
glm::vec<Length, double> operator*(Number a, const glm::vec<Length, double>& v) {
  return static_cast<double>(a) * v;
}
template <NotDouble Number, glm::length_t Length>
glm::vec<Length, double> operator*(const glm::vec<Length, double>& v, Number a) {
  return v * static_cast<double>(a);
}
template <NotDouble Number, glm::length_t Length>
glm::vec<Length, double> operator/(const glm::vec<Length, double>& v, Number a) {
  return v / static_cast<double>(a);
}
inline double min(double a, double b) { return std::min(a, b); }
inline double max(double a, double b) { return std::max(a, b); }
inline double clamp(double a, double low, double high) { return std::clamp(a, low, high); }

}  // namespace kit

#endif
