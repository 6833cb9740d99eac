// GLSL shaders as the renderer gets them, from io/glsl.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "rasterizer/glsl/graph.h"
#include "rasterizer/pipeline/shader_trace.h"
#include "rasterizer/scene/environment.h"
#include "rasterizer/scene/material.h"

namespace scanlight::glsl {

// Of a scalar, a vector, a matrix or a sampler. Structs and arrays are taken apart into those.
struct Type {
  enum class Kind { real, integer, natural, boolean, sampler_2d, sampler_cube };

  Kind kind = Kind::real;
  int rows = 1;  // a sampler has two words, its width and height
  int columns = 1;

  int size() const { return rows * columns; }
  bool is_sampler() const { return kind >= Kind::sampler_2d; }
  std::string name() const;  // "ivec2"
  Word word_for(double number) const;
  double number_for(Word word) const;
  bool operator==(const Type&) const = default;
};

// A uniform or a varying.
struct Variable {
  std::string name;  // "lamps[0].color"
  Type type;
  std::string name_in_block{};  // "Block.member", for a member of an interface block
  int first_word = 0;
  bool is_used = false;
  std::vector<Value> values{};  // an output's last, or a uniform's initialiser
};

// What the debugger is told at one place in a shader.
struct Note {
  using Kind = ShaderEvent::Kind;

  Kind kind;
  int line;
  std::string name;
  Type type;
  bool is_partial = false;  // one component was assigned, and the line may assign more
};

// Where the word stands on its own, before any comment; or npos.
std::size_t column_of(std::string_view line, std::string_view word);

constexpr std::size_t most_loop_bounds = 4;

struct Shader {
  std::string file;
  std::vector<std::string> lines;
  Graph graph{};
  std::vector<Note> notes{};
  std::vector<Variable> uniforms{}, inputs{}, outputs{};  // a vertex shader's attributes are not listed
  int uniform_words = 0;
  std::array<Value, 4> result{};  // gl_Position, or the colour
  Value depth = no_value;         // gl_FragDepth
  Value discards = never;
  bool reads_tangents = false, reads_visibility = false;
  std::vector<std::string> warnings{};

  // The words of the uniforms that say how often its loops turn. Given their values, those loops can be
  // written out, and the uniform work in them is then done once a draw.
  std::vector<Word> loop_bounds{};
  std::function<Shader(std::span<const Word> values)> with_loop_bounds{};

  // "own.frag:3:7: cause", the line, and a caret under `word`. Line 0 stands for the first that has the word.
  std::string message(int line, std::string_view word, const std::string& cause) const;
};

struct Program {
  std::shared_ptr<const Shader> vertex, fragment;
  std::vector<Value> varyings;  // in the vertex shader, for each word from first_own_varying on
};

struct Supplier;

// What one uniform is set to.
struct UniformValue {
  std::vector<Word> words{};           // none is zero
  const Supplier* supplier = nullptr;  // gives the words anew for each draw
  int lamp = 0;                        // that the supplier is asked about
  Map map{};
  Map Material::*materials_map = nullptr;
  std::optional<Environment> cube{};  // an empty one is the scene's
};

struct Binding {
  std::shared_ptr<const Program> program;
  std::vector<UniformValue> vertex_uniforms{}, fragment_uniforms{};  // by Shader::uniforms
};

}  // namespace scanlight::glsl
