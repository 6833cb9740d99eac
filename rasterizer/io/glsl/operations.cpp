// One statement of SPIR-V, as operations on single words.
#include <spirv/unified1/GLSL.std.450.h>

#include <algorithm>
#include <utility>

#include "rasterizer/io/glsl/translator.h"

namespace scanlight::glsl {
namespace {

constexpr long most_statements = 4'000'000;
constexpr int most_instructions = 1'000'000;

// Absent for an operation that is not of this kind.
std::optional<Term> on_words(spv::Op op, Term a, Term b, Term c) {
  const auto signed_less = [](Term x, Term y) { return apply(Op::int_less, x, y); };
  const auto unsigned_less = [](Term x, Term y) { return apply(Op::int_less, x ^ sign_bit, y ^ sign_bit); };
  const auto remainder = [&](Op divide) {
    return apply(Op::int_subtract, a, apply(Op::int_multiply, b, apply(divide, a, b)));
  };
  switch (op) {
    case spv::OpFAdd: return a + b;
    case spv::OpFSub: return a - b;
    case spv::OpFMul:
    case spv::OpVectorTimesScalar:
    case spv::OpMatrixTimesScalar: return a * b;
    case spv::OpFDiv: return a / b;
    case spv::OpFMod: return a - b * apply(Op::floor, a / b);
    case spv::OpFNegate: return -a;
    case spv::OpIAdd: return apply(Op::int_add, a, b);
    case spv::OpISub: return apply(Op::int_subtract, a, b);
    case spv::OpIMul: return apply(Op::int_multiply, a, b);
    case spv::OpSDiv: return apply(Op::int_divide, a, b);
    case spv::OpUDiv: return apply(Op::unsigned_divide, a, b);
    case spv::OpSMod:
    case spv::OpSRem: return remainder(Op::int_divide);
    case spv::OpUMod: return remainder(Op::unsigned_divide);
    case spv::OpSNegate: return apply(Op::int_subtract, 0U, a);
    case spv::OpShiftLeftLogical: return apply(Op::shift_left, a, b);
    case spv::OpShiftRightArithmetic: return apply(Op::shift_right, a, b);
    case spv::OpShiftRightLogical: return apply(Op::unsigned_shift_right, a, b);
    case spv::OpBitwiseAnd:
    case spv::OpLogicalAnd: return a & b;
    case spv::OpBitwiseOr:
    case spv::OpLogicalOr: return a | b;
    case spv::OpBitwiseXor:
    case spv::OpLogicalNotEqual: return a ^ b;
    case spv::OpNot:
    case spv::OpLogicalNot: return ~a;
    case spv::OpIEqual:
    case spv::OpLogicalEqual: return apply(Op::int_equal, a, b);
    case spv::OpINotEqual: return ~apply(Op::int_equal, a, b);
    case spv::OpSLessThan: return signed_less(a, b);
    case spv::OpSGreaterThan: return signed_less(b, a);
    case spv::OpSLessThanEqual: return ~signed_less(b, a);
    case spv::OpSGreaterThanEqual: return ~signed_less(a, b);
    case spv::OpULessThan: return unsigned_less(a, b);
    case spv::OpUGreaterThan: return unsigned_less(b, a);
    case spv::OpULessThanEqual: return ~unsigned_less(b, a);
    case spv::OpUGreaterThanEqual: return ~unsigned_less(a, b);
    case spv::OpFOrdEqual: return apply(Op::equal, a, b);
    case spv::OpFOrdNotEqual:
    case spv::OpFUnordNotEqual: return ~apply(Op::equal, a, b);
    case spv::OpFOrdLessThan: return a < b;
    case spv::OpFOrdGreaterThan: return b < a;
    case spv::OpFOrdLessThanEqual: return apply(Op::less_equal, a, b);
    case spv::OpFOrdGreaterThanEqual: return apply(Op::less_equal, b, a);
    case spv::OpIsNan: return ~apply(Op::equal, a, a);
    case spv::OpIsInf: return apply(Op::equal, abs(a), infinity);
    case spv::OpConvertFToS: return apply(Op::to_int, a);
    case spv::OpConvertFToU: return apply(Op::to_unsigned, a);
    case spv::OpConvertSToF: return apply(Op::from_int, a);
    case spv::OpConvertUToF: return apply(Op::from_unsigned, a);
    case spv::OpSelect: return select(a, b, c);
    default: return std::nullopt;
  }
}

// `inner` is the columns of the first, and the rows of the second.
Terms matrix_product(const Terms& left, const Terms& right, std::size_t inner) {
  const std::size_t rows = left.size() / inner;
  Terms product;
  for (std::size_t column = 0; column < right.size() / inner; ++column) {
    for (std::size_t row = 0; row < rows; ++row) {
      Term sum = left[row] * right[column * inner];
      for (std::size_t k = 1; k < inner; ++k) sum = sum + left[k * rows + row] * right[column * inner + k];
      product.push_back(sum);
    }
  }
  return product;
}

// What GLSL calls the operations that later versions add.
std::string glsl_name_of(spv::Op op) {
  switch (op) {
    case spv::OpImageGather: return "textureGather";
    case spv::OpImageQueryLod: return "textureQueryLod";
    case spv::OpImageQueryLevels: return "textureQueryLevels";
    case spv::OpBitFieldSExtract:
    case spv::OpBitFieldUExtract: return "bitfieldExtract";
    case spv::OpBitFieldInsert: return "bitfieldInsert";
    case spv::OpBitReverse: return "bitfieldReverse";
    case spv::OpBitCount: return "bitCount";
    default: return "this function of GLSL 4";
  }
}

}  // namespace

void Translator::refuse(std::string_view word, const std::string& what) const {
  throw Error(shader_.message(line_, word, what + " is not supported"));
}

Terms Translator::parts_of(Value four) {
  Terms parts;
  for (int i = 0; i < 4; ++i) parts.push_back(term(builder_.part(four, i)));
  return parts;
}

Term Translator::derivative(Term of, Word axis) {
  if (stage_ == ShaderStage::vertex || builder_.graph.instructions[of.value].is_uniform) return term(never);
  return term(builder_.emit(Op::derivative, axis, {of.value}));
}

void Translator::execute(const Statement& statement) {
  const std::vector<Word>& in = statement.in;
  line_ = statement.line;
  if (++statements_run_ > most_statements || builder_.size() > most_instructions)
    throw Error(shader_.message(line_, "", "with its calls and arrays written out, the shader is too large"));
  if (statement.type != 0 && statement.op != spv::OpVariable) {
    types_[statement.id] = statement.type;
    if (const std::string& name = layout(statement.type).unsupported; !name.empty()) refuse(name, name);
  }
  switch (statement.op) {
    case spv::OpVariable:
      if (in.size() > 1) store(pointers_[statement.id], values_[in[1]]);
      break;
    case spv::OpAccessChain:
    case spv::OpInBoundsAccessChain: {
      Pointer pointer = pointers_[in[0]];
      if (pointer.type == 0) refuse("", "a variable of this type or size");
      for (const Id index : std::span(in).subspan(1))
        pointer = element_of(std::move(pointer), values_[index][0]);
      pointers_[statement.id] = std::move(pointer);
      break;
    }
    case spv::OpStore:
      if (values_[in[1]].empty()) refuse("", "a value of this type or size");
      given_.insert(in[0]);
      store(pointers_[in[0]], values_[in[1]]);
      break;
    case spv::OpFunctionCall: call(statement); break;
    default:
      values_[statement.id] = result_of(statement);
      if (statement.type == 0 || std::ssize(values_[statement.id]) != layout(statement.type).size)
        refuse(glsl_name_of(statement.op), glsl_name_of(statement.op));
  }
}

Terms Translator::result_of(const Statement& statement) {
  const auto operand = [&](int i) -> const Terms& { return values_[statement.in[i]]; };
  const auto columns_of = [&](int i) { return layout(types_.at(statement.in[i])).count; };
  if (statement.type == 0) return {};
  const Layout& type = layout(statement.type);
  switch (statement.op) {
    case spv::OpConstant:
    case spv::OpSpecConstant: return {constant(statement.in[0])};
    case spv::OpConstantTrue: return {term(always)};
    case spv::OpConstantFalse:
    case spv::OpConstantNull:
    case spv::OpUndef: {
      Terms zeros(type.size, term(never));
      return zeros;
    }
    case spv::OpLoad: return load(pointers_[statement.in[0]]);
    case spv::OpPhi: return load(pointers_[statement.id]);
    case spv::OpBitcast:
    case spv::OpCopyObject:
    case spv::OpCopyLogical:
    case spv::OpImage: return operand(0);
    case spv::OpExtInst: return extended(statement);
    case spv::OpDot: return {dot(operand(0), operand(1))};
    case spv::OpMatrixTimesVector:
    case spv::OpMatrixTimesMatrix:
    case spv::OpVectorTimesMatrix: return matrix_product(operand(0), operand(1), columns_of(0));
    case spv::OpOuterProduct: return matrix_product(operand(0), operand(1), 1);
    case spv::OpAny:
    case spv::OpAll: {
      Term result = operand(0)[0];
      for (const Term& one : std::span(operand(0)).subspan(1))
        result = statement.op == spv::OpAny ? result | one : result & one;
      return {result};
    }
    default: break;
  }
  if (statement.op >= spv::OpImageSampleImplicitLod && statement.op <= spv::OpImageQuerySizeLod)
    return read_texture(statement);
  const bool is_composite = statement.op == spv::OpConstantComposite ||
                            (statement.op >= spv::OpVectorExtractDynamic && statement.op <= spv::OpTranspose);
  return is_composite ? composite(statement) : by_component(statement);
}

Terms Translator::composite(const Statement& statement) {
  const std::span in(statement.in);
  const Layout& type = layout(statement.type);
  const auto offset_of = [&](Id whole, std::span<const Word> indices) {
    Pointer pointer{.type = types_.at(whole)};
    for (const Word index : indices) pointer = element_of(std::move(pointer), constant(index));
    return pointer.offset;
  };
  Terms result;
  switch (statement.op) {
    case spv::OpConstantComposite:
    case spv::OpCompositeConstruct:
      for (const Id part : in) result.insert(result.end(), values_[part].begin(), values_[part].end());
      break;
    case spv::OpCompositeExtract:
      std::copy_n(values_[in[0]].begin() + offset_of(in[0], in.subspan(1)), type.size,
                  std::back_inserter(result));
      break;
    case spv::OpCompositeInsert:
      result = values_[in[1]];
      std::ranges::copy(values_[in[0]], result.begin() + offset_of(in[1], in.subspan(2)));
      break;
    case spv::OpVectorShuffle:
      for (const Terms& first = values_[in[0]]; const Word index : in.subspan(2))
        result.push_back(index < first.size() ? first[index] : values_[in[1]].at(index - first.size()));
      break;
    case spv::OpVectorExtractDynamic: {
      std::vector<Value> components;
      for (const Term& component : values_[in[0]]) components.push_back(component.value);
      return {term(builder_.choose(components, values_[in[1]][0].value))};
    }
    case spv::OpVectorInsertDynamic:
      for (Word i = 0; i < values_[in[0]].size(); ++i)
        result.push_back(
            select(apply(Op::int_equal, values_[in[2]][0], i), values_[in[1]][0], values_[in[0]][i]));
      break;
    case spv::OpTranspose:
      for (int i = 0, rows = type.size / type.count; i < type.size; ++i)
        result.push_back(values_[in[0]][i % rows * type.count + i / rows]);
      break;
    default: break;
  }
  return result;
}

Terms Translator::by_component(const Statement& statement) {
  Terms result;
  for (std::size_t i = 0; std::cmp_less(i, layout(statement.type).size); ++i) {
    const auto operand = [&](std::size_t which) {
      const Id id = which < statement.in.size() ? statement.in[which] : 0;
      return id >= values_.size() || values_[id].empty() ? term(never) : values_[id][i % values_[id].size()];
    };
    const Term a = operand(0);
    if (statement.op >= spv::OpDPdx && statement.op <= spv::OpFwidthCoarse) {
      const Word kind = (statement.op - spv::OpDPdx) % 3;  // x, y and width; then fine and coarse ones
      result.push_back(kind < 2 ? derivative(a, kind + 1) : abs(derivative(a, 1)) + abs(derivative(a, 2)));
      continue;
    }
    const std::optional<Term> word = on_words(statement.op, a, operand(1), operand(2));
    if (!word) return {};
    result.push_back(*word);
  }
  return result;
}

Terms Translator::extended(const Statement& statement) {
  const Word number = statement.in[1];
  std::vector<Terms> arguments;
  for (const Id argument : std::span(statement.in).subspan(2)) arguments.push_back(values_[argument]);
  if (number == GLSLstd450Modf || number == GLSLstd450ModfStruct) {
    Terms fractions, wholes;
    for (const Term& x : arguments[0]) fractions.push_back(x - wholes.emplace_back(truncated(x)));
    if (number == GLSLstd450Modf) store(pointers_[statement.in[3]], wholes);
    if (number == GLSLstd450ModfStruct) fractions.insert(fractions.end(), wholes.begin(), wholes.end());
    return fractions;
  }
  Terms result = arguments[0].empty() ? Terms{} : standard_function(number, arguments);
  if (!result.empty()) return result;
  for (const std::string name : {"frexp", "ldexp", "findLSB", "findMSB", "interpolateAt", "4x8"}) {
    if (line_ >= 1 && line_ <= std::ssize(shader_.lines) &&
        shader_.lines[line_ - 1].find(name) != std::string::npos)
      refuse(name, name == "4x8" ? "packing to 4x8 bits" : name);
  }
  refuse("", "this function of GLSL 4");
}

}  // namespace scanlight::glsl
