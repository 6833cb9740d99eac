// Float, Int and Mask hold one value for each lane of a vector register, and act like float, int and bool.
//
// Code between SCANLIGHT_LANES_BEGIN and SCANLIGHT_LANES_END is compiled once for each instruction set,
// into a namespace of that name; dispatch.h picks one when the program runs. Two rules hold there: types
// with lanes in them get no member initialisers, and nothing is computed before main(). Either would be
// compiled for the wrong instructions.
#pragma once

#include <hwy/highway.h>

#include <bit>
#include <cstdint>

#include "rasterizer/base/inline.h"

// Highway's pragmas come last in each macro: GCC 14 loses whatever follows them in one expansion. They act
// on functions, so they cover the same code from inside the namespace.
#define SCANLIGHT_LANES_BEGIN             \
  namespace scanlight::SCANLIGHT_TARGET { \
  HWY_BEFORE_NAMESPACE();
#define SCANLIGHT_LANES_END \
  }                         \
  HWY_AFTER_NAMESPACE();

namespace scanlight::core {}

SCANLIGHT_LANES_BEGIN

using namespace core;  // the part of it that has no lanes

namespace hn = hwy::HWY_NAMESPACE;
using FloatTag = hn::ScalableTag<float>;
using IntTag = hn::ScalableTag<std::int32_t>;

constexpr int lanes = HWY_LANES(float);

struct Mask {
  hn::Mask<FloatTag> raw;

  Mask() = default;
  SCANLIGHT_INLINE Mask(hn::Mask<FloatTag> bits) : raw(bits) {}
};

struct Float {
  hn::Vec<FloatTag> raw;

  Float() = default;
  SCANLIGHT_INLINE Float(hn::Vec<FloatTag> values) : raw(values) {}
  SCANLIGHT_INLINE Float(float value) : raw(hn::Set(FloatTag(), value)) {}
};

struct Int {
  hn::Vec<IntTag> raw;

  Int() = default;
  SCANLIGHT_INLINE Int(hn::Vec<IntTag> values) : raw(values) {}
  SCANLIGHT_INLINE explicit Int(std::int32_t value) : raw(hn::Set(IntTag(), value)) {}
};

SCANLIGHT_INLINE Mask operator&(Mask a, Mask b) { return {hn::And(a.raw, b.raw)}; }
SCANLIGHT_INLINE Mask operator|(Mask a, Mask b) { return {hn::Or(a.raw, b.raw)}; }
SCANLIGHT_INLINE Mask operator&&(Mask a, Mask b) { return a & b; }
SCANLIGHT_INLINE Mask operator||(Mask a, Mask b) { return a | b; }
SCANLIGHT_INLINE Mask operator!(Mask a) { return {hn::Not(a.raw)}; }
SCANLIGHT_INLINE bool any(Mask a) { return !hn::AllFalse(FloatTag(), a.raw); }
SCANLIGHT_INLINE bool all(Mask a) { return hn::AllTrue(FloatTag(), a.raw); }

// Bit i of bits_of() is lane i.
#if HWY_TARGET == HWY_WASM  // where Highway goes through memory for those
SCANLIGHT_INLINE unsigned bits_of(Mask mask) { return wasm_i32x4_bitmask(mask.raw.raw); }
SCANLIGHT_INLINE int count(Mask a) { return std::popcount(bits_of(a)); }
#else
SCANLIGHT_INLINE int count(Mask a) { return static_cast<int>(hn::CountTrue(FloatTag(), a.raw)); }
SCANLIGHT_INLINE unsigned bits_of(Mask mask) {
  std::uint8_t bytes[8] = {};
  hn::StoreMaskBits(FloatTag(), mask.raw, bytes);
  return lanes > 8 ? bytes[0] | bytes[1] << 8U : bytes[0];
}
#endif

template <class Visit>
SCANLIGHT_INLINE void for_each_lane(Mask mask, Visit visit) {
  for (unsigned bits = bits_of(mask); bits != 0; bits &= bits - 1) visit(std::countr_zero(bits));
}

SCANLIGHT_INLINE Float operator+(Float a, Float b) { return hn::Add(a.raw, b.raw); }
SCANLIGHT_INLINE Float operator-(Float a, Float b) { return hn::Sub(a.raw, b.raw); }
SCANLIGHT_INLINE Float operator*(Float a, Float b) { return hn::Mul(a.raw, b.raw); }
SCANLIGHT_INLINE Float operator/(Float a, Float b) { return hn::Div(a.raw, b.raw); }
SCANLIGHT_INLINE Float operator-(Float a) { return hn::Neg(a.raw); }
SCANLIGHT_INLINE void operator+=(Float& a, Float b) { a = a + b; }
SCANLIGHT_INLINE void operator*=(Float& a, Float b) { a = a * b; }
SCANLIGHT_INLINE Mask operator==(Float a, Float b) { return {hn::Eq(a.raw, b.raw)}; }
SCANLIGHT_INLINE Mask operator<(Float a, Float b) { return {hn::Lt(a.raw, b.raw)}; }
SCANLIGHT_INLINE Mask operator<=(Float a, Float b) { return {hn::Le(a.raw, b.raw)}; }
SCANLIGHT_INLINE Mask operator>(Float a, Float b) { return b < a; }
SCANLIGHT_INLINE Mask operator>=(Float a, Float b) { return b <= a; }
SCANLIGHT_INLINE Float select(Mask mask, Float yes, Float no) {
  return hn::IfThenElse(mask.raw, yes.raw, no.raw);
}
SCANLIGHT_INLINE Float abs(Float a) { return hn::Abs(a.raw); }
SCANLIGHT_INLINE Float sqrt(Float a) { return hn::Sqrt(a.raw); }

// 1 / sqrt(a). The processor's estimate and one step of Newton's method are as good, and sooner done.
SCANLIGHT_INLINE Float inverse_sqrt(Float a) {
#if HWY_ARCH_X86 && HWY_TARGET != HWY_SCALAR
  const Float guess = hn::ApproximateReciprocalSqrt(a.raw), half = 0.5F * guess;
  return guess + half * (1.0F - (a * guess) * guess);
#else
  return 1.0F / sqrt(a);
#endif
}

SCANLIGHT_INLINE Float floor(Float a) { return hn::Floor(a.raw); }
SCANLIGHT_INLINE Float round(Float a) { return hn::Round(a.raw); }
SCANLIGHT_INLINE Float with_sign_of(Float size, Float sign) { return hn::CopySign(size.raw, sign.raw); }

// Where `a` is not a number these give `b`, so a clamp also cleans its input.
SCANLIGHT_INLINE Float min(Float a, Float b) { return hn::Min(a.raw, b.raw); }
SCANLIGHT_INLINE Float max(Float a, Float b) { return hn::Max(a.raw, b.raw); }
SCANLIGHT_INLINE Float clamp(Float a, Float low, Float high) { return min(max(a, low), high); }
SCANLIGHT_INLINE Float saturate(Float a) { return clamp(a, 0.0F, 1.0F); }
SCANLIGHT_INLINE Float fract(Float a) { return a - floor(a); }
SCANLIGHT_INLINE Float mix(Float a, Float b, Float share) { return a + (b - a) * share; }

SCANLIGHT_INLINE Int operator+(Int a, Int b) { return hn::Add(a.raw, b.raw); }
SCANLIGHT_INLINE Int operator-(Int a, Int b) { return hn::Sub(a.raw, b.raw); }
SCANLIGHT_INLINE Int operator&(Int a, Int b) { return hn::And(a.raw, b.raw); }
SCANLIGHT_INLINE Int operator|(Int a, Int b) { return hn::Or(a.raw, b.raw); }
SCANLIGHT_INLINE Int operator^(Int a, Int b) { return hn::Xor(a.raw, b.raw); }
SCANLIGHT_INLINE Int operator<<(Int a, int bits) { return hn::ShiftLeftSame(a.raw, bits); }
SCANLIGHT_INLINE Int operator>>(Int a, int bits) { return hn::ShiftRightSame(a.raw, bits); }
SCANLIGHT_INLINE Int operator>>(Int a, Int bits) { return hn::Shr(a.raw, bits.raw); }
SCANLIGHT_INLINE Int min(Int a, Int b) { return hn::Min(a.raw, b.raw); }
SCANLIGHT_INLINE Int max(Int a, Int b) { return hn::Max(a.raw, b.raw); }
SCANLIGHT_INLINE Mask operator==(Int a, Int b) { return {hn::RebindMask(FloatTag(), hn::Eq(a.raw, b.raw))}; }
SCANLIGHT_INLINE Mask operator<(Int a, Int b) { return {hn::RebindMask(FloatTag(), hn::Lt(a.raw, b.raw))}; }

// Wraps around on overflow, as hashes want.
SCANLIGHT_INLINE Int operator*(Int a, Int b) {
  const hn::RebindToUnsigned<IntTag> tag;
  return hn::BitCast(IntTag(), hn::Mul(hn::BitCast(tag, a.raw), hn::BitCast(tag, b.raw)));
}

SCANLIGHT_INLINE Int select(Mask mask, Int yes, Int no) {
  return hn::IfThenElse(hn::RebindMask(IntTag(), mask.raw), yes.raw, no.raw);
}

SCANLIGHT_INLINE Int operator+(Int a, int b) { return a + Int(b); }
SCANLIGHT_INLINE Int operator-(Int a, int b) { return a - Int(b); }
SCANLIGHT_INLINE Int operator*(Int a, int b) { return a * Int(b); }
SCANLIGHT_INLINE Int operator&(Int a, int b) { return a & Int(b); }
SCANLIGHT_INLINE Mask operator==(Int a, int b) { return a == Int(b); }
SCANLIGHT_INLINE Mask operator<(Int a, int b) { return a < Int(b); }
SCANLIGHT_INLINE Mask operator>(Int a, int b) { return Int(b) < a; }
SCANLIGHT_INLINE Mask operator>=(Int a, int b) { return a > b - 1; }

SCANLIGHT_INLINE Float to_float(Int a) { return hn::ConvertTo(FloatTag(), a.raw); }

// Toward zero, and to the nearest. A number that no int can hold gives any int.
#if HWY_TARGET == HWY_AVX2  // where Highway spends four more instructions on those
SCANLIGHT_INLINE Int to_int(Float a) { return hn::Vec<IntTag>{_mm256_cvttps_epi32(a.raw.raw)}; }
SCANLIGHT_INLINE Int nearest_int(Float a) { return hn::Vec<IntTag>{_mm256_cvtps_epi32(a.raw.raw)}; }
#else
SCANLIGHT_INLINE Int to_int(Float a) { return hn::ConvertTo(IntTag(), a.raw); }
SCANLIGHT_INLINE Int nearest_int(Float a) { return hn::NearestInt(a.raw); }
#endif

SCANLIGHT_INLINE Float bits_as_float(Int a) { return hn::BitCast(FloatTag(), a.raw); }
SCANLIGHT_INLINE Int bits_as_int(Float a) { return hn::BitCast(IntTag(), a.raw); }

SCANLIGHT_INLINE Int lane_numbers() { return hn::Iota(IntTag(), 0); }  // 0, 1, 2, ...
SCANLIGHT_INLINE Mask first_lanes(int how_many) { return lane_numbers() < how_many; }
SCANLIGHT_INLINE Mask all_lanes() { return first_lanes(lanes); }
SCANLIGHT_INLINE int first_of(Int a) { return hn::GetLane(a.raw); }
SCANLIGHT_INLINE float first_of(Float a) { return hn::GetLane(a.raw); }
SCANLIGHT_INLINE int sum_of(Int a) { return hn::GetLane(hn::SumOfLanes(IntTag(), a.raw)); }
SCANLIGHT_INLINE float least_of(Float a) { return hn::GetLane(hn::MinOfLanes(FloatTag(), a.raw)); }
SCANLIGHT_INLINE float greatest_of(Float a) { return hn::GetLane(hn::MaxOfLanes(FloatTag(), a.raw)); }

SCANLIGHT_LANES_END
