#include "rasterizer/io/glsl/module.h"

#include <algorithm>
#include <set>
#include <span>

namespace scanlight::glsl {
namespace {

std::string text_in(std::span<const Word> words) {
  std::string text;
  for (std::size_t i = 0; i < 4 * words.size() && (words[i / 4] >> (i % 4 * 8) & 255U) != 0; ++i)
    text += static_cast<char>(words[i / 4] >> (i % 4 * 8));
  return text;
}

Layout image_layout(const Statement& image, const Layout& texel) {
  const Word dimensions = image.in[1];
  constexpr std::array shapes{"1D", "2D", "3D", "Cube", "2DRect", "Buffer"};
  const Type::Kind kind = texel.leaf.value_or(Type{}).kind;
  std::string name = kind == Type::Kind::real ? "" : kind == Type::Kind::integer ? "i" : "u";
  name += image.in[5] == 2 ? "image" : "sampler";
  name += dimensions < shapes.size() ? shapes[dimensions] : "";
  name += std::string(image.in[4] != 0 ? "MS" : "") + (image.in[3] != 0 ? "Array" : "");
  name += image.in[2] == 1 ? "Shadow" : "";
  if (name != "sampler2D" && name != "samplerCube") return {.unsupported = name};
  // Its number among the uniforms, and then its width and height.
  return {.size = 3,
          .leaf = Type{name == "sampler2D" ? Type::Kind::sampler_2d : Type::Kind::sampler_cube, 2}};
}

// Where a block's last statement may go, with a switch's default first.
std::vector<Id> targets_of(const Statement& last) {
  if (last.op == spv::OpBranch) return {last.in[0]};
  if (last.op == spv::OpBranchConditional) return {last.in[1], last.in[2]};
  std::vector<Id> targets;
  for (std::size_t i = 1; last.op == spv::OpSwitch && i < last.in.size(); i += 2)
    targets.push_back(last.in[i]);
  return targets;
}

// In reverse, the order in which a depth-first search leaves the blocks; it goes to a construct's end first.
void put_in_order(Function& function) {
  std::map<Id, Block> blocks;
  std::vector<std::pair<Id, bool>> waiting{
      {function.blocks[0].label, false}};  // and whether it is being left
  for (Block& block : function.blocks) blocks.emplace(block.label, std::move(block));
  function.blocks.clear();
  std::set<Id> seen{0};
  while (!waiting.empty()) {
    const auto [label, is_left] = waiting.back();
    waiting.pop_back();
    if (is_left) function.blocks.push_back(std::move(blocks.at(label)));
    if (!seen.insert(label).second) continue;
    const Block& block = blocks.at(label);
    waiting.emplace_back(label, true);
    for (const Id target : targets_of(block.statements.back())) waiting.emplace_back(target, false);
    waiting.emplace_back(block.continues, false);
    waiting.emplace_back(block.merge, false);
  }
  std::ranges::reverse(function.blocks);
  for (int i = 0; i < std::ssize(function.blocks); ++i) function.places[function.blocks[i].label] = i;
}

void add_to(Function& function, Statement statement) {
  switch (statement.op) {
    case spv::OpFunctionParameter: function.parameters.push_back(std::move(statement)); break;
    case spv::OpLabel: function.blocks.push_back({statement.id}); break;
    case spv::OpFunctionEnd: put_in_order(function); break;
    case spv::OpLoopMerge:
      function.blocks.back().continues = statement.in[1];
      function.blocks.back().loop_line = statement.line;
      [[fallthrough]];
    case spv::OpSelectionMerge: function.blocks.back().merge = statement.in[0]; break;
    default: function.blocks.back().statements.push_back(std::move(statement));
  }
}

}  // namespace

Module::Module(const std::vector<Word>& words) : id_bound(words[3]) {
  Function* function = nullptr;
  int line = 0;
  for (auto at = words.begin() + 5; at != words.end(); at += *at >> spv::WordCountShift) {
    Statement statement{.op = static_cast<spv::Op>(*at & spv::OpCodeMask), .line = line};
    bool has_id = false, has_type = false;
    spv::HasResultAndType(statement.op, &has_id, &has_type);
    auto operand = at + 1;
    if (has_type) statement.type = *operand++;
    if (has_id) statement.id = *operand++;
    statement.in.assign(operand, at + (*at >> spv::WordCountShift));

    if (statement.op == spv::OpLine) {
      line = static_cast<int>(statement.in[1]);
    } else if (statement.op == spv::OpFunction) {
      function = &functions[statement.id];
    } else if (statement.op != spv::OpNoLine) {
      function ? add_to(*function, std::move(statement)) : add_declaration(statement);
    }
  }
}

void Module::add_declaration(const Statement& statement) {
  const std::span in(statement.in);
  switch (statement.op) {
    case spv::OpEntryPoint: entry = in[1]; break;
    case spv::OpExecutionMode:
      moves_origin |=
          in[1] == spv::ExecutionModeOriginUpperLeft || in[1] == spv::ExecutionModePixelCenterInteger;
      break;
    case spv::OpName: names_[{in[0], -1}] = text_in(in.subspan(1)); break;
    case spv::OpMemberName: names_[{in[0], in[1]}] = text_in(in.subspan(2)); break;
    case spv::OpDecorate: decorations_[{in[0], -1, in[1]}] = in.back(); break;
    case spv::OpMemberDecorate: decorations_[{in[0], in[1], in[2]}] = in.back(); break;
    default:
      if (statement.type != 0) globals.push_back(statement);
      if (statement.type == 0 && statement.id != 0) add_type(statement);
  }
}

void Module::add_type(const Statement& statement) {
  using Kind = Type::Kind;
  const std::vector<Word>& in = statement.in;
  Layout layout;
  const auto repeat = [&](Word count) {
    const Layout& element = layouts.at(in[0]);
    const std::int64_t size = std::int64_t{element.size} * count;
    layout = {.size = static_cast<int>(size), .element = in[0], .count = static_cast<int>(count)};
    if (size > most_words) layout = {.unsupported = "an array of more than 65536 numbers"};
    if (statement.op == spv::OpTypeArray) return;
    layout.leaf = element.leaf;
    layout.unsupported = element.unsupported;
    if (layout.leaf)
      (statement.op == spv::OpTypeVector ? layout.leaf->rows : layout.leaf->columns) = layout.count;
  };
  switch (statement.op) {
    case spv::OpTypeVoid: layout.size = 0; break;
    case spv::OpTypeBool: layout.leaf = {Kind::boolean}; break;
    case spv::OpTypeInt:
    case spv::OpTypeFloat:
      layout.leaf = {statement.op == spv::OpTypeFloat ? Kind::real
                     : in[1] != 0                     ? Kind::integer
                                                      : Kind::natural};
      if (in[0] != 32) layout = {.unsupported = in[0] == 64 ? "double" : "a number of 8 or 16 bits"};
      break;
    case spv::OpTypeVector:
    case spv::OpTypeMatrix: repeat(in[1]); break;
    case spv::OpTypeArray: repeat(std::ranges::find(globals, in[1], &Statement::id)->in[0]); break;
    case spv::OpTypeStruct:
      layout = {.size = 0, .members = in};
      for (const Id member : in)
        layout.size = std::min(layout.size + layouts.at(member).size, most_words + 1);
      if (layout.size > most_words) layout = {.unsupported = "a struct of more than 65536 numbers"};
      break;
    case spv::OpTypeImage: layout = image_layout(statement, layouts.at(in[0])); break;
    case spv::OpTypeSampledImage: layout = layouts.at(in[0]); break;
    case spv::OpTypePointer: layout = {.element = in[1], .unsupported = layouts.at(in[1]).unsupported}; break;
    default: layout.unsupported = "a buffer";
  }
  layout.op = statement.op;
  layouts[statement.id] = std::move(layout);
}

std::string Module::name_of(Id id, int member) const {
  const auto found = names_.find({id, member});
  return found == names_.end() ? "" : found->second;
}

std::optional<Word> Module::decoration(Id id, spv::Decoration which, int member) const {
  const auto found = decorations_.find({id, member, which});
  return found == decorations_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace scanlight::glsl
