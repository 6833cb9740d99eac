// Moving lanes to and from memory. No address needs to be aligned.
#pragma once

#include <array>
#include <cstddef>
#include <cstring>

#include "rasterizer/simd/vectors.h"

SCANLIGHT_LANES_BEGIN

SCANLIGHT_INLINE Float load(const float* from) { return hn::LoadU(FloatTag(), from); }
SCANLIGHT_INLINE Int load(const std::int32_t* from) { return hn::LoadU(IntTag(), from); }
SCANLIGHT_INLINE void store(float* to, Float values) { hn::StoreU(values.raw, FloatTag(), to); }
SCANLIGHT_INLINE void store(std::int32_t* to, Int values) { hn::StoreU(values.raw, IntTag(), to); }

SCANLIGHT_INLINE Int load(const std::uint8_t* from) {
  return hn::PromoteTo(IntTag(), hn::LoadU(hn::Rebind<std::uint8_t, IntTag>(), from));
}

SCANLIGHT_INLINE Float gather(const float* table, Int index) {
  return hn::GatherIndex(FloatTag(), table, index.raw);
}

// values[index], within one vector.
SCANLIGHT_INLINE Float shuffled(Float values, Int index) {
  return hn::TableLookupLanes(values.raw, hn::IndicesFromVec(FloatTag(), index.raw));
}
SCANLIGHT_INLINE Int shuffled(Int values, Int index) {
  return bits_as_int(shuffled(bits_as_float(values), index));
}

// The chosen lanes side by side, and then anything.
SCANLIGHT_INLINE Float packed(Float values, Mask chosen) {
#if HWY_TARGET == HWY_AVX3 || HWY_TARGET == HWY_SCALAR
  return hn::Compress(values.raw, chosen.raw);
#else
  // Highway 1.0 copies its own table onto the stack at each call.
  static constexpr auto orders = [] {
    std::array<std::uint8_t, (lanes << lanes)> table{};
    for (int bits = 0; bits < 1 << lanes; ++bits) {
      for (int lane = 0, place = 0; lane < lanes; ++lane) {
        if (bits >> lane & 1) table[bits * lanes + place++] = static_cast<std::uint8_t>(lane);
      }
    }
    return table;
  }();
  return shuffled(values, load(&orders[bits_of(chosen) * lanes]));
#endif
}

SCANLIGHT_INLINE void store_packed(float* to, Float values, Mask chosen) {
  store(to, packed(values, chosen));
}
SCANLIGHT_INLINE void store_packed(std::int32_t* to, Int values, Mask chosen) {
  store(to, bits_as_int(packed(bits_as_float(values), chosen)));
}

// A vector's lanes, to be read one at a time.
template <class Number>
struct Unpacked {
  alignas(lanes * 4) Number values[lanes];

  SCANLIGHT_INLINE Number operator[](int lane) const { return values[lane]; }
};

template <class Number, class Vector>
SCANLIGHT_INLINE Unpacked<Number> unpack_as(Vector vector) {
  Unpacked<Number> result;
  store(result.values, vector);
#ifdef __GNUC__
  // Reading lanes back from memory is quicker than the extractions that the compiler would put here.
  if constexpr (lanes > 1) asm("" : "+m"(result));
#endif
  return result;
}

SCANLIGHT_INLINE Unpacked<float> unpack(Float values) { return unpack_as<float>(values); }
SCANLIGHT_INLINE Unpacked<std::int32_t> unpack(Int values) { return unpack_as<std::int32_t>(values); }

inline float lane_of(const Float& v, int lane) { return unpack(v)[lane]; }
inline vec2 lane_of(const Vec2& v, int lane) { return {lane_of(v.x, lane), lane_of(v.y, lane)}; }
inline vec3 lane_of(const Vec3& v, int lane) {
  return {lane_of(v.x, lane), lane_of(v.y, lane), lane_of(v.z, lane)};
}
inline vec4 lane_of(const Vec4& v, int lane) { return {lane_of(v.xyz(), lane), lane_of(v.w, lane)}; }

// A struct of Floats and Ints, to be taken up one lane at a time.
template <class Struct>
class LaneByLane {
 public:
  // One copy of the whole would be made with a slow string instruction.
  SCANLIGHT_INLINE explicit LaneByLane(const Struct& values) {
    HWY_UNROLL(24)
    for (std::size_t i = 0; i < members; ++i)
      std::memcpy(&floats_[i * lanes], reinterpret_cast<const char*>(&values) + i * sizeof(Float),
                  sizeof(Float));
  }

  // That lane's values, in every lane.
  SCANLIGHT_INLINE Struct spread(int lane) const {
    std::array<Float, members> values;
    HWY_UNROLL(24)
    for (std::size_t i = 0; i < members; ++i) values[i] = floats_[i * lanes + lane];
    Struct result;
    std::memcpy(static_cast<void*>(&result), &values, sizeof result);
    return result;
  }

 private:
  static constexpr std::size_t members = sizeof(Struct) / sizeof(Float);
  alignas(Struct) float floats_[members * lanes];
};

// One more in each chosen lane.
SCANLIGHT_INLINE Int counted(Int counts, Mask chosen) {
  return counts - bits_as_int(hn::VecFromMask(FloatTag(), chosen.raw));
}

// In each lane, how many lanes of the mask are set up to and including it.
SCANLIGHT_INLINE Int running_count(Mask mask) {
  if constexpr (lanes == 4 || lanes == 8) {
    static constexpr auto counts = [] {
      std::array<std::uint8_t, (8 << 8)> table{};
      for (unsigned i = 0; i < table.size(); ++i)
        table[i] = static_cast<std::uint8_t>(std::popcount(i / 8 & ((2U << i % 8) - 1)));
      return table;
    }();
    return load(&counts[std::size_t{bits_of(mask)} * 8]);
  }
  Int sum = select(mask, Int(1), Int(0));
  HWY_UNROLL(4)
  for (int step = 1; step < lanes; step *= 2)
    sum = select(first_lanes(step), sum, sum + shuffled(sum, (lane_numbers() - step) & (lanes - 1)));
  return sum;
}

// table[index] for a table so small that it fits registers.
SCANLIGHT_INLINE Float look_up(const std::array<float, 16>& table, Int index) {
#if HWY_TARGET == HWY_AVX3 || HWY_TARGET == HWY_AVX2
  const Float low = shuffled(load(table.data()), index & (lanes - 1));
  if constexpr (lanes == 16) return low;
  return select(index < lanes, low, shuffled(load(&table[16 - lanes]), index & (lanes - 1)));
#else
  return gather(table.data(), index);
#endif
}

#if HWY_TARGET != HWY_SCALAR
// Every fourth row, one in each 128-bit block of a vector.
template <int Unit, class Tag>
SCANLIGHT_INLINE hn::Vec<Tag> load_blocks(Tag tag, const float* base, const std::int32_t* offsets) {
  constexpr int width = hn::MaxLanes(Tag());
  if constexpr (width == 4) {
    return hn::LoadU(tag, base + Unit / 4 * std::size_t{static_cast<std::uint32_t>(*offsets)});
  } else {
    const hn::Half<Tag> half;
    return hn::Combine(tag, load_blocks<Unit>(half, base, offsets + width / 2),
                       load_blocks<Unit>(half, base, offsets));
  }
}
#endif

// For each lane, the four 32-bit values that begin `offsets` times Unit bytes past `base`. One load a lane
// and a transpose are several times as quick as four gather instructions.
template <int Unit = 8>
SCANLIGHT_INLINE Vec4 load_rows(const void* base, const std::int32_t* offsets) {
  const auto* floats = static_cast<const float*>(base);
  const FloatTag tag;
#if HWY_TARGET == HWY_SCALAR
  floats += Unit / 4 * std::size_t{static_cast<std::uint32_t>(offsets[0])};
  return {hn::LoadU(tag, floats), hn::LoadU(tag, floats + 1), hn::LoadU(tag, floats + 2),
          hn::LoadU(tag, floats + 3)};
#else
  const auto a = load_blocks<Unit>(tag, floats, offsets), b = load_blocks<Unit>(tag, floats, offsets + 1);
  const auto c = load_blocks<Unit>(tag, floats, offsets + 2), d = load_blocks<Unit>(tag, floats, offsets + 3);
  const auto low_ac = hn::InterleaveLower(tag, a, c), high_ac = hn::InterleaveUpper(tag, a, c);
  const auto low_bd = hn::InterleaveLower(tag, b, d), high_bd = hn::InterleaveUpper(tag, b, d);
  return {hn::InterleaveLower(tag, low_ac, low_bd), hn::InterleaveUpper(tag, low_ac, low_bd),
          hn::InterleaveLower(tag, high_ac, high_bd), hn::InterleaveUpper(tag, high_ac, high_bd)};
#endif
}

template <int Unit = 8>
SCANLIGHT_INLINE Vec4 load_rows(const void* base, const Unpacked<std::int32_t>& offsets) {
  return load_rows<Unit>(base, offsets.values);
}

// items[index] for each lane, where an item is one or more rows of four 32-bit values.
template <class Item>
class RowsOf {
  static_assert(sizeof(Item) == 16 || sizeof(Item) == 32);

 public:
  SCANLIGHT_INLINE RowsOf(const Item* items, Int index)
      : items_(items), offsets_(unpack(index << (sizeof(Item) == 16 ? 1 : 2))) {}

  SCANLIGHT_INLINE Vec4 row(int number = 0) const {
    return load_rows(reinterpret_cast<const float*>(items_) + 4 * number, offsets_);
  }

 private:
  const Item* items_;
  Unpacked<std::int32_t> offsets_;
};

SCANLIGHT_INLINE void add_row(vec4& sum, const vec4& more) {
#if HWY_TARGET == HWY_SCALAR
  sum += more;
#else
  const hn::FixedTag<float, 4> tag;
  hn::StoreU(hn::Add(hn::LoadU(tag, &sum.x), hn::LoadU(tag, &more.x)), tag, &sum.x);
#endif
}

// One row for each lane, one after the other.
template <class Item>
SCANLIGHT_INLINE void store_rows(Item* to, const Vec4& rows) {
  static_assert(sizeof(Item) == 16);
  hn::StoreInterleaved4(rows.x.raw, rows.y.raw, rows.z.raw, rows.w.raw, FloatTag(),
                        reinterpret_cast<float*>(to));
}

SCANLIGHT_LANES_END
