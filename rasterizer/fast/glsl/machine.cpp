#include "rasterizer/fast/glsl/machine.h"

#include "rasterizer/base/error.h"
#include "rasterizer/fast/glsl/precise.h"
#include "rasterizer/fast/shade/environment_lookup.h"
#include "rasterizer/fast/shade/filter.h"

SCANLIGHT_LANES_BEGIN
namespace {

using glsl::Command, glsl::Op, glsl::Word;

constexpr std::size_t most_events = 2000;

SCANLIGHT_INLINE Float as_word(Mask mask) { return hn::VecFromMask(FloatTag(), mask.raw); }
SCANLIGHT_INLINE Float as_word(Int bits) { return bits_as_float(bits); }
SCANLIGHT_INLINE Float as_word(Float number) { return number; }
SCANLIGHT_INLINE Mask as_mask(Float word) { return bits_as_int(word) < 0; }

Word word_in(const Operand& operand, int lane) {
  return static_cast<Word>(unpack(bits_as_int(operand[lane / lanes]))[lane % lanes]);
}

// The loops that are running, from the outermost.
class OpenLoops {
 public:
  void turn(const Command* loop) {
    if (depth_ == 0 || loops_[depth_ - 1].first != loop) loops_[depth_++] = {loop, 0};
    ++loops_[depth_ - 1].second;
    ++turns_;
  }
  void leave(const Command* loop) { depth_ -= depth_ > 0 && loops_[depth_ - 1].first == loop ? 1 : 0; }
  bool are_endless() const { return turns_ > glsl::most_turns; }
  const Command& longest() const {
    return *std::ranges::max_element(loops_.begin(), loops_.begin() + depth_, {}, &Loop::second)->first;
  }

 private:
  using Loop = std::pair<const Command*, int>;  // and its turns
  std::array<Loop, glsl::most_nested_loops> loops_;
  int depth_ = 0, turns_ = 0;
};

}  // namespace

Machine::Machine(const glsl::Routine& routine, int vectors)
    : count(vectors), routine_(routine), padded_count_(vectors + vectors % 2) {
  const std::size_t needed = static_cast<std::size_t>(routine.code->registers) * padded_count_;
  registers_ = own_registers_.data();
  if (needed <= own_registers_.size()) return;
  many_registers_.resize(needed * lanes);
  registers_ = reinterpret_cast<Float*>(many_registers_.data());
}

void Machine::listen(int lane, ShaderRun& log) {
  log_ = &log;
  logged_lane_ = lane;
  log.file = routine_.shader->file;
}

Operand Machine::in(const Command& command, int which) {
  const glsl::Place place = command.in[which];
  if (place >= 0) return {output(place), 1};
  spread_[which][0] = spread_[which][1] = as_word(Int(static_cast<std::int32_t>(routine_.constants[~place])));
  return {spread_[which].data(), 0};
}

template <class Work>
SCANLIGHT_INLINE void Machine::each(const Command& command, Work work) {
  constexpr int arity = std::is_invocable_v<Work, Float>          ? 1
                        : std::is_invocable_v<Work, Float, Float> ? 2
                                                                  : 3;
  Operand a = in(command, 0), b = arity > 1 ? in(command, 1) : a, c = arity > 2 ? in(command, 2) : a;
  const auto at = [&](int i) {
    if constexpr (arity == 1) return as_word(work(a.vectors[i]));
    if constexpr (arity == 2) return as_word(work(a.vectors[i], b.vectors[i]));
    if constexpr (arity == 3) return as_word(work(a.vectors[i], b.vectors[i], c.vectors[i]));
  };
  for (Float *result = out(command), *end = result + padded_count_; result != end; result += 2) {
    const Float first = at(0), second = at(1);
    result[0] = first;
    result[1] = second;
    a.vectors += 2 * a.stride;
    b.vectors += 2 * b.stride;
    c.vectors += 2 * c.stride;
  }
}

// Equals glsl::evaluate(), for the operations that are common.
SCANLIGHT_FLATTEN bool Machine::calculate(const Command& command) {
  using precise::is_number;
  using F = Float;
  const auto bits = [](F word) { return bits_as_int(word); };
  // clang-format off
  switch (command.op) {
    case Op::add: each(command, [](F a, F b) { return a + b; }); break;
    case Op::subtract: each(command, [](F a, F b) { return a - b; }); break;
    case Op::multiply: each(command, [](F a, F b) { return a * b; }); break;
    case Op::divide: each(command, [](F a, F b) { return a / b; }); break;
    case Op::multiply_add: each(command, [](F a, F b, F c) { return a * b + c; }); break;
    case Op::min: each(command, [](F a, F b) { return select(a < b || !is_number(b), a, b); }); break;
    case Op::max: each(command, [](F a, F b) { return select(a > b || !is_number(b), a, b); }); break;
    case Op::floor: each(command, [](F a) { return floor(a); }); break;
    case Op::round: each(command, [](F a) { return round(a); }); break;
    case Op::sqrt: each(command, [](F a) { return sqrt(a); }); break;
    case Op::inverse_sqrt: each(command, [](F a) { return 1.0F / sqrt(a); }); break;
    case Op::exp2: each(command, [](F a) { return precise::exp2(a); }); break;
    case Op::log2: each(command, [](F a) { return precise::log2(a); }); break;
    case Op::sin:
    case Op::cos:
      each(command, [shift = command.op == Op::cos ? 0.5F : 0.0F](F a) { return precise::sin(a, shift); });
      break;
    case Op::atan2:
      each(command, [](F a, F b) { return select(is_number(a) && is_number(b), atan2(a, b), a + b); });
      break;
    case Op::less: each(command, [](F a, F b) { return a < b; }); break;
    case Op::less_equal: each(command, [](F a, F b) { return a <= b; }); break;
    case Op::equal: each(command, [](F a, F b) { return a == b; }); break;
    case Op::bit_and: each(command, [&](F a, F b) { return bits(a) & bits(b); }); break;
    case Op::bit_and_not: each(command, [&](F a, F b) { return bits(a) & (bits(b) ^ Int(-1)); }); break;
    case Op::bit_or: each(command, [&](F a, F b) { return bits(a) | bits(b); }); break;
    case Op::bit_xor: each(command, [&](F a, F b) { return bits(a) ^ bits(b); }); break;
    case Op::int_add: each(command, [&](F a, F b) { return bits(a) + bits(b); }); break;
    case Op::int_subtract: each(command, [&](F a, F b) { return bits(a) - bits(b); }); break;
    case Op::int_multiply: each(command, [&](F a, F b) { return bits(a) * bits(b); }); break;
    case Op::int_less: each(command, [&](F a, F b) { return bits(a) < bits(b); }); break;
    case Op::int_equal: each(command, [&](F a, F b) { return bits(a) == bits(b); }); break;
    case Op::from_int: each(command, [&](F a) { return to_float(bits(a)); }); break;
    case Op::to_int: each(command, [](F a) { return to_int(clamp(a, -2147483648.0F, 2147483520.0F)); }); break;
    case Op::select: each(command, [](F a, F b, F c) { return select(as_mask(a), b, c); }); break;
    case Op::copy: each(command, [](F a) { return a; }); break;
    default: return false;
  }
  // clang-format on
  return true;
}

void Machine::calculate_lane_by_lane(const Command& command) {
  const Operand a = in(command, 0), b = in(command, 1);
  for (int i = 0; i < count; ++i) {
    Unpacked<std::int32_t> left = unpack(bits_as_int(a[i]));
    const Unpacked<std::int32_t> right = unpack(bits_as_int(b[i]));
    for (int lane = 0; lane < lanes; ++lane)
      left.values[lane] = static_cast<std::int32_t>(glsl::evaluate(command.op, left[lane], right[lane], 0));
    out(command)[i] = as_word(load(left.values));
  }
}

void Machine::look_up(const Command& command) {
  const auto* table = reinterpret_cast<const std::int32_t*>(&routine_.constants[~command.in[1]]);
  const Int last(static_cast<std::int32_t>(command.number) - 1);
  const Operand indices = in(command, 0);
  for (int i = 0; i < count; ++i) {
    const Int given = bits_as_int(indices[i]), index = select(given < 0, last, min(given, last));
    out(command)[i] =
        as_word(all(index == first_of(index)) ? Int(table[first_of(index)])
                                              : Int(hn::GatherIndex(IntTag(), table, index.raw)));
  }
}

SCANLIGHT_APART void Machine::read_texture(const Command& command) {
  const glsl::BoundSampler& bound = routine_.samplers[command.number];
  const Operand x = in(command, 0), y = in(command, 1), z = in(command, 2);
  Each<Vec4> colors;
  if (command.op == Op::sample && bound.map.texture) {
    const Operand v_per_x = in(command, 3), u_per_y = in(command, 4), v_per_y = in(command, 5);
    Each<Footprint> footprints;
    for (int i = 0; i < count; ++i)
      footprints[i] = {{x[i], y[i]}, {z[i], v_per_x[i]}, {u_per_y[i], v_per_y[i]}, vec2(0)};
    for (int i = 0; i < count && bound.map.uv_transform; ++i) {
      const glm::mat3x2& m = *bound.map.uv_transform;
      for (Vec2* step : {&footprints[i].uv, &footprints[i].per_x, &footprints[i].per_y})
        *step = Vec2(m[0]) * step->x + Vec2(m[1]) * step->y;
      footprints[i].uv = footprints[i].uv + m[2];
    }
    sample(bound.map, footprints.data(), count, colors.data());
  } else if (command.op == Op::sample_cube && bound.cube) {
    for (int i = 0; i < count; ++i) colors[i] = {look_toward(*bound.cube, {x[i], y[i], z[i]}), 1.0F};
  } else {
    std::array<vec4, lanes> texels;
    for (int i = 0; i < count; ++i) {
      for (int lane = i * lanes; lane < (i + 1) * lanes; ++lane)
        texels[lane % lanes] = bound.fetch(word_in(x, lane), word_in(y, lane), word_in(z, lane));
      colors[i] = RowsOf(texels.data(), lane_numbers()).row();
    }
  }
  for (int i = 0; i < count; ++i) put(command, i, colors[i]);
}

SCANLIGHT_APART void Machine::take_note(const Command& command) {
  if (word_in(in(command, 1), logged_lane_) == 0) return;
  const glsl::Shader& shader = *routine_.shader;
  const glsl::Note& note = shader.notes[command.number / 16];
  std::vector<ShaderEvent>& events = log_->events;
  const bool starts = command.number % 16 == 0;
  if (note.line > 0 && (log_->left_out > 0 || (starts && events.size() >= most_events))) {
    log_->left_out += starts ? 1 : 0;
    return;
  }
  if (starts) {
    if (note.is_partial && was_partial_ && events.back().line == note.line && events.back().name == note.name)
      events.pop_back();
    was_partial_ = note.is_partial;
    events.push_back({note.kind, note.line, note.line > 0 ? shader.lines[note.line - 1] : "", note.name,
                      note.type.name()});
  }
  events.back().values.push_back(note.type.number_for(word_in(in(command, 0), logged_lane_)));
}

int Machine::first_set_lane(const Command& command) {
  const Operand mask = in(command, 0);
  for (int i = 0; i < count; ++i) {
    if (any(as_mask(mask[i]))) return i * lanes + std::countr_zero(bits_of(as_mask(mask[i])));
  }
  return -1;
}

void Machine::run(Reader read, Describe describe) {
  const std::vector<Command>& commands = routine_.code->commands;
  OpenLoops loops;
  for (std::size_t next = 0; next < commands.size();) {
    const Command& command = commands[next++];
    if (calculate(command)) continue;
    switch (command.op) {
      case Op::loop:
        if (first_set_lane(command) >= 0) {
          loops.turn(&command);
        } else {
          loops.leave(&command);
          next = command.jump;
        }
        if (!loops.are_endless()) break;
        throw Error(routine_.shader->message(
            static_cast<int>(loops.longest().number), "",
            "this loop does not end at " + describe(first_set_lane(loops.longest())) +
                "; it was stopped at the limit of " + std::to_string(glsl::most_turns) + " turns"));
      case Op::skip: next = first_set_lane(command) >= 0 ? next : command.jump; break;
      case Op::repeat: next = command.jump; break;
      case Op::lookup: look_up(command); break;
      case Op::fetch:
      case Op::sample:
      case Op::sample_cube: read_texture(command); break;
      case Op::note: take_note(command); break;
      default: glsl::is_arithmetic(command.op) ? calculate_lane_by_lane(command) : read(command, *this);
    }
  }
}

SCANLIGHT_LANES_END
