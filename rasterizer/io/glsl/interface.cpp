// What goes into a shader and comes out of it: uniforms, attributes, varyings and the built-in variables.
#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/io/glsl/translator.h"

namespace scanlight::glsl {
namespace {

constexpr int most_noted_uniforms = 64, most_varying_words = 512;

bool is_depth(const std::string& name) { return name == "gl_FragDepth" || name == "gl_FragDepthEXT"; }

bool is_old_varying(const std::string& name) {
  return name == "gl_Color" || name == "gl_SecondaryColor" || name == "gl_FogFragCoord" ||
         name.starts_with("gl_TexCoord[");
}

}  // namespace

void Translator::translate() {
  if (module_.moves_origin) refuse("gl_FragCoord", "a layout for gl_FragCoord");
  for (const Statement& global : module_.globals) {
    if (!layout(global.type).unsupported.empty()) continue;  // refused where it is used
    global.op == spv::OpVariable ? declare(global) : execute(global);
  }
  run_function(module_.functions.at(module_.entry), 0);
  collect_outputs();

  for (std::size_t i = 0; i < shader_.uniforms.size(); ++i)
    shader_.uniforms[i].is_used = was_read(uniform_offsets_[i], shader_.uniforms[i].type.size());
  for (std::size_t i = 0; i < shader_.inputs.size(); ++i)
    shader_.inputs[i].is_used = was_read(input_offsets_[i], shader_.inputs[i].type.size());
  for (const auto& [offset, size, warning] : warnings_if_read_) {
    if (was_read(offset, size)) shader_.warnings.push_back(warning);
  }
  shader_.graph = std::move(builder_.graph);
}

bool Translator::was_read(int first, int count) const {
  return std::any_of(is_read_.begin() + first, is_read_.begin() + first + count, std::identity());
}

void Translator::declare(const Statement& variable) {
  const Id type = layout(variable.type).element;
  const Word storage = variable.in[0];
  const Terms* initial = variable.in.size() > 1 ? &values_[variable.in[1]] : nullptr;
  const std::string name = module_.name_of(variable.id);
  Pointer& pointer = pointers_[variable.id];
  if (storage == spv::StorageClassPrivate || storage == spv::StorageClassOutput) {
    pointer = new_variable(type, name);
    if (initial) store({false, pointer.offset, type}, *initial);
  } else {
    pointer = {true, static_cast<int>(fixed_.size()), type, name};
    fixed_.resize(fixed_.size() + layout(type).size, no_value);
    is_read_.resize(fixed_.size());
  }

  const auto is = [&](spv::Decoration which) { return module_.decoration(variable.id, which).has_value(); };
  const Interpolation interpolation = is(spv::DecorationFlat)            ? Interpolation::flat
                                      : is(spv::DecorationNoPerspective) ? Interpolation::noperspective
                                                                         : Interpolation::smooth;
  const std::optional<Word> location = module_.decoration(variable.id, spv::DecorationLocation);
  const std::string block = module_.decoration(type, spv::DecorationBlock) ? module_.name_of(type) : "";
  for_each_leaf(type, {name, {}, pointer.offset, interpolation}, [&](const Leaf& leaf) {
    Variable port{leaf.name, leaf.type};
    if (!block.empty() && !block.starts_with("gl_"))
      port.name_in_block = block + (name.empty() ? "." : "") + leaf.name.substr(name.size());

    if (storage == spv::StorageClassUniformConstant || storage == spv::StorageClassUniform) {
      for (int i = 0; initial && i < leaf.type.size(); ++i)
        port.values.push_back((*initial)[leaf.offset - pointer.offset + i].value);
      declare_uniform(leaf, std::move(port));
    } else if (storage == spv::StorageClassInput) {
      const Terms value =
          stage_ == ShaderStage::vertex ? vertex_input(leaf, location) : fragment_input(leaf, port);
      for (int i = 0; i < leaf.type.size() && !value.empty(); ++i) fixed_[leaf.offset + i] = value[i].value;
      // glslang declares gl_VertexID and gl_InstanceID in every vertex shader.
      const auto mentions = [&](const std::string& line) {
        return line.find(leaf.name) != std::string::npos;
      };
      const bool is_unasked = leaf.name.starts_with("gl_") && leaf.name.ends_with("ID") &&
                              std::ranges::none_of(shader_.lines, mentions);
      if (!value.empty() && !is_unasked) note({Note::Kind::input, 0, leaf.name, leaf.type}, value);
    } else if (storage == spv::StorageClassOutput) {
      const bool is_first = leaf.offset == pointer.offset && !is_depth(leaf.name);
      if (is_first && (location == Word{0} || color_output_ < 0))
        color_output_ = static_cast<int>(shader_.outputs.size());
      if (is_depth(leaf.name)) path_.cells[leaf.offset] = fragment_depth().value;
      shader_.outputs.push_back(std::move(port));
      output_offsets_.push_back(leaf.offset);
    }
  });
}

void Translator::declare_uniform(const Leaf& leaf, Variable variable) {
  int offset = leaf.offset;
  if (leaf.type.is_sampler())
    fixed_[offset++] = builder_.constant(static_cast<Word>(shader_.uniforms.size()));
  variable.first_word = shader_.uniform_words;
  Terms value;
  for (int i = 0; i < leaf.type.size(); ++i) {
    const Word word = shader_.uniform_words++;
    fixed_[offset + i] =
        known_.contains(word) ? builder_.constant(known_[word]) : builder_.emit(Op::uniform, word);
    value.push_back(term(fixed_[offset + i]));
  }
  if (std::ssize(shader_.uniforms) < most_noted_uniforms)
    note({Note::Kind::uniform, 0, leaf.name, leaf.type}, value);
  shader_.uniforms.push_back(std::move(variable));
  uniform_offsets_.push_back(leaf.offset);
}

Terms Translator::vertex_input(const Leaf& leaf, std::optional<Word> location) {
  const auto row = [&](Attribute which) {
    return parts_of(builder_.emit(Op::attribute, static_cast<Word>(which)));
  };
  const auto warn = [&](const std::string& cause) {
    warnings_if_read_.emplace_back(leaf.offset, leaf.type.size(), shader_.message(0, leaf.name, cause));
  };
  const Term zero = constant(0.0F), one = constant(1.0F);
  if (leaf.name == "gl_VertexID") return row(Attribute::number);
  if (leaf.name == "gl_InstanceID") return {zero};

  const std::optional<Meaning> named = meaning_of(leaf.name);
  const bool is_located = location && *location <= static_cast<Word>(Meaning::tangent);
  const std::optional<Meaning> meaning = is_located ? static_cast<Meaning>(*location) : named;
  if (!meaning && leaf.name.starts_with("gl_")) return {};
  if (!meaning || leaf.type.kind != Type::Kind::real || leaf.type.columns > 1) {
    warn(fmt::format(
        "the mesh has nothing for the attribute '{}'; locations 0 to 4 are its position, normal, uv, "
        "color and tangent",
        leaf.name));
    Terms nothing(leaf.type.size(), zero);
    if (leaf.type == Type{.rows = 4}) nothing[3] = one;
    return nothing;
  }
  if (named && named != meaning)
    warn(fmt::format("'{}' gets the mesh's {}, since it has location {}", leaf.name,
                     meaning_names[static_cast<int>(*meaning)], static_cast<int>(*meaning)));

  const Terms p = row(Attribute::position_u), n = row(Attribute::normal_v), t = row(Attribute::tangent);
  shader_.reads_tangents |= *meaning >= Meaning::tangent;
  switch (*meaning) {
    case Meaning::position: return {p[0], p[1], p[2], one};
    case Meaning::normal: return {n[0], n[1], n[2], one};
    case Meaning::uv: return {p[3], n[3], zero, one};
    case Meaning::color: return row(Attribute::color);
    case Meaning::tangent: return row(Attribute::tangent);
    case Meaning::bitangent: break;
  }
  const Terms b = cross(n, t);
  return {b[0] * t[3], b[1] * t[3], b[2] * t[3], one};
}

Term Translator::varying(Word word, Interpolation interpolation) {
  return term(builder_.emit(Op::varying, word * 4 + static_cast<Word>(interpolation)));
}

Term Translator::fragment_depth() { return varying(clip_z) / varying(clip_w) * 0.5F + 0.5F; }

Terms Translator::fragment_input(const Leaf& leaf, Variable variable) {
  const auto input = [&](Input which) { return term(builder_.emit(Op::input, static_cast<Word>(which))); };
  if (leaf.name == "gl_FragCoord")
    return {input(Input::x), input(Input::y), fragment_depth(), 1.0F / varying(clip_w)};
  if (leaf.name == "gl_FrontFacing") return {input(Input::is_front)};
  if (leaf.name.starts_with("gl_") && !is_old_varying(leaf.name)) return {};
  if (varying_words_ > most_varying_words)
    refuse(leaf.name, "a shader with more than 512 numbers in its varyings");
  shader_.inputs.push_back(std::move(variable));
  input_offsets_.push_back(leaf.offset);
  Terms value;
  for (int i = 0; i < leaf.type.size(); ++i) value.push_back(varying(varying_words_++, leaf.interpolation));
  return value;
}

void Translator::collect_outputs() {
  shader_.discards = path_.cells[0];
  for (int k = 0; k < std::ssize(shader_.outputs); ++k) {
    Variable& output = shader_.outputs[k];
    Terms value;
    for (int i = 0; i < output.type.size(); ++i) {
      const Term word = term(path_.cells[output_offsets_[k] + i]);
      value.push_back(output.name.starts_with("gl_Front") ? clamp(word, 0.0F, 1.0F) : word);
      output.values.push_back(value.back().value);
    }
    const bool is_idle =
        output.name.starts_with("gl_") && std::ranges::count(output.values, never) == output.type.size();
    if (!is_idle) note({Note::Kind::output, 0, output.name, output.type}, value);
    if (is_depth(output.name)) shader_.depth = output.values[0];
    if (stage_ == ShaderStage::vertex ? output.name != "gl_Position" : k != color_output_) continue;
    if (output.type.kind != Type::Kind::real) refuse(output.name, "a colour of integers");
    shader_.result[3] = constant(1.0F).value;
    std::ranges::copy(output.values, shader_.result.begin());
  }
  if (std::ranges::count(shader_.result, never) < 4) return;
  shader_.warnings.push_back(shader_.message(
      0, "main", stage_ == ShaderStage::vertex ? "gl_Position is never set" : "the shader gives no colour"));
}

}  // namespace scanlight::glsl
