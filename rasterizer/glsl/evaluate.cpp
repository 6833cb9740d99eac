#include <algorithm>
#include <bit>
#include <cmath>
#include <glm/packing.hpp>
#include <glm/vec2.hpp>

#include "rasterizer/glsl/graph.h"

namespace scanlight::glsl {

Word evaluate(Op op, Word a, Word b, Word c) {
  const auto x = std::bit_cast<float>(a), y = std::bit_cast<float>(b);
  const std::int64_t i = std::bit_cast<std::int32_t>(a), j = std::bit_cast<std::int32_t>(b);
  const auto real = [](float result) { return std::bit_cast<Word>(result); };
  const auto truth = [](bool holds) { return holds ? ~Word{0} : 0; };
  switch (op) {
    case Op::add: return real(x + y);
    case Op::subtract: return real(x - y);
    case Op::multiply: return real(x * y);
    case Op::divide: return real(x / y);
    case Op::multiply_add: return evaluate(Op::add, real(x * y), c, 0);
    case Op::min: return real(std::fmin(x, y));
    case Op::max: return real(std::fmax(x, y));
    case Op::floor: return real(std::floor(x));
    case Op::round: return real(std::nearbyint(x));
    case Op::sqrt: return real(std::sqrt(x));
    case Op::inverse_sqrt: return real(1 / std::sqrt(x));
    case Op::exp2: return real(std::exp2(x));
    case Op::log2: return real(std::log2(x));
    case Op::sin: return real(std::sin(x));
    case Op::cos: return real(std::cos(x));
    case Op::atan2: return real(std::atan2(x, y));
    case Op::less: return truth(x < y);
    case Op::less_equal: return truth(x <= y);
    case Op::equal: return truth(x == y);
    case Op::bit_and: return a & b;
    case Op::bit_and_not: return a & ~b;
    case Op::bit_or: return a | b;
    case Op::bit_xor: return a ^ b;
    case Op::shift_left: return a << (b & 31U);
    case Op::shift_right: return static_cast<Word>(i >> (b & 31U));
    case Op::unsigned_shift_right: return a >> (b & 31U);
    case Op::int_add: return a + b;
    case Op::int_subtract: return a - b;
    case Op::int_multiply: return a * b;
    case Op::int_divide: return j == 0 ? 0 : static_cast<Word>(i / j);
    case Op::unsigned_divide: return b == 0 ? ~Word{0} : a / b;
    case Op::int_less: return truth(i < j);
    case Op::int_equal: return truth(a == b);
    case Op::from_int: return real(static_cast<float>(i));
    case Op::from_unsigned: return real(static_cast<float>(a));
    case Op::to_int:
    case Op::to_unsigned: return std::abs(x) < 1e18F ? static_cast<Word>(static_cast<std::int64_t>(x)) : 0;
    case Op::from_half: return real(glm::unpackHalf2x16(a).x);
    case Op::to_half: return glm::packHalf2x16({x, 0});
    case Op::select: return a != 0 ? b : c;
    default: return a;
  }
}

}  // namespace scanlight::glsl
