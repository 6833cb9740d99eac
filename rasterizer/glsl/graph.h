// A shader's work, as operations on single 32-bit words. Vectors, structs, calls and branches are gone: both
// sides of a branch are worked, and a mask selects between them. Only loops remain.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace scanlight::glsl {

using Word = std::uint32_t;  // the bits of a float or an integer; true is all ones
using Value = std::int32_t;  // an instruction's result, by its index

constexpr Value no_value = -1, never = 0, always = 1;  // every graph begins with false and true

// The most turns that all loops together may take for a batch of vertices or pixels, and how deep they may
// nest.
constexpr int most_turns = 1'000'000, most_nested_loops = 16;

// clang-format off
enum class Op : std::uint8_t {
  // Arithmetic; see evaluate().
  add, subtract, multiply, divide, multiply_add, min, max, floor, round, sqrt, inverse_sqrt,
  exp2, log2, sin, cos, atan2, less, less_equal, equal,
  bit_and, bit_and_not, bit_or, bit_xor, shift_left, shift_right, unsigned_shift_right,
  int_add, int_subtract, int_multiply, int_divide, unsigned_divide, int_less, int_equal,
  from_int, to_int, from_unsigned, to_unsigned, from_half, to_half, select, copy,

  // `number` says which.
  constant,
  uniform,  // a word of the shader's uniforms
  lookup,   // in one of Graph::tables
  part,     // of a result of four words

  // These give four words.
  fetch,        // x, y, level
  sample,       // u, v, and their changes along x and along y
  sample_cube,  // x, y, z
  attribute,    // a row of the vertex; see Attribute
  blend,        // a row of the corners' outputs, by the second and third corners' weights
  corner,       // number / 3 is such a row, and number % 3 the corner

  input,       // see Input
  visibility,  // of a lamp

  // specialize() turns these into others.
  varying,     // number / 4 is a word of the inputs, and number % 4 its Interpolation
  derivative,  // along x for 1, and along y for 2

  carry,   // a value that a loop changes, from its first
  loop,    // while any lane of a carried mask is set; `number` is its line
  update,  // a carried value, and its next
  repeat,
  skip,    // only in a Code
  note,    // a value and a mask; number / 16 is one of Shader::notes, and number % 16 its component
  output,  // a value and a mask
};
// clang-format on

constexpr bool is_arithmetic(Op op) { return op <= Op::copy; }
constexpr bool gives_four(Op op) { return op >= Op::fetch && op <= Op::corner; }

// The rows of four words that a vertex is read in.
enum class Attribute { position_u, normal_v, color, tangent, number };

// What is known of a pixel. A side is 1 or -1: toward the other column or row of its block of 2 × 2.
// The rest are the Footprint of its weights.
// clang-format off
enum class Input {
  x, y, is_front, side_x, side_y,
  second, third, second_per_x, third_per_x, second_per_y, third_per_y, taper_x, taper_y,
};
// clang-format on

enum class Interpolation { smooth, flat, noperspective };

// The first row of every vertex's outputs. The shader's own varyings follow.
enum ReservedVarying : Word { clip_z, clip_w, weight_scale, clip_y, first_own_varying };

struct Instruction {
  using Operands = std::array<Value, 6>;
  static constexpr Operands no_operands{no_value, no_value, no_value, no_value, no_value, no_value};

  Op op;
  Word number = 0;
  Operands in = no_operands;
  Value need = always;      // where no lane of this mask is set, the result is not used
  int loop = 0;             // the innermost around it, or 0
  bool is_uniform = false;  // the same for a whole draw
};

struct Graph {
  std::vector<Instruction> instructions;
  std::vector<std::vector<Value>> tables;  // of uniform values
};

// One lane of an arithmetic operation. No operand makes it trap.
Word evaluate(Op op, Word a, Word b, Word c);

}  // namespace scanlight::glsl
