// Random numbers that depend on nothing but a seed and a sample's number, and the shapes made of them.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "rasterizer/base/math.h"

namespace scanlight::transport {

constexpr float almost_one = 1 - 0x1p-24F;

inline std::uint32_t hashed(std::uint32_t a, std::uint32_t b) {
  std::uint32_t x = a * 0x9e3779b1U + b + 1;
  x = (x ^ x >> 16U) * 0x85ebca6bU;
  x = (x ^ x >> 13U) * 0xc2b2ae35U;
  return x ^ x >> 16U;
}

class Dice {
 public:
  Dice(std::uint32_t seed, int sample)
      : seed_(seed), reversed_sample_(reversed(sample)), luck_(hashed(seed, ~reversed_sample_)) {}

  // In [0, 1).
  float number() { return fraction(luck_ = hashed(luck_, 0)); }

  // Also in [0, 1), but the first pairs of all of a seed's samples fill the square evenly, as do the second
  // pairs, and so on. They are Sobol's points, shuffled and scrambled as in Burley, "Practical hash-based
  // Owen scrambling" (2020).
  vec2 pair() {
    if (++pairs_ > most_even_pairs) return {number(), number()};
    seed_ = hashed(seed_, 0);
    const std::uint32_t x = reversed(scrambled(reversed_sample_, seed_));
    std::uint32_t y = x;  // times Pascal's triangle, modulo 2
    y ^= y >> 1U & 0x55555555U;
    y ^= y >> 2U & 0x33333333U;
    y ^= y >> 4U & 0x0f0f0f0fU;
    y ^= y >> 8U & 0x00ff00ffU;
    y ^= y >> 16U;
    return {fraction(reversed(scrambled(x, seed_ * 0x2c1b3c6dU >> 3U))),
            fraction(reversed(scrambled(y, seed_ * 0x297a2d39U >> 5U)))};
  }

 private:
  static constexpr int most_even_pairs = 6;  // later in a path, evenness is not worth its time

  static float fraction(std::uint32_t bits) { return static_cast<float>(bits >> 8U) * 0x1p-24F; }

  static std::uint32_t reversed(std::uint32_t x) {
    x = x >> 24U | (x >> 8U & 0xff00U) | (x << 8U & 0xff0000U) | x << 24U;
    x = (x >> 4U & 0x0f0f0f0fU) | (x & 0x0f0f0f0fU) << 4U;
    x = (x >> 2U & 0x33333333U) | (x & 0x33333333U) << 2U;
    return (x >> 1U & 0x55555555U) | (x & 0x55555555U) << 1U;
  }

  // Each bit is flipped or not by the bits below it alone.
  static std::uint32_t scrambled(std::uint32_t x, std::uint32_t seed) {
    x += seed;
    for (const std::uint32_t even : {0x6c50b47cU, 0xb82f1e52U, 0xc7afe638U, 0x8d22f6e6U}) x ^= x * even;
    return x;
  }

  std::uint32_t seed_, reversed_sample_, luck_;
  int pairs_ = 0;
};

// Where in [low, high) a number lies, as a fresh number in [0, 1).
inline float stretched(double number, double low, double high) {
  return std::min(static_cast<float>((number - low) / (high - low)), almost_one);
}

// Three axes at right angles, of which the last is the unit vector given (Duff et al., 2017).
inline mat3 axes_around(vec3 z) {
  const float sign = std::copysign(1.0F, z.z), a = -1 / (sign + z.z), b = z.x * z.y * a;
  return {vec3(1 + sign * z.x * z.x * a, sign * b, -sign * z.x), vec3(b, sign + z.y * z.y * a, -z.y), z};
}

inline vec2 on_circle(float turns) { return {std::cos(2 * pi * turns), std::sin(2 * pi * turns)}; }
inline vec2 in_disc(vec2 dice) { return on_circle(dice.y) * std::sqrt(dice.x); }
inline vec3 in_disc_across(vec3 axis, vec2 dice) { return axes_around(axis) * vec3(in_disc(dice), 0); }

// The weights of a triangle's second and third corners.
inline vec2 in_triangle(vec2 dice) { return vec2(1 - dice.y, dice.y) * std::sqrt(dice.x); }

// The direction whose angle to the axis has a squared sine of `sine_squared`.
inline vec3 leaning(vec3 axis, float sine_squared, float turns) {
  return axes_around(axis) * vec3(in_disc({sine_squared, turns}), std::sqrt(1 - sine_squared));
}

// As likely as its cosine to the normal: the way that a matte surface scatters.
inline vec3 by_cosine(vec3 normal, vec2 dice) { return leaning(normal, dice.x, dice.y); }

// Evenly, among the directions whose cosine to the axis is above 1 - `depth`.
inline vec3 in_cone(vec3 axis, float depth, vec2 dice) {
  const float drop = depth * dice.x;
  return axes_around(axis) * vec3(in_disc({drop * (2 - drop), dice.y}), 1 - drop);
}

}  // namespace scanlight::transport
