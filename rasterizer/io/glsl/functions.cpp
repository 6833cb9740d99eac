// GLSL's built-in functions, by the formulas of its specification.
#include <spirv/unified1/GLSL.std.450.h>

#include <numbers>

#include "rasterizer/io/glsl/translator.h"

namespace scanlight::glsl {
namespace {

Term root(Term x) { return apply(Op::sqrt, x); }
Term exponential(Term x) { return apply(Op::exp2, x * std::numbers::log2e_v<float>); }
Term logarithm(Term x) { return apply(Op::log2, x) * std::numbers::ln2_v<float>; }
Term with_sign_of(Term size, Term sign) { return size | (sign & sign_bit); }

// Drivers multiply out these small powers, so shaders rely on them for a negative x.
Term power(Term x, Term y) {
  const auto is = [&](float number) {
    return y.builder->constant_of(y.value) == std::bit_cast<Word>(number);
  };
  if (is(1)) return x;
  if (is(2)) return x * x;
  if (is(4)) return (x * x) * (x * x);
  return apply(Op::exp2, select(apply(Op::equal, x, 0.0F), -infinity, apply(Op::log2, x) * y));
}

std::optional<Term> of_words(Word number, Term x, Term y, Term z) {
  const auto least = [](Term a, Term b, Word flip) {
    return select(apply(Op::int_less, a ^ flip, b ^ flip), a, b);
  };
  const auto most = [](Term a, Term b, Word flip) {
    return select(apply(Op::int_less, a ^ flip, b ^ flip), b, a);
  };
  switch (number) {
    case GLSLstd450Round:
    case GLSLstd450RoundEven: return apply(Op::round, x);
    case GLSLstd450Trunc: return truncated(x);
    case GLSLstd450Floor: return apply(Op::floor, x);
    case GLSLstd450Ceil: return -apply(Op::floor, -x);
    case GLSLstd450Fract: return x - apply(Op::floor, x);
    case GLSLstd450FAbs: return abs(x);
    case GLSLstd450SAbs: return most(x, apply(Op::int_subtract, 0U, x), 0);
    case GLSLstd450FSign: return select(0.0F < x, 1.0F, (x < 0.0F) & -1.0F);
    case GLSLstd450SSign: return apply(Op::int_less, x, 0U) | (apply(Op::int_less, 0U, x) & 1U);
    case GLSLstd450Radians: return x * (pi / 180);
    case GLSLstd450Degrees: return x * (180 / pi);
    case GLSLstd450Sin: return apply(Op::sin, x);
    case GLSLstd450Cos: return apply(Op::cos, x);
    case GLSLstd450Tan: return apply(Op::sin, x) / apply(Op::cos, x);
    case GLSLstd450Asin: return apply(Op::atan2, x, root(1.0F - x * x));
    case GLSLstd450Acos: return apply(Op::atan2, root(1.0F - x * x), x);
    case GLSLstd450Atan: return apply(Op::atan2, x, 1.0F);
    case GLSLstd450Atan2: return apply(Op::atan2, x, y);
    case GLSLstd450Sinh: return (exponential(x) - exponential(-x)) * 0.5F;
    case GLSLstd450Cosh: return (exponential(x) + exponential(-x)) * 0.5F;
    case GLSLstd450Tanh: return 1.0F - 2.0F / (exponential(x + x) + 1.0F);
    case GLSLstd450Asinh: return with_sign_of(logarithm(abs(x) + root(x * x + 1.0F)), x);
    case GLSLstd450Acosh: return logarithm(x + root(x * x - 1.0F));
    case GLSLstd450Atanh: return logarithm((1.0F + x) / (1.0F - x)) * 0.5F;
    case GLSLstd450Pow: return power(x, y);
    case GLSLstd450Exp: return exponential(x);
    case GLSLstd450Log: return logarithm(x);
    case GLSLstd450Exp2: return apply(Op::exp2, x);
    case GLSLstd450Log2: return apply(Op::log2, x);
    case GLSLstd450Sqrt: return root(x);
    case GLSLstd450InverseSqrt: return apply(Op::inverse_sqrt, x);
    case GLSLstd450FMin: return apply(Op::min, x, y);
    case GLSLstd450FMax: return apply(Op::max, x, y);
    case GLSLstd450FClamp: return clamp(x, y, z);
    case GLSLstd450SMin: return least(x, y, 0);
    case GLSLstd450SMax: return most(x, y, 0);
    case GLSLstd450SClamp: return least(most(x, y, 0), z, 0);
    case GLSLstd450UMin: return least(x, y, sign_bit);
    case GLSLstd450UMax: return most(x, y, sign_bit);
    case GLSLstd450UClamp: return least(most(x, y, sign_bit), z, sign_bit);
    case GLSLstd450FMix: return x * (1.0F - z) + y * z;
    case GLSLstd450Step: return apply(Op::less_equal, x, y) & 1.0F;
    case GLSLstd450Fma: return x * y + z;
    case GLSLstd450SmoothStep: {
      const Term t = clamp((z - x) / (y - x), 0.0F, 1.0F);
      return t * t * (t * -2.0F + 3.0F);
    }
    default: return std::nullopt;
  }
}

template <class Make>
Terms made_of(std::size_t count, Make make) {
  Terms all;
  for (std::size_t i = 0; i < count; ++i) all.push_back(make(i));
  return all;
}

std::size_t side_of(const Terms& square) {
  return square.size() == 16 ? 4 : square.size() == 9 ? 3 : square.size() == 4 ? 2 : 1;
}

Term determinant(const Terms& matrix);

Term cofactor(const Terms& matrix, std::size_t column, std::size_t row) {
  const std::size_t side = side_of(matrix);
  Terms rest;
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    if (i / side != column && i % side != row) rest.push_back(matrix[i]);
  }
  return (column + row) % 2 == 0 ? determinant(rest) : -determinant(rest);
}

Term determinant(const Terms& matrix) {
  if (matrix.size() == 1) return matrix[0];
  return dot(made_of(side_of(matrix), [&](std::size_t row) { return cofactor(matrix, 0, row); }), matrix);
}

Term packed(Word number, Term x) {
  if (number == GLSLstd450PackHalf2x16) return apply(Op::to_half, x);
  const Term scaled =
      number == GLSLstd450PackSnorm2x16 ? clamp(x, -1.0F, 1.0F) * 32767.0F : clamp(x, 0.0F, 1.0F) * 65535.0F;
  return apply(Op::to_int, apply(Op::round, scaled)) & 0xffffU;
}

// From the upper 16 bits.
Term unpacked(Word number, Term word) {
  if (number == GLSLstd450UnpackSnorm2x16)
    return apply(Op::max, apply(Op::from_int, apply(Op::shift_right, word, 16U)) / 32767.0F, -1.0F);
  const Term half = apply(Op::unsigned_shift_right, word, 16U);
  return number == GLSLstd450UnpackHalf2x16 ? apply(Op::from_half, half)
                                            : apply(Op::from_int, half) / 65535.0F;
}

Terms of_vectors(Word number, const Terms& a, const Terms& b, const Terms& c) {
  const auto each = [&](auto make) { return made_of(a.size(), make); };
  const auto scaled = [&](Term scale) { return each([&](std::size_t i) { return a[i] * scale; }); };
  const auto length = [](const Terms& x) { return x.size() == 1 ? abs(x[0]) : root(dot(x, x)); };
  switch (number) {
    case GLSLstd450Length: return {length(a)};
    case GLSLstd450Distance: return {length(each([&](std::size_t i) { return a[i] - b[i]; }))};
    case GLSLstd450Cross: return cross(a, b);
    case GLSLstd450Normalize: return scaled(apply(Op::inverse_sqrt, dot(a, a)));
    case GLSLstd450FaceForward: return scaled(select(dot(c, b) < 0.0F, 1.0F, -1.0F));
    case GLSLstd450Reflect: return each([&](std::size_t i) { return a[i] + b[i] * (dot(b, a) * -2.0F); });
    case GLSLstd450Refract: {
      const Term eta = c[0], cosine = dot(b, a), k = 1.0F - eta * eta * (1.0F - cosine * cosine);
      return each([&](std::size_t i) {
        return select(k < 0.0F, 0.0F, eta * a[i] - (eta * cosine + root(k)) * b[i]);
      });
    }
    case GLSLstd450Determinant: return {determinant(a)};
    case GLSLstd450MatrixInverse: {
      const Term share = 1.0F / determinant(a);
      return each([&](std::size_t i) { return cofactor(a, i % side_of(a), i / side_of(a)) * share; });
    }
    case GLSLstd450PackSnorm2x16:
    case GLSLstd450PackUnorm2x16:
    case GLSLstd450PackHalf2x16:
      return {packed(number, a[0]) | apply(Op::shift_left, packed(number, a[1]), 16U)};
    case GLSLstd450UnpackSnorm2x16:
    case GLSLstd450UnpackUnorm2x16:
    case GLSLstd450UnpackHalf2x16:
      return {unpacked(number, apply(Op::shift_left, a[0], 16U)), unpacked(number, a[0])};
    default: return {};
  }
}

}  // namespace

Term dot(const Terms& a, const Terms& b) {
  Term sum = a[0] * b[0];
  for (std::size_t i = 1; i < a.size(); ++i) sum = sum + a[i] * b[i];
  return sum;
}

Terms cross(const Terms& a, const Terms& b) {
  return made_of(
      3, [&](std::size_t i) { return a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]; });
}

Term truncated(Term x) { return with_sign_of(apply(Op::floor, abs(x)), x); }

Terms standard_function(Word number, const std::vector<Terms>& arguments) {
  const auto argument = [&](std::size_t which) -> const Terms& {
    return which < arguments.size() && !arguments[which].empty() ? arguments[which] : arguments[0];
  };
  Terms result = of_vectors(number, argument(0), argument(1), argument(2));
  if (!result.empty()) return result;
  for (std::size_t i = 0; i < arguments[0].size(); ++i) {
    const auto word = [&](std::size_t which) { return argument(which)[i % argument(which).size()]; };
    const std::optional<Term> one = of_words(number, word(0), word(1), word(2));
    if (!one) return {};
    result.push_back(*one);
  }
  return result;
}

}  // namespace scanlight::glsl
