// The vocabulary of core/, one value at a time.
#pragma once

#include <cmath>

#include "rasterizer/base/math.h"

#define SCANLIGHT_LANES_BEGIN namespace scanlight::core {
#define SCANLIGHT_LANES_END }

namespace scanlight::core {

using Float = float;
using Int = int;
using Mask = bool;
using Vec2 = vec2;
using Vec3 = vec3;
using Vec4 = vec4;

using std::abs, std::exp, std::floor, std::log2, std::pow, std::sqrt;

inline float select(bool condition, float yes, float no) { return condition ? yes : no; }
inline float to_float(int a) { return static_cast<float>(a); }
inline int to_int(float a) { return static_cast<int>(a); }

// Where `a` is not a number these give `b`, so a clamp also cleans its input.
inline float min(float a, float b) { return a < b ? a : b; }
inline float max(float a, float b) { return a > b ? a : b; }
inline float clamp(float a, float low, float high) { return min(max(a, low), high); }
inline float saturate(float a) { return clamp(a, 0, 1); }
inline vec3 saturate(vec3 a) { return {saturate(a.x), saturate(a.y), saturate(a.z)}; }
inline float largest(vec3 a) { return max(max(a.x, a.y), a.z); }
inline float with_sign_of(float size, float sign) { return std::copysign(size, sign); }
inline float inverse_sqrt(float a) { return 1 / std::sqrt(a); }

// Never quite 0, so that a zero vector stays zero when it is normalised.
inline float length_squared(vec3 a) { return 1e-37F + glm::dot(a, a); }
inline float inverse_length(vec3 a) { return inverse_sqrt(length_squared(a)); }
inline vec3 normalize(vec3 a) { return a * inverse_length(a); }

// For a vector so long or short that its square would not fit a float, such as a product of edges.
inline vec3 normalize_any(vec3 a) { return normalize(a / max(largest(glm::abs(a)), 1e-37F)); }

}  // namespace scanlight::core
