// Loading and storing, and what the debugger is told of it.
#include <algorithm>

#include "rasterizer/io/glsl/translator.h"

namespace scanlight::glsl {
namespace {

constexpr int most_noted_words = 64;  // of one struct or array

}  // namespace

Translator::Pointer Translator::new_variable(Id type, std::string name) {
  if (name == "param" || name == "indexable") name.clear();  // glslang's own
  const auto offset = static_cast<int>(path_.cells.size());
  path_.cells.resize(offset + layout(type).size, never);
  return {false, offset, type, std::move(name)};
}

Translator::Pointer Translator::element_of(Pointer pointer, Term index) {
  const Id whole = pointer.type;
  const Layout& type = layout(whole);
  const std::optional<Word> known = builder_.constant_of(index.value);
  const bool is_named = !pointer.name.empty();
  if (!type.unsupported.empty()) refuse("", type.unsupported);
  if (type.op == spv::OpTypeStruct) {
    const int member = static_cast<int>(known.value_or(0));
    for (int i = 0; i < member; ++i) pointer.offset += layout(type.members[i]).size;
    pointer.type = type.members[member];
    if (is_named || module_.decoration(whole, spv::DecorationBlock))
      pointer.name += (is_named ? "." : "") + module_.name_of(whole, member);
    return pointer;
  }
  pointer.type = type.element;
  if (type.op == spv::OpTypeVector) {
    pointer.vector_type = whole;
    pointer.vector_offset = pointer.offset;
  } else if (is_named) {
    pointer.name += known ? "[" + std::to_string(*known) + "]" : "[]";
  }
  const int stride = layout(type.element).size;
  if (known) pointer.offset += static_cast<int>(std::min<Word>(*known, type.count - 1)) * stride;
  if (!known) pointer.indices.push_back({index.value, stride, type.count});
  return pointer;
}

Terms Translator::load(const Pointer& pointer) {
  Terms value;
  for (int i = 0; i < layout(pointer.type).size; ++i)
    value.push_back(term(load_word(pointer, pointer.offset + i, 0)));
  return value;
}

Value Translator::load_word(const Pointer& pointer, int offset, std::size_t level) {
  if (level < pointer.indices.size()) {
    const auto [index, stride, count] = pointer.indices[level];
    std::vector<Value> candidates(count);
    for (int i = 0; i < count; ++i) candidates[i] = load_word(pointer, offset + i * stride, level + 1);
    statements_run_ += count / 8;
    return builder_.choose(candidates, index);
  }
  if (!pointer.is_fixed) return path_.cells[offset];
  if (fixed_[offset] == no_value) refuse(pointer.name, pointer.name);
  is_read_[offset] = true;
  return fixed_[offset];
}

void Translator::store(const Pointer& pointer, const Terms& value) {
  if (pointer.is_fixed) refuse(pointer.name, "writing to a buffer");
  for (int i = 0; i < std::ssize(value); ++i)
    store_word(pointer, pointer.offset + i, 0, always, value[i].value);
  if (pointer.name.empty()) return;
  if (pointer.vector_type == 0 || !pointer.indices.empty())
    return note_all(Note::Kind::assignment, pointer.type,
                    pointer.name + (pointer.vector_type != 0 ? "[]" : ""), value);
  note({Note::Kind::assignment, line_, pointer.name, layout(pointer.vector_type).leaf.value_or(Type{}), true},
       load({false, pointer.vector_offset, pointer.vector_type}));
}

void Translator::store_word(const Pointer& pointer, int offset, std::size_t level, Value where, Value word) {
  if (level == pointer.indices.size()) {
    path_.cells[offset] = builder_.select(where, word, path_.cells[offset]);
    return;
  }
  const auto [index, stride, count] = pointer.indices[level];
  for (int i = 0; i < count; ++i) {
    const Term is_chosen = term(where) & apply(Op::int_equal, term(index), static_cast<Word>(i));
    store_word(pointer, offset + i * stride, level + 1, is_chosen.value, word);
  }
}

void Translator::for_each_leaf(Id type, Leaf whole, FunctionRef<void(const Leaf&)> visit) const {
  const Layout& parts = layout(type);
  if (parts.leaf) return visit({whole.name, *parts.leaf, whole.offset, whole.interpolation});
  for (int i = 0; i < parts.count && parts.op == spv::OpTypeArray; ++i) {
    const int offset = whole.offset + i * layout(parts.element).size;
    for_each_leaf(parts.element,
                  {whole.name + "[" + std::to_string(i) + "]", {}, offset, whole.interpolation}, visit);
  }
  for (int i = 0; i < std::ssize(parts.members); ++i) {
    Leaf member = whole;
    member.name += (whole.name.empty() ? "" : ".") + module_.name_of(type, i);
    if (module_.decoration(type, spv::DecorationFlat, i)) member.interpolation = Interpolation::flat;
    if (module_.decoration(type, spv::DecorationNoPerspective, i))
      member.interpolation = Interpolation::noperspective;
    for_each_leaf(parts.members[i], member, visit);
    whole.offset += layout(parts.members[i]).size;
  }
}

void Translator::note(Note about, std::span<const Term> value) {
  const bool has_line = about.kind >= Note::Kind::assignment && about.kind <= Note::Kind::discard;
  if (about.type.is_sampler() || (has_line && (about.line < 1 || about.line > std::ssize(shader_.lines))))
    return;
  const Value mask =
      about.kind == Note::Kind::output ? always : builder_.mask(Op::bit_and_not, path_.mask, path_.cells[0]);
  for (int i = 0; i < about.type.size(); ++i)
    builder_.emit(Op::note, static_cast<Word>(shader_.notes.size()) * 16 + i, {value[i].value, mask});
  note_words_ += about.type.size();
  shader_.notes.push_back(std::move(about));
}

void Translator::note_all(Note::Kind kind, Id type, const std::string& name, const Terms& value) {
  for_each_leaf(type, {name, {}, 0}, [&](const Leaf& leaf) {
    if (leaf.offset < most_noted_words)
      note({kind, line_, leaf.name, leaf.type}, std::span(value).subspan(leaf.offset));
  });
}

}  // namespace scanlight::glsl
