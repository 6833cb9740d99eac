// Writes a Graph, and simplifies as it goes: constants are folded, and nothing is worked out twice.
#pragma once

#include <bit>
#include <initializer_list>
#include <map>
#include <optional>
#include <tuple>

#include "rasterizer/glsl/graph.h"

namespace scanlight::glsl {

class Builder {
 public:
  Builder();

  Value emit(Op op, Word number, const Instruction::Operands& operands);
  Value emit(Op op, Word number, std::initializer_list<Value> operands = {});
  Value constant(Word bits) { return emit(Op::constant, bits); }
  Value part(Value four, int which) { return emit(Op::part, which, {four}); }
  Value select(Value mask, Value yes, Value no) { return emit(Op::select, 0, {mask, yes, no}); }

  // values[index], with the index kept in range.
  Value choose(const std::vector<Value>& values, Value index);

  // Logic on the masks of control flow, which is never skipped.
  Value mask(Op op, Value a, Value b);

  std::optional<Word> constant_of(Value value) const;
  int size() const { return static_cast<int>(graph.instructions.size()); }
  void take_back_to(int earlier_size);

  Graph graph;
  Value need = always;  // of what is emitted next

 private:
  const Instruction& at(Value value) const { return graph.instructions[value]; }
  Value simplified(const Instruction& wanted);
  Value simplified_logic(Op op, Value a, Value b) const;
  Value known(const Instruction& wanted);
  bool is_within(Value inner_mask, Value outer_mask) const;

  std::map<std::tuple<Op, Word, Instruction::Operands>, Value> known_;
  std::map<std::vector<Value>, Word> tables_;
  std::vector<Value> open_loops_;
};

// A value with operators, so that formulas read as they do in GLSL. A number stands for a constant.
struct Term {
  Term() = default;
  Term(Builder& its_builder, Value its_value) : builder(&its_builder), value(its_value) {}
  Term(float number) : bits(std::bit_cast<Word>(number)) {}
  Term(Word word) : bits(word) {}

  Value in(Builder& user) const { return bits ? user.constant(*bits) : value; }

  Builder* builder = nullptr;
  Value value = no_value;
  std::optional<Word> bits{};
};

// At least one operand is not a bare number.
Term apply(Op op, Term a, Term b = {}, Term c = {});

constexpr Word sign_bit = 0x80000000U;

inline Term operator+(Term a, Term b) { return apply(Op::add, a, b); }
inline Term operator-(Term a, Term b) { return apply(Op::subtract, a, b); }
inline Term operator*(Term a, Term b) { return apply(Op::multiply, a, b); }
inline Term operator/(Term a, Term b) { return apply(Op::divide, a, b); }
inline Term operator<(Term a, Term b) { return apply(Op::less, a, b); }
inline Term operator&(Term a, Term b) { return apply(Op::bit_and, a, b); }
inline Term operator|(Term a, Term b) { return apply(Op::bit_or, a, b); }
inline Term operator^(Term a, Term b) { return apply(Op::bit_xor, a, b); }
inline Term operator-(Term a) { return a ^ sign_bit; }
inline Term operator~(Term a) { return apply(Op::bit_and_not, ~0U, a); }
inline Term abs(Term a) { return a & ~sign_bit; }
inline Term select(Term mask, Term yes, Term no) { return apply(Op::select, mask, yes, no); }
inline Term clamp(Term a, Term low, Term high) { return apply(Op::min, apply(Op::max, a, low), high); }

}  // namespace scanlight::glsl
