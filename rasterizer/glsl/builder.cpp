#include "rasterizer/glsl/builder.h"

#include <algorithm>

namespace scanlight::glsl {

Builder::Builder() {
  constant(0);
  constant(~Word{0});
}

Value Builder::emit(Op op, Word number, std::initializer_list<Value> operands) {
  Instruction::Operands all = Instruction::no_operands;
  std::ranges::copy(operands, all.begin());
  return emit(op, number, all);
}

Value Builder::emit(Op op, Word number, const Instruction::Operands& operands) {
  Instruction wanted{op, number, operands, need, open_loops_.empty() ? 0 : open_loops_.back()};
  if (const Value simpler = simplified(wanted); simpler != no_value) return simpler;

  if (op < Op::carry) {
    wanted.is_uniform = op <= Op::fetch && std::ranges::all_of(operands, [&](Value operand) {
                          return operand == no_value || at(operand).is_uniform;
                        });
    if (const Value same = known(wanted); same != no_value) return same;
    known_[{op, number, operands}] = size();
  }
  if (wanted.is_uniform || op >= Op::carry) wanted.need = always;
  if (op == Op::loop) open_loops_.push_back(size());
  if (op == Op::repeat) open_loops_.pop_back();
  graph.instructions.push_back(wanted);
  return size() - 1;
}

Value Builder::known(const Instruction& wanted) {
  const auto found = known_.find({wanted.op, wanted.number, wanted.in});
  if (found == known_.end()) return no_value;
  Instruction& same = graph.instructions[found->second];
  if (!same.is_uniform && same.loop != 0 && std::ranges::count(open_loops_, same.loop) == 0) return no_value;
  if (!is_within(need, same.need)) same.need = always;
  return found->second;
}

bool Builder::is_within(Value inner_mask, Value outer_mask) const {
  while (inner_mask != outer_mask &&
         (at(inner_mask).op == Op::bit_and || at(inner_mask).op == Op::bit_and_not))
    inner_mask = at(inner_mask).in[0];
  return inner_mask == outer_mask || outer_mask == always;
}

Value Builder::simplified(const Instruction& wanted) {
  if (!is_arithmetic(wanted.op)) return no_value;
  const Value a = wanted.in[0], b = wanted.in[1], c = wanted.in[2];
  const auto bits = [&](Value value) { return value == no_value ? Word{0} : constant_of(value); };
  if (bits(a) && bits(b) && bits(c)) return constant(evaluate(wanted.op, *bits(a), *bits(b), *bits(c)));

  const auto is_one = [&](Value value) { return bits(value) == std::bit_cast<Word>(1.0F); };
  const auto is_product = [&](Value value) { return at(value).op == Op::multiply && !at(value).is_uniform; };
  switch (wanted.op) {
    case Op::add:
      if (a == never || b == never) return a == never ? b : a;
      if (is_product(b)) return emit(Op::multiply_add, 0, {at(b).in[0], at(b).in[1], a});
      return is_product(a) ? emit(Op::multiply_add, 0, {at(a).in[0], at(a).in[1], b}) : no_value;
    case Op::multiply: return is_one(a) ? b : is_one(b) ? a : no_value;
    case Op::divide: return is_one(b) ? a : no_value;
    case Op::bit_xor:
    case Op::int_add: return a == never ? b : b == never ? a : no_value;
    case Op::int_multiply: return bits(b) == Word{1} ? a : no_value;
    case Op::select: return b == c || a == always ? b : a == never ? c : no_value;
    default: return simplified_logic(wanted.op, a, b);
  }
}

Value Builder::simplified_logic(Op op, Value a, Value b) const {
  if (op == Op::bit_and) return a == always || b == never ? b : b == always || a == never ? a : no_value;
  if (op == Op::bit_and_not) return a == never || b == always ? never : b == never ? a : no_value;
  if (op != Op::bit_or) return no_value;
  if (a == never || b == always) return b;
  if (b == never || a == always) return a;
  // The two sides of a branch meet again.
  for (const auto& [taken, other] : {std::pair(a, b), {b, a}}) {
    if (at(other).op != Op::bit_and_not) continue;
    const Value before = at(other).in[0], condition = at(other).in[1];
    if (before == always ? taken == condition : at(taken).op == Op::bit_and && at(taken).in == at(other).in)
      return before;
  }
  return no_value;
}

Value Builder::choose(const std::vector<Value>& values, Value index) {
  if (const auto place = constant_of(index)) return values[std::min<std::size_t>(*place, values.size() - 1)];
  if (std::ranges::all_of(values, [&](Value value) { return at(value).is_uniform; })) {
    const auto [table, is_new] = tables_.try_emplace(values, static_cast<Word>(graph.tables.size()));
    if (is_new) graph.tables.push_back(values);
    return emit(Op::lookup, table->second, {index});
  }
  Value chosen = values.back();
  for (Word i = 0; i + 1 < values.size(); ++i) {
    if (values[i] != values.back())
      chosen = select(emit(Op::int_equal, 0, {index, constant(i)}), values[i], chosen);
  }
  return chosen;
}

Value Builder::mask(Op op, Value a, Value b) {
  const Value before = need;
  need = always;
  const Value result = emit(op, 0, {a, b});
  need = before;
  return result;
}

std::optional<Word> Builder::constant_of(Value value) const {
  return at(value).op == Op::constant ? std::optional(at(value).number) : std::nullopt;
}

void Builder::take_back_to(int earlier_size) {
  for (Value value = earlier_size; value < size(); ++value)
    known_.erase({at(value).op, at(value).number, at(value).in});
  graph.instructions.erase(graph.instructions.begin() + earlier_size, graph.instructions.end());
  std::erase_if(open_loops_, [&](Value loop) { return loop >= earlier_size; });
}

Term apply(Op op, Term a, Term b, Term c) {
  Builder& builder = *(a.builder ? a.builder : b.builder ? b.builder : c.builder);
  return {builder, builder.emit(op, 0, {a.in(builder), b.in(builder), c.in(builder)})};
}

}  // namespace scanlight::glsl
