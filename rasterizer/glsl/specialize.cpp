// A GPU shades blocks of 2 × 2 pixels, and takes derivatives from their differences. Our lanes hold pixels
// from anywhere, so whatever a derivative depends on is worked out again for the pixel's *neighbours* in its
// block. Bit 0 of a neighbour's number means the other column, and bit 1 the other row.
#include "rasterizer/glsl/specialize.h"

#include <algorithm>

#include "rasterizer/base/error.h"
#include "rasterizer/glsl/builder.h"

namespace scanlight::glsl {
namespace {

using Purpose = Recipe::Purpose;
using Neighbours = unsigned;  // a bit for each

bool is_about(const Note& note, const std::string& name) { return !name.empty() && note.name == name; }

class Specializer {
 public:
  Specializer(const Program& program, const Recipe& recipe)
      : program_(program),
        recipe_(recipe),
        is_vertex_(recipe.purpose == Purpose::vertices || recipe.purpose == Purpose::vertex_notes),
        shader_(is_vertex_ ? *program.vertex : *program.fragment),
        all_(shader_.graph.instructions),
        wanted_(all_.size()),
        copies_(all_.size()),
        watched_row_(static_cast<int>(first_own_varying + program.varyings.size() + 3) / 4),
        watches_here_(has_variable(shader_, recipe.watch) &&
                      !(is_vertex_ && has_variable(*program.fragment, recipe.watch))) {}

  Code write() {
    find_wanted();
    const int watched_slot = is_vertex_ ? 4 + 4 * watched_row_ : 0;
    const bool watches = watches_here_ && recipe_.purpose <= Purpose::color;
    for (int i = 0; i < 4 && watches; ++i) output(watched_slot + i, 0.0F);
    for (Value value = 0; value < std::ssize(all_); ++value) {
      if (wanted_[value] != 0) copy(value, watched_slot);
    }
    builder_.need = always;
    if (recipe_.purpose == Purpose::vertices) add_vertex_outputs();
    if (recipe_.purpose == Purpose::color || recipe_.purpose == Purpose::holes) add_fragment_outputs();
    return schedule(builder_.graph, watched_slot + (watches || !is_vertex_ ? 4 : 0));
  }

 private:
  bool keeps_note(const Instruction& note) const {
    if (recipe_.purpose >= Purpose::vertex_notes) return true;
    return recipe_.purpose != Purpose::holes && watches_here_ &&
           is_about(shader_.notes[note.number / 16], recipe_.watch) && note.number % 16 < 3;
  }

  int operand_count(const Instruction& one) const {
    return one.op == Op::sample && !recipe_.uses_mip_maps ? 2 : static_cast<int>(one.in.size());
  }

  bool want(Value value, Neighbours which) {
    if (value == no_value || (wanted_[value] | which) == wanted_[value]) return false;
    wanted_[value] |= which;
    return true;
  }

  // What is not needed at the pixel itself is left for schedule() to drop.
  void find_wanted() {
    for (Value value = 0; value < std::ssize(all_); ++value)
      wanted_[value] = all_[value].op != Op::note || keeps_note(all_[value]) ? 1 : 0;
    for (bool grew = true; grew;) {
      grew = false;
      for (auto value = static_cast<Value>(all_.size()) - 1; value >= 0; --value) {
        const Instruction& one = all_[value];
        if (one.op == Op::update) {
          grew |= want(value, wanted_[one.in[0]]);
          want(one.loop, wanted_[value]);
        }
        Neighbours which = wanted_[value];
        for (Word at = 0; at < 4 && one.op == Op::derivative; ++at) {
          if (wanted_[value] >> at & 1U) which |= 1U << (at ^ one.number);
        }
        if (one.op == Op::derivative && !is_read_[value]) continue;
        for (int i = 0; i < operand_count(one); ++i) grew |= want(one.in[i], which);
      }
    }
  }

  // A derivative that only a filter without mip maps reads is not worth its neighbours.
  std::vector<bool> find_read() const {
    std::vector<bool> is_read(all_.size());
    for (const Instruction& one : all_) {
      for (int i = 0; i < operand_count(one); ++i) {
        if (one.in[i] != no_value) is_read[one.in[i]] = true;
      }
    }
    for (const Value value : shader_.result) is_read[value] = true;
    if (shader_.depth != no_value) is_read[shader_.depth] = true;
    return is_read;
  }

  Term term(Value value) { return {builder_, value}; }
  Term copied(Value value) { return term(copies_[value][0]); }
  Term input(Input which) { return term(builder_.emit(Op::input, static_cast<Word>(which))); }
  void output(int slot, Term value, Value mask = always) {
    builder_.emit(Op::output, slot, {value.in(builder_), mask});
  }

  void copy(Value value, int watched_slot) {
    const Instruction& one = all_[value];
    // A neighbour may take a branch that no pixel takes.
    builder_.need = wanted_[value] > 1 || one.need == always ? always : copies_[one.need][0];
    if (one.op == Op::loop) return open_loop(value);
    if (one.op == Op::repeat) return close_loop(one.loop);
    if (one.op == Op::note && recipe_.purpose < Purpose::vertex_notes) return watch(one, watched_slot);
    for (Word at = 0; at < 4; ++at) {
      if (wanted_[value] >> at & 1U) copies_[value][at] = copy_at(value, at);
    }
  }

  Value copy_at(Value value, Word at) {
    const Instruction& one = all_[value];
    const auto side = [&](Word axis) { return input(axis == 1 ? Input::side_x : Input::side_y); };
    if (one.op == Op::varying) return varying(one.number / 4, static_cast<Interpolation>(one.number % 4), at);
    if (one.op == Op::derivative) {
      if (!is_read_[value]) return never;
      const std::array<Value, 4>& of = copies_[one.in[0]];
      return ((term(of[at | one.number]) - term(of[at & ~one.number])) * side(one.number)).value;
    }
    if (one.op == Op::input && one.number <= static_cast<Word>(Input::y) && (at & (one.number + 1)) != 0)
      return (input(static_cast<Input>(one.number)) + side(one.number + 1)).value;
    if (one.op == Op::lookup) {
      std::vector<Value> table = shader_.graph.tables[one.number];
      for (Value& entry : table) entry = copies_[entry][0];
      return builder_.choose(table, copies_[one.in[0]][at]);
    }
    Instruction::Operands operands = Instruction::no_operands;
    for (int i = 0; i < operand_count(one); ++i) {
      if (one.in[i] != no_value) operands[i] = copies_[one.in[i]][at];
    }
    return builder_.emit(one.op, one.number, operands);
  }

  // It goes on while the pixel or a neighbour is in it.
  void open_loop(Value loop) {
    const Value running = all_[loop].in[0];
    Value anyone = copies_[running][0];
    if (wanted_[running] > 1) anyone = builder_.emit(Op::carry, 0, {any_of(running)});
    copies_[loop][0] = anyone;
    builder_.emit(Op::loop, all_[loop].number, {anyone});
  }

  void close_loop(Value loop) {
    const Value running = all_[loop].in[0];
    if (wanted_[running] > 1) {
      const auto update = std::find_if(all_.begin() + loop, all_.end(), [&](const Instruction& one) {
        return one.op == Op::update && one.in[0] == running;
      });
      builder_.emit(Op::update, 0, {copies_[loop][0], any_of(update->in[1])});
    }
    builder_.emit(Op::repeat, 0);
  }

  Value any_of(Value mask) {
    Value any = never;
    for (Word at = 0; at < 4; ++at) {
      if (wanted_[mask] >> at & 1U) any = builder_.mask(Op::bit_or, any, copies_[mask][at]);
    }
    return any;
  }

  void watch(const Instruction& note, int first_slot) {
    const Type& type = shader_.notes[note.number / 16].type;
    const Term value = copied(note.in[0]);
    const Term shown = type.kind == Type::Kind::real      ? value
                       : type.kind == Type::Kind::boolean ? value & 1.0F
                                                          : apply(Op::from_int, value);
    const int component = static_cast<int>(note.number % 16);
    for (int i = component; i < (type.size() == 1 ? 3 : component + 1); ++i)
      output(first_slot + i, shown, copies_[note.in[1]][0]);
  }

  Term corner(Word word, Word which) {
    return term(builder_.part(builder_.emit(Op::corner, word / 4 * 3 + which), static_cast<int>(word % 4)));
  }

  // Of the second and third corners.
  std::array<Term, 2> weights(Word at, Interpolation interpolation) {
    std::array result{input(Input::second), input(Input::third)};
    if (at != 0) {
      const auto along = [&](Input per_x, Input per_y) {
        const Term across = at & 1U ? input(Input::side_x) * input(per_x) : 0.0F;
        return at & 2U ? across - input(Input::side_y) * input(per_y) : across;
      };
      const Term share = 1.0F / (1.0F + along(Input::taper_x, Input::taper_y));
      result = {result[0] + along(Input::second_per_x, Input::second_per_y) * share,
                result[1] + along(Input::third_per_x, Input::third_per_y) * share};
    }
    const auto weigh_by = [&](Word word) {
      const Term first = (1.0F - result[0] - result[1]) * corner(word, 0);
      const Term second = result[0] * corner(word, 1), third = result[1] * corner(word, 2);
      const Term share = 1.0F / (first + second + third);
      result = {second * share, third * share};
    };
    if (recipe_.rescales_weights) weigh_by(weight_scale);
    if (interpolation == Interpolation::noperspective) weigh_by(clip_w);
    return result;
  }

  Value varying(Word word, Interpolation interpolation, Word at) {
    if (interpolation == Interpolation::flat) return corner(word, 2).value;
    const auto [second, third] = weights(at, interpolation);
    return builder_.part(builder_.emit(Op::blend, word / 4, {second.value, third.value}),
                         static_cast<int>(word % 4));
  }

  // The rasterizer, the shadows and the rays all take triangles in the world. So gl_Position is taken back
  // through the camera, to the point that the camera would put there.
  void add_vertex_outputs() {
    const std::array clip{copied(shader_.result[0]), copied(shader_.result[1]),
                          copied(shader_.result[2]) * depth_shrink, copied(shader_.result[3])};
    const auto product = [&](int row, int column) {
      return clip[column] * term(builder_.emit(Op::uniform, shader_.uniform_words + 4 * column + row));
    };
    const auto in_world = [&](int row) {
      return product(row, 0) + product(row, 1) + product(row, 2) + product(row, 3);
    };
    const Term noise = 1e-6F * (abs(product(3, 2)) + abs(product(3, 3)));
    const Term scale =
        select(abs(in_world(3) - 1.0F) < noise, 1.0F, 1.0F / apply(Op::max, in_world(3), least_world_w));
    for (int i = 0; i < 3; ++i) output(i, in_world(i) * scale);
    output(4 + clip_z, copied(shader_.result[2]));
    output(4 + clip_w, clip[3]);
    output(4 + weight_scale, scale);
    output(3, clip[0]);
    output(4 + clip_y, clip[1]);
    for (int i = 0; i < 4 * (watched_row_ - 1); ++i)
      output(8 + i, i < std::ssize(program_.varyings) ? copied(program_.varyings[i]) : 0.0F);
  }

  void add_fragment_outputs() {
    const Term alpha = recipe_.uses_alpha ? clamp(copied(shader_.result[3]), 0.0F, 1.0F) : 1.0F;
    const bool is_holes = recipe_.purpose == Purpose::holes;
    output(3, is_holes || recipe_.uses_alpha ? select(copied(shader_.discards), -1.0F, alpha) : alpha);
    if (is_holes && shader_.depth != no_value) output(0, clamp(copied(shader_.depth), 0.0F, 1.0F));
    if (is_holes || watches_here_) return;
    const bool watches_vertices = has_variable(*program_.vertex, recipe_.watch);
    for (int i = 0; i < 3; ++i)
      output(i, watches_vertices ? term(varying(4 * watched_row_ + i, Interpolation::smooth, 0))
                                 : copied(shader_.result[i]));
  }

  const Program& program_;
  const Recipe& recipe_;
  bool is_vertex_;
  const Shader& shader_;
  const std::vector<Instruction>& all_;
  std::vector<bool> is_read_ = find_read();
  std::vector<Neighbours> wanted_;
  std::vector<std::array<Value, 4>> copies_;  // by neighbour
  int watched_row_;
  bool watches_here_;
  Builder builder_;
};

Program with_loop_bounds(const Program& general, const Recipe& recipe) {
  Program program = general;
  const bool is_vertex = recipe.purpose == Purpose::vertices;
  std::shared_ptr<const Shader>& shader = is_vertex ? program.vertex : program.fragment;
  // The debugger keeps the shader as it was written.
  if (shader->loop_bounds.empty() || recipe.purpose > Purpose::holes || !recipe.watch.empty()) return general;
  try {
    shader = std::make_shared<Shader>(shader->with_loop_bounds(recipe.loop_bounds));
  } catch (const Error&) {
    return general;  // written out, it is too large
  }
  if (!is_vertex) return program;

  std::map<Value, Value> renamed{{never, never}};
  for (std::size_t k = 0; k < shader->outputs.size(); ++k) {
    for (std::size_t i = 0; i < shader->outputs[k].values.size(); ++i)
      renamed[general.vertex->outputs[k].values[i]] = shader->outputs[k].values[i];
  }
  for (Value& varying : program.varyings) varying = renamed.at(varying);
  return program;
}

}  // namespace

Code specialize(const Program& program, const Recipe& recipe) {
  return Specializer(with_loop_bounds(program, recipe), recipe).write();
}

bool has_variable(const Shader& shader, const std::string& name) {
  return std::ranges::any_of(shader.notes, [&](const Note& note) { return is_about(note, name); });
}

}  // namespace scanlight::glsl
