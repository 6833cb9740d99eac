// Small sums on the page.
#pragma once

#include <cmath>
#include <vector>

#include "rasterizer/base/math.h"

namespace scanlight {

// The points curve(t) for t from 0 to 1.
template <class Curve>
std::vector<vec2> points_along(int pieces, const Curve& curve) {
  std::vector<vec2> points;
  points.reserve(pieces + 1);
  for (int i = 0; i <= pieces; ++i)
    points.push_back(curve(static_cast<float>(i) / static_cast<float>(pieces)));
  return points;
}

// Twice the signed area of the triangle that the two span.
template <class Number>
Number cross_of(glm::vec<2, Number> a, glm::vec<2, Number> b) {
  return a.x * b.y - a.y * b.x;
}

// The unit vector at an angle from straight up, clockwise on the page.
inline vec2 clock_hand(float radians) { return {std::sin(radians), -std::cos(radians)}; }

// 1, 2 or 5 times a power of ten, and no less than `least`.
inline float round_step(float least) {
  const float power = std::pow(10.0F, std::floor(std::log10(least)));
  for (const float factor : {1.0F, 2.0F, 5.0F})
    if (factor * power >= least) return factor * power;
  return 10 * power;
}

// Exact for small angles too, as the arc cosine is not.
inline float degrees_between(vec3 a, vec3 b) {
  return glm::degrees(std::atan2(glm::length(glm::cross(a, b)), glm::dot(a, b)));
}

// A unit vector at right angles to `axis`, as near to `wanted` as can be.
inline vec3 across(vec3 axis, vec3 wanted) {
  for (const vec3 candidate : {wanted, vec3(1, 0, 0), vec3(0, 0, 1)}) {
    const vec3 level = candidate - glm::dot(candidate, axis) * axis;
    if (glm::length(level) > 1e-3F * glm::length(candidate)) return glm::normalize(level);
  }
  return {0, 1, 0};
}

}  // namespace scanlight
