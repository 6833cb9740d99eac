// SPIR-V as glslang writes it, sorted into tables.
#pragma once

#define SPV_ENABLE_UTILITY_CODE
#include <map>
#include <spirv/unified1/spirv.hpp>

#include "rasterizer/glsl/program.h"

namespace scanlight::glsl {

using Id = Word;

struct Statement {
  spv::Op op;
  Id type = 0, id = 0;
  std::vector<Word> in{};
  int line = 0;
};

struct Block {
  Id label;
  std::vector<Statement> statements{};
  Id merge = 0, continues = 0;  // the second only for the head of a loop
  int loop_line = 0;
};

struct Function {
  std::vector<Statement> parameters;
  std::vector<Block> blocks;  // each after all that lead to it, but for a loop's way back
  std::map<Id, int> places;   // of the blocks, by label
};

// A type, laid out as words one after the other.
struct Layout {
  spv::Op op = spv::OpNop;
  int size = 1;
  Id element = 0;  // of a vector, a matrix or an array; or what a pointer points at
  int count = 0;
  std::vector<Id> members{};
  std::optional<Type> leaf{};  // unless it is a struct or an array
  std::string unsupported{};   // its name in GLSL
};

constexpr int most_words = 1 << 16;  // of one variable

class Module {
 public:
  explicit Module(const std::vector<Word>& words);

  // `member` is of a struct.
  std::string name_of(Id id, int member = -1) const;
  std::optional<Word> decoration(Id id, spv::Decoration which, int member = -1) const;

  Id id_bound;
  Id entry = 0;
  bool moves_origin = false;  // of gl_FragCoord
  std::map<Id, Layout> layouts;
  std::vector<Statement> globals;  // constants and variables
  std::map<Id, Function> functions;

 private:
  void add_declaration(const Statement& statement);
  void add_type(const Statement& statement);

  std::map<std::pair<Id, int>, std::string> names_;
  std::map<std::tuple<Id, int, Word>, Word> decorations_;
};

}  // namespace scanlight::glsl
