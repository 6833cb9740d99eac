// The texture functions. A level of detail or a bias becomes the footprint that would give it.
#include "rasterizer/io/glsl/translator.h"

namespace scanlight::glsl {
namespace {

struct ImageOperands {
  Terms bias, level, per_x, per_y, offset;
};

ImageOperands image_operands(std::span<const Word> words, const std::vector<Terms>& values) {
  ImageOperands given;
  std::size_t next = 1;
  const auto take = [&](Word bit, Terms& operand) {
    if (!words.empty() && (words[0] & bit) != 0) operand = values[words[next++]];
  };
  take(spv::ImageOperandsBiasMask, given.bias);
  take(spv::ImageOperandsLodMask, given.level);
  take(spv::ImageOperandsGradMask, given.per_x);
  take(spv::ImageOperandsGradMask, given.per_y);
  take(spv::ImageOperandsConstOffsetMask, given.offset);
  take(spv::ImageOperandsOffsetMask, given.offset);
  return given;
}

}  // namespace

Terms Translator::read_texture(const Statement& statement) {
  const spv::Op op = statement.op;
  const bool projects = op == spv::OpImageSampleProjImplicitLod || op == spv::OpImageSampleProjExplicitLod;
  if (op > spv::OpImageSampleExplicitLod && !projects && op != spv::OpImageFetch &&
      op != spv::OpImageQuerySizeLod)
    return {};
  const Terms& sampler = values_[statement.in[0]];
  const std::optional<Word> number = builder_.constant_of(sampler[0].value);
  if (!number) refuse("", "choosing a sampler while the shader runs");
  Terms at = values_[statement.in[1]];
  const auto size_at = [&](Term level, int axis) {
    const Term halved = apply(Op::shift_right, sampler[1 + axis], level);
    return select(apply(Op::int_less, halved, 1U), 1U, halved);
  };
  if (op == spv::OpImageQuerySizeLod) return {size_at(at[0], 0), size_at(at[0], 1)};
  if (shader_.uniforms[*number].type.kind == Type::Kind::sampler_cube)
    return parts_of(builder_.emit(Op::sample_cube, *number, {at[0].value, at[1].value, at[2].value}));

  ImageOperands given = image_operands(std::span(statement.in).subspan(2), values_);
  if (op == spv::OpImageFetch) {
    for (int i = 0; i < 2 && !given.offset.empty(); ++i) at[i] = apply(Op::int_add, at[i], given.offset[i]);
    return parts_of(builder_.emit(Op::fetch, *number, {at[0].value, at[1].value, given.level[0].value}));
  }

  const auto texel = [&](int axis) { return 1.0F / apply(Op::from_int, sampler[1 + axis]); };
  for (int i = 0; i < 2 && projects; ++i) at[i] = at[i] / at[2];
  if (!given.level.empty()) {
    const Term width = apply(Op::exp2, given.level[0]);
    given.per_x = {width * texel(0), term(never)};
    given.per_y = {term(never), width * texel(1)};
  } else if (given.per_x.empty()) {
    const Term scale = given.bias.empty() ? 1.0F : apply(Op::exp2, given.bias[0]);
    given.per_x = {derivative(at[0], 1) * scale, derivative(at[1], 1) * scale};
    given.per_y = {derivative(at[0], 2) * scale, derivative(at[1], 2) * scale};
  }
  for (int i = 0; i < 2 && !given.offset.empty(); ++i)
    at[i] = at[i] + apply(Op::from_int, given.offset[i]) * texel(i);
  return parts_of(builder_.emit(Op::sample, *number,
                                {at[0].value, at[1].value, given.per_x[0].value, given.per_x[1].value,
                                 given.per_y[0].value, given.per_y[1].value}));
}

}  // namespace scanlight::glsl
