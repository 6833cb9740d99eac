// Makes a graph by running a shader's SPIR-V with no values at hand. Each call is entered, each branch is
// taken both ways, and each variable holds the instruction that will give its value.
#pragma once

#include <set>
#include <span>

#include "rasterizer/base/function_ref.h"
#include "rasterizer/glsl/builder.h"
#include "rasterizer/io/glsl/compile.h"
#include "rasterizer/io/glsl/module.h"

namespace scanlight::glsl {

using Terms = std::vector<Term>;  // the words of a value; a matrix's by columns

// functions.cpp

// A function of GLSL.std.450, by its number. Empty if it is not supported.
Terms standard_function(Word number, const std::vector<Terms>& arguments);
Term dot(const Terms& a, const Terms& b);
Terms cross(const Terms& a, const Terms& b);
Term truncated(Term x);

class Translator {
 public:
  // `known` has the words of uniforms that are to be taken as constants, with their values.
  Translator(const Module& spirv, ShaderStage stage, Shader& shader, std::map<Word, Word> known = {})
      : module_(spirv),
        stage_(stage),
        shader_(shader),
        known_(std::move(known)),
        values_(spirv.id_bound),
        pointers_(spirv.id_bound) {}

  void translate();

 private:
  // Some lanes that have come one way, and what their variables hold. Cell 0 is whether they were discarded.
  struct Path {
    Value mask = always;
    std::vector<Value> cells{never};
  };

  struct Call {
    const Function& function;
    std::vector<std::vector<Path>> arriving;  // at each block, and last at the return
    int result;                               // its first cell
  };

  struct Pointer {
    struct Index {
      Value value;
      int stride, count;
    };

    bool is_fixed = false;  // into fixed_, and not a Path's cells
    int offset = 0;
    Id type = 0;
    std::string name{};
    std::vector<Index> indices{};  // that are not known yet
    Id vector_type = 0;            // of the vector that it is a component of
    int vector_offset = 0;
  };

  struct Leaf {
    std::string name;
    Type type;
    int offset;
    Interpolation interpolation = Interpolation::smooth;
  };

  // interface.cpp
  void declare(const Statement& variable);
  void declare_uniform(const Leaf& leaf, Variable variable);
  Terms vertex_input(const Leaf& leaf, std::optional<Word> location);
  Terms fragment_input(const Leaf& leaf, Variable variable);
  Term varying(Word word, Interpolation interpolation = Interpolation::smooth);
  Term fragment_depth();
  void collect_outputs();
  bool was_read(int first, int count) const;

  // flow.cpp
  void call(const Statement& statement);
  Terms run_function(const Function& function, int result_size);
  void run_blocks(Call& call, int first, int end);
  void run_block(Call& call, int place, Path path);
  void leave_block(Call& call, const Block& block);
  void take_switch(Call& call, const Block& block);
  void go_to(Call& call, const Block& from, Id target, Value mask);
  std::vector<Path> run_turn(Call& call, int head, Path path);
  bool unroll(Call& call, int head, const Path& entry);
  void add_loop_bounds(Value condition);
  bool write_loop(Call& call, int head, const Path& entry, std::vector<bool>& is_carried);
  Path merged(std::vector<Path> paths);

  // variables.cpp
  Pointer new_variable(Id type, std::string name);
  Pointer element_of(Pointer pointer, Term index);
  Terms load(const Pointer& pointer);
  Value load_word(const Pointer& pointer, int offset, std::size_t level);
  void store(const Pointer& pointer, const Terms& value);
  void store_word(const Pointer& pointer, int offset, std::size_t level, Value where, Value word);
  void for_each_leaf(Id type, Leaf whole, FunctionRef<void(const Leaf&)> visit) const;
  void note(Note about, std::span<const Term> value);
  void note_all(Note::Kind kind, Id type, const std::string& name, const Terms& value);

  // operations.cpp
  void execute(const Statement& statement);
  Terms result_of(const Statement& statement);
  Terms composite(const Statement& statement);
  Terms by_component(const Statement& statement);
  Terms extended(const Statement& statement);
  Term derivative(Term of, Word axis);
  [[noreturn]] void refuse(std::string_view word, const std::string& what) const;

  // textures.cpp
  Terms read_texture(const Statement& statement);

  const Layout& layout(Id type) const { return module_.layouts.at(type); }
  Term term(Value value) { return {builder_, value}; }
  Term constant(Term number) { return term(number.in(builder_)); }
  Terms parts_of(Value four);

  const Module& module_;
  ShaderStage stage_;
  Shader& shader_;
  std::map<Word, Word> known_;
  Builder builder_;
  std::vector<Terms> values_;      // by id
  std::vector<Pointer> pointers_;  // by id
  std::map<Id, Id> types_;         // of the values

  std::vector<Value> fixed_;  // uniforms and inputs; no_value for one that is not supported
  std::vector<bool> is_read_;
  std::vector<int> uniform_offsets_, input_offsets_, output_offsets_;
  std::vector<std::tuple<int, int, std::string>> warnings_if_read_;  // with the first word, and how many
  int color_output_ = -1, varying_words_ = first_own_varying;

  Path path_;
  int line_ = 0;
  long statements_run_ = 0, note_words_ = 0;
  int open_loops_ = 0;
  std::map<Id, Value> conditions_;  // the last of each branch, by the block that it skips to
  std::set<Id> long_loops_;
  std::set<Id> given_;  // the pointers that were stored through, as an `out` argument is not
};

}  // namespace scanlight::glsl
