// Seeded noise over a plane, for what is baked once: patterns, terrain and clouds.
#pragma once

#include <cmath>
#include <cstdint>

#include "rasterizer/base/math.h"

namespace scanlight {

// A number from 0 up to 1 that looks unrelated from one cell to the next.
inline float cell_random(ivec2 cell, std::uint32_t seed) {
  std::uint32_t bits = seed * 0x9E3779B9U + static_cast<std::uint32_t>(cell.x) * 0x85EBCA6BU +
                       static_cast<std::uint32_t>(cell.y) * 0xC2B2AE35U;
  bits = (bits ^ (bits >> 16)) * 0x7FEB352DU;
  bits = (bits ^ (bits >> 15)) * 0x846CA68BU;
  return static_cast<float>(bits >> 8) / 16777216.0F;
}

// Gradient noise (Perlin), about -1..1, which repeats after `period` cells.
inline float plane_noise(vec2 point, int period, std::uint32_t seed) {
  const vec2 corner = glm::floor(point), inside = point - corner;
  const ivec2 cell = (ivec2(corner) % period + period) % period;
  const auto slope = [&](int x, int y) {
    const ivec2 at(cell.x + x == period ? 0 : cell.x + x, cell.y + y == period ? 0 : cell.y + y);
    const float random = cell_random(at, seed);
    const vec2 gradient = vec2(random, glm::fract(random * 4096)) * 4.0F - 2.0F;
    return glm::dot(gradient, inside - vec2(x, y));
  };
  const vec2 fade = inside * inside * inside * (inside * (inside * 6.0F - 15.0F) + 10.0F);
  return glm::mix(glm::mix(slope(0, 0), slope(1, 0), fade.x), glm::mix(slope(0, 1), slope(1, 1), fade.x),
                  fade.y);
}

// Octaves of it, each twice as fine and `gain` times as strong as the one before.
inline float fractal_plane_noise(vec2 point, int period, std::uint32_t seed, int octaves, float gain = 0.5F) {
  float sum = 0, total = 0, weight = 1;
  for (int octave = 0; octave < octaves; ++octave) {
    sum += weight * plane_noise(point, period << octave, seed * 16 + octave);
    total += weight;
    weight *= gain;
    point = 2.0F * point + vec2(0.37F, 0.61F);  // shifted, so that the octaves' zeros do not line up
  }
  return sum / total;
}

}  // namespace scanlight
