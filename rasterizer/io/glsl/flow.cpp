// Calls, branches and loops.
#include <algorithm>
#include <utility>

#include "rasterizer/io/glsl/translator.h"

namespace scanlight::glsl {
namespace {

struct Unrolling {
  int turns, instructions;
};

// Lanes that leave a loop early cost work in each later turn that is written out.
constexpr Unrolling most_in_step{1024, 16000}, most_with_exits{32, 3000};
constexpr int most_unrolled_statements = 60'000, large_graph = 50'000;

}  // namespace

void Translator::call(const Statement& statement) {
  const Function& function = module_.functions.at(statement.in[0]);
  const bool is_stand_in = module_.name_of(statement.in[0]).starts_with("light_visibility(") &&
                           std::ranges::none_of(shader_.lines, [](const std::string& line) {
                             return line.find("float light_visibility") != std::string::npos;
                           });
  if (is_stand_in) {
    shader_.reads_visibility = true;
    const Term lamp = load(pointers_[statement.in[1]])[0];
    values_[statement.id] = {term(builder_.emit(Op::visibility, 0, {lamp.value}))};
    return;
  }
  for (std::size_t i = 0; i < function.parameters.size(); ++i) {
    const Statement& parameter = function.parameters[i];
    const Id argument = statement.in[i + 1];
    types_[parameter.id] = parameter.type;
    values_[parameter.id] = values_[argument];
    Pointer& pointer = pointers_[parameter.id] = pointers_[argument];
    pointer.name = module_.name_of(parameter.id);
    if (layout(parameter.type).op != spv::OpTypePointer) {
      note_all(Note::Kind::assignment, parameter.type, pointer.name, values_[argument]);
    } else if (given_.contains(argument)) {
      note_all(Note::Kind::assignment, pointer.type, pointer.name, load(pointer));
    }
  }
  values_[statement.id] = run_function(function, layout(statement.type).size);
}

Terms Translator::run_function(const Function& function, int result_size) {
  const Value mask = path_.mask;
  const int first_own = static_cast<int>(path_.cells.size());
  path_.cells.resize(first_own + result_size, never);
  for (const Block& block : function.blocks) {
    for (const Statement& statement : block.statements) {
      if (statement.op == spv::OpPhi) pointers_[statement.id] = new_variable(statement.type, "");
      if (statement.op == spv::OpVariable)
        pointers_[statement.id] = new_variable(layout(statement.type).element, module_.name_of(statement.id));
    }
  }
  const int end = static_cast<int>(function.blocks.size());
  Call call{function, std::vector<std::vector<Path>>(end + 1), first_own};
  call.arriving[0].push_back(path_);
  run_blocks(call, 0, end);

  if (!call.arriving[end].empty()) path_ = merged(std::move(call.arriving[end]));
  builder_.need = path_.mask = mask;
  Terms result;
  for (int i = 0; i < result_size; ++i) result.push_back(term(path_.cells[first_own + i]));
  path_.cells.resize(first_own);
  return result;
}

// The paths' lanes do not overlap.
Translator::Path Translator::merged(std::vector<Path> paths) {
  if (paths.size() == 1) return std::move(paths[0]);
  Path all = paths[0];
  for (const Path& path : std::span(paths).subspan(1))
    all.mask = builder_.mask(Op::bit_or, all.mask, path.mask);
  builder_.need = all.mask;
  for (const Path& path : std::span(paths).subspan(1)) {
    for (std::size_t i = 0; i < all.cells.size(); ++i) {
      if (path.cells[i] != paths[0].cells[i])
        all.cells[i] = builder_.select(path.mask, path.cells[i], all.cells[i]);
    }
  }
  return all;
}

void Translator::run_blocks(Call& call, int first, int end) {
  for (int place = first; place < end; ++place) {
    if (call.arriving[place].empty()) continue;
    const Block& block = call.function.blocks[place];
    Path entry = merged(std::exchange(call.arriving[place], {}));
    if (block.continues == 0) {
      run_block(call, place, std::move(entry));
      continue;
    }
    const std::size_t returns = call.arriving.back().size();
    const int after = call.function.places.at(block.merge);
    if (long_loops_.contains(block.label) || !unroll(call, place, entry)) {
      long_loops_.insert(block.label);
      std::vector<bool> is_carried(entry.cells.size());
      for (bool is_written = false; !is_written;) is_written = write_loop(call, place, entry, is_carried);
    } else if (!call.arriving[after].empty() && call.arriving.back().size() == returns) {
      call.arriving[after] = {{entry.mask, merged(std::move(call.arriving[after])).cells}};
    }
    place = after - 1;
  }
}

void Translator::run_block(Call& call, int place, Path path) {
  path_ = std::move(path);
  builder_.need = path_.mask;
  const Block& block = call.function.blocks[place];
  for (const Statement& statement : std::span(block.statements).first(block.statements.size() - 1))
    execute(statement);
  leave_block(call, block);
}

void Translator::leave_block(Call& call, const Block& block) {
  const Statement& last = block.statements.back();
  line_ = last.line;
  switch (last.op) {
    case spv::OpBranch: return go_to(call, block, last.in[0], path_.mask);
    case spv::OpSwitch: return take_switch(call, block);
    case spv::OpBranchConditional: {
      const Term condition = values_[last.in[0]][0];
      const Block& otherwise = call.function.blocks[call.function.places.at(last.in[2])];
      if (otherwise.statements[0].op != spv::OpPhi)  // as it is within && and ||
        note({Note::Kind::condition, line_, "", {Type::Kind::boolean}}, {&condition, 1});
      conditions_[last.in[2]] = condition.value;
      go_to(call, block, last.in[1], builder_.mask(Op::bit_and, path_.mask, condition.value));
      return go_to(call, block, last.in[2], builder_.mask(Op::bit_and_not, path_.mask, condition.value));
    }
    case spv::OpReturnValue: {
      const Terms& result = values_[last.in[0]];
      note_all(Note::Kind::result, types_.at(last.in[0]), "", result);
      for (std::size_t i = 0; i < result.size(); ++i) path_.cells[call.result + i] = result[i].value;
      break;
    }
    case spv::OpKill:
    case spv::OpTerminateInvocation:
      note({Note::Kind::discard, line_, "", {Type::Kind::boolean}}, std::array{term(always)});
      path_.cells[0] = always;
      break;
    default: break;
  }
  call.arriving.back().push_back(path_);
}

void Translator::take_switch(Call& call, const Block& block) {
  const std::vector<Word>& in = block.statements.back().in;
  const Term chosen = values_[in[0]][0];
  note({Note::Kind::condition, line_, "", {Type::Kind::integer}}, {&chosen, 1});
  Value rest = path_.mask;
  for (std::size_t i = 2; i < in.size(); i += 2) {
    builder_.need = path_.mask;
    const Value matches = apply(Op::int_equal, chosen, in[i]).value;
    go_to(call, block, in[i + 1], builder_.mask(Op::bit_and, path_.mask, matches));
    rest = builder_.mask(Op::bit_and_not, rest, matches);
  }
  go_to(call, block, in[1], rest);
}

void Translator::go_to(Call& call, const Block& from, Id target, Value mask) {
  if (mask == never) return;
  const int place = call.function.places.at(target);
  Path& path = call.arriving[place].emplace_back(Path{mask, path_.cells});
  statements_run_ += std::ssize(path.cells) / 256;
  for (const Statement& phi : call.function.blocks[place].statements) {
    for (std::size_t i = 0; phi.op == spv::OpPhi && i < phi.in.size(); i += 2) {
      for (std::size_t k = 0; phi.in[i + 1] == from.label && k < values_[phi.in[i]].size(); ++k)
        path.cells[pointers_[phi.id].offset + k] = values_[phi.in[i]][k].value;
    }
  }
}

// Gives the paths that go round again.
std::vector<Translator::Path> Translator::run_turn(Call& call, int head, Path path) {
  run_block(call, head, std::move(path));
  run_blocks(call, head + 1, call.function.places.at(call.function.blocks[head].merge));
  return std::exchange(call.arriving[head], {});
}

// A loop that constants bring to an end is written out, so that its counter is a constant in each turn.
bool Translator::unroll(Call& call, int head, const Path& entry) {
  const Id end = call.function.blocks[head].merge;
  const int size = builder_.size();
  const std::size_t returns = call.arriving.back().size(), notes = shader_.notes.size();
  const auto work = [&] { return builder_.size() - note_words_; };
  const long earlier_work = work(), earlier_statements = statements_run_, note_words = note_words_;
  std::vector<Path>& exits = call.arriving[call.function.places.at(end)];
  Path path = entry;
  for (int turn = 0;; ++turn) {
    const bool is_in_step = exits.empty() && call.arriving.back().size() == returns;
    const Unrolling most = is_in_step && size < large_graph ? most_in_step : most_with_exits;
    if (turn > most.turns || work() - earlier_work >= most.instructions ||
        statements_run_ - earlier_statements > most_unrolled_statements)
      break;
    conditions_[end] = never;
    std::vector<Path> again = run_turn(call, head, std::move(path));
    if (again.empty()) return true;
    if (conditions_[end] != always) {
      add_loop_bounds(conditions_[end]);
      break;
    }
    path = merged(std::move(again));
  }
  builder_.take_back_to(size);
  shader_.notes.erase(shader_.notes.begin() + static_cast<std::ptrdiff_t>(notes), shader_.notes.end());
  note_words_ = note_words;
  exits.clear();
  call.arriving.back().resize(returns);
  return false;
}

// The uniforms that a loop's condition is made of, if it is made of nothing else and they are few.
void Translator::add_loop_bounds(Value condition) {
  std::set<Word> words(shader_.loop_bounds.begin(), shader_.loop_bounds.end());
  std::set<Value> seen{no_value};
  for (std::vector<Value> waiting{condition}; !waiting.empty();) {
    const Value value = waiting.back();
    waiting.pop_back();
    if (!seen.insert(value).second) continue;
    const Instruction& one = builder_.graph.instructions[value];
    if (!one.is_uniform || one.op > Op::uniform) return;
    if (one.op == Op::uniform) words.insert(one.number);
    waiting.insert(waiting.end(), one.in.begin(), one.in.end());
  }
  if (words.size() <= most_loop_bounds) shader_.loop_bounds.assign(words.begin(), words.end());
}

// Which cells the loop changes is found by trying. False, with nothing written, if there were more.
bool Translator::write_loop(Call& call, int head, const Path& entry, std::vector<bool>& is_carried) {
  const Block& block = call.function.blocks[head];
  line_ = block.loop_line;
  if (++open_loops_ > most_nested_loops) refuse("", "nesting loops more than 16 deep");
  const int size = builder_.size();
  const long note_words = note_words_;
  const std::size_t notes = shader_.notes.size();
  const auto carry = [&](Value first) { return builder_.emit(Op::carry, 0, {first}); };
  Path start{carry(builder_.mask(Op::bit_and_not, entry.mask, entry.cells[0])), entry.cells};
  const Value has_returned = carry(never);
  for (std::size_t i = 0; i < is_carried.size(); ++i) {
    if (is_carried[i]) start.cells[i] = carry(entry.cells[i]);
  }
  builder_.emit(Op::loop, block.loop_line, {start.mask});

  std::vector<Path>&exits = call.arriving[call.function.places.at(block.merge)],
  &returns = call.arriving.back();
  std::vector<Path> earlier_returns = std::exchange(returns, {}), ends{{always, start.cells}};
  const auto gather = [&](std::vector<Path> paths, Value mask) {
    for (Path& path : paths) mask = builder_.mask(Op::bit_or, mask, ends.emplace_back(std::move(path)).mask);
    return mask;
  };
  const Value goes_on = gather(run_turn(call, head, start), never);
  gather(std::exchange(exits, {}), always);
  const Value returned = gather(std::exchange(returns, std::move(earlier_returns)), has_returned);
  const std::vector<Value> next = merged(std::move(ends)).cells;
  const Value next_mask = builder_.mask(Op::bit_and_not, goes_on, next[0]);
  --open_loops_;

  bool has_grown = false;
  for (std::size_t i = 0; i < next.size(); ++i) {
    if (!is_carried[i] && next[i] != start.cells[i]) is_carried[i] = has_grown = true;
  }
  if (has_grown) {
    builder_.take_back_to(size);
    shader_.notes.erase(shader_.notes.begin() + static_cast<std::ptrdiff_t>(notes), shader_.notes.end());
    note_words_ = note_words;
    return false;
  }
  const auto update = [&](Value carried, Value value) {
    if (carried != value) builder_.emit(Op::update, 0, {carried, value});
  };
  for (std::size_t i = 0; i < next.size(); ++i) update(start.cells[i], next[i]);
  update(has_returned, returned);
  builder_.emit(Op::update, 0, {start.mask, next_mask});
  builder_.emit(Op::repeat, 0);

  const Value left = returned == has_returned ? never : has_returned;
  exits.push_back({builder_.mask(Op::bit_and_not, entry.mask, left), start.cells});
  if (left != never) returns.push_back({left, start.cells});
  return true;
}

}  // namespace scanlight::glsl
