// From a graph to commands. A register is used again as soon as its value is dead, so that a batch's
// registers stay in the first cache.
#include <algorithm>
#include <map>

#include "rasterizer/glsl/code.h"

namespace scanlight::glsl {
namespace {

// Testing a mask costs about as much as a command, and a wrong guess of the jump several.
constexpr int least_cost_to_skip = 8;

int cost_of(Op op) {
  if (op == Op::part) return 0;
  if (!is_arithmetic(op)) return least_cost_to_skip;
  return op >= Op::exp2 && op <= Op::atan2 ? 4 : 1;
}

class Scheduler {
 public:
  Scheduler(const Graph& graph, int outputs)
      : graph_(graph),
        all_(graph.instructions),
        is_live_(all_.size()),
        last_use_(all_.size(), no_value),
        skip_end_(all_.size(), no_value),
        places_(all_.size()),
        code_{.once = {}, .commands = {}, .constants = 1, .outputs = outputs, .registers = outputs} {}

  Code write() {
    find_live();
    find_skips();
    find_last_uses();
    for (Value value = 0; value < std::ssize(all_); ++value) {
      if (is_live_[value]) all_[value].is_uniform ? add_once(value) : add_command(value);
    }
    return std::move(code_);
  }

 private:
  void find_live() {
    std::multimap<Value, Value> companions;  // a carry's update, and a loop's end
    std::vector<Value> waiting;
    for (Value value = 0; value < std::ssize(all_); ++value) {
      const Instruction& one = all_[value];
      if (one.op == Op::update) companions.emplace(one.in[0], value);
      if (one.op == Op::repeat) companions.emplace(one.loop, value);
      if (one.op == Op::repeat) loop_ends_[one.loop] = value;
      if (one.op == Op::note || one.op == Op::output) waiting.push_back(value);
    }
    while (!waiting.empty()) {
      const Value value = waiting.back();
      waiting.pop_back();
      if (value == no_value || is_live_[value]) continue;
      is_live_[value] = true;
      const Instruction& one = all_[value];
      waiting.insert(waiting.end(), one.in.begin(), one.in.end());
      waiting.push_back(one.need);
      if (one.loop != 0 && !one.is_uniform) waiting.push_back(one.loop);
      if (one.op == Op::part) parts_[{one.in[0], one.number}].push_back(value);
      if (one.op == Op::lookup)
        waiting.insert(waiting.end(), graph_.tables[one.number].begin(), graph_.tables[one.number].end());
      for (auto [other, end] = companions.equal_range(value); other != end; ++other)
        waiting.push_back(other->second);
    }
  }

  // Whether it becomes a command for the lanes.
  bool runs(Value value) const {
    return is_live_[value] && !all_[value].is_uniform && all_[value].op != Op::part;
  }

  void find_skips() {
    for (Value first = 0; first < std::ssize(all_); ++first) {
      if (!runs(first) || all_[first].need == always) continue;
      int cost = 0;
      Value last = first;
      for (Value next = first; next < std::ssize(all_); ++next) {
        if (!runs(next)) continue;
        if (all_[next].need != all_[first].need) break;
        cost += cost_of(all_[last = next].op);
      }
      if (cost >= least_cost_to_skip) skip_end_[first] = last;
      first = last;
    }
  }

  // What is made before a loop and read in it must last through every turn.
  void use(Value operand, Value user) {
    if (operand == no_value || all_[operand].is_uniform) return;
    const Value made = all_[operand].op == Op::part ? all_[operand].in[0] : operand;
    Value until = user;
    for (Value loop = all_[user].loop; loop > made; loop = all_[loop].loop) until = loop_ends_[loop];
    last_use_[operand] = std::max(last_use_[operand], until);
  }

  void find_last_uses() {
    for (Value value = 0; value < std::ssize(all_); ++value) {
      if (!runs(value)) continue;
      for (const Value operand : all_[value].in) use(operand, value);
      if (all_[value].op == Op::loop) use(all_[value].in[0], loop_ends_[value]);
      if (skip_end_[value] != no_value) use(all_[value].need, value);
    }
  }

  Place new_constant() { return ~code_.constants++; }

  Place new_register(Value last_use) {
    if (free_.empty()) free_.push_back(code_.registers++);
    const Place place = free_.back();
    free_.pop_back();
    taken_until_.emplace(last_use, place);
    return place;
  }

  void free_registers(Value now) {
    for (; !taken_until_.empty() && taken_until_.begin()->first <= now;
         taken_until_.erase(taken_until_.begin()))
      free_.push_back(taken_until_.begin()->second);
  }

  Place place_of_table(Word number) {
    const auto [table, is_new] = tables_.try_emplace(number, ~code_.constants);
    for (std::size_t i = 0; is_new && i < graph_.tables[number].size(); ++i)
      code_.once.push_back({Op::copy, 0, {places_[graph_.tables[number][i]], ~0, ~0}, {new_constant()}});
    return table->second;
  }

  Command command_for(Value value) {
    const Instruction& one = all_[value];
    Command command{one.op, one.number};
    for (std::size_t i = 0; i < one.in.size(); ++i)
      command.in[i] = one.in[i] == no_value ? ~0 : places_[one.in[i]];
    if (one.op == Op::lookup) {
      command.in[1] = place_of_table(one.number);
      command.number = static_cast<Word>(graph_.tables[one.number].size());
    }
    return command;
  }

  void give_places(Value value, Command& command) {
    const auto new_place = [&](Value last_use) {
      return all_[value].is_uniform ? new_constant() : new_register(last_use);
    };
    if (!gives_four(command.op)) {
      command.out[0] = places_[value] = new_place(last_use_[value]);
      return;
    }
    for (Word i = 0; i < 4; ++i) {
      const std::vector<Value>& parts = parts_[{value, i}];
      Value last_use = no_value;
      for (const Value part : parts) last_use = std::max(last_use, last_use_[part]);
      command.out[i] = new_place(last_use);
      for (const Value part : parts) places_[part] = command.out[i];
    }
  }

  void add_once(Value value) {
    if (all_[value].op == Op::part) return;
    Command command = command_for(value);
    give_places(value, command);
    code_.once.push_back(command);
  }

  void add_command(Value value) {
    const Instruction& one = all_[value];
    if (one.op == Op::part) return;
    std::vector<Command>& commands = code_.commands;
    if (skip_end_[value] != no_value) {
      open_skip_ = {commands.size(), skip_end_[value]};
      commands.push_back({Op::skip, 0, {places_[one.need]}});
    }
    Command command = command_for(value);
    const auto [a, b] = std::pair(command.in[0], command.in[1]);
    const auto slot = static_cast<Place>(one.number);
    free_registers(value);
    if (one.op <= Op::carry) give_places(value, command);
    if (one.op == Op::carry) command.op = Op::copy;
    if (one.op == Op::update) command = {Op::copy, 0, {b, ~0, ~0}, {a}};
    if (one.op == Op::output)
      command = one.in[1] == always ? Command{Op::copy, 0, {a, ~0, ~0}, {slot}}
                                    : Command{Op::select, 0, {b, a, slot}, {slot}};
    if (one.op == Op::loop) places_[value] = static_cast<Place>(commands.size());
    if (one.op == Op::repeat) {
      command.jump = places_[one.loop];
      commands[command.jump].jump = static_cast<int>(commands.size()) + 1;
    }
    commands.push_back(command);
    if (open_skip_.second == value) commands[open_skip_.first].jump = static_cast<int>(commands.size());
  }

  const Graph& graph_;
  const std::vector<Instruction>& all_;
  std::vector<bool> is_live_;
  std::vector<Value> last_use_, skip_end_;
  std::vector<Place> places_;  // a loop's is its command
  std::map<Value, Value> loop_ends_;
  std::map<std::pair<Value, Word>, std::vector<Value>> parts_;
  std::map<Word, Place> tables_;
  std::multimap<Value, Place> taken_until_;
  std::vector<Place> free_;
  std::pair<std::size_t, Value> open_skip_{0, no_value};  // its command, and its last instruction
  Code code_;
};

}  // namespace

Code schedule(const Graph& graph, int outputs) { return Scheduler(graph, outputs).write(); }

}  // namespace scanlight::glsl
