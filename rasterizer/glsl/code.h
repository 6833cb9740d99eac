// A graph made ready to run: what is uniform comes first and apart, and the rest works in few registers.
#pragma once

#include <span>

#include "rasterizer/glsl/program.h"
#include "rasterizer/texture/environment_map.h"
#include "rasterizer/texture/texture.h"

namespace scanlight::glsl {

// A register by its number, or ~n for word n of the draw's constants.
using Place = std::int32_t;

struct Command {
  Op op;
  Word number = 0;  // as in the graph; but a lookup's is the length of its table, which begins at in[1]
  std::array<Place, 6> in{};
  std::array<Place, 4> out{};
  int jump = 0;  // the command that a loop, a repeat or a skip goes on at
};

struct Code {
  std::vector<Command> once;  // for each draw, to make its constants
  std::vector<Command> commands;
  int constants = 0;
  int outputs = 0;  // the first registers
  int registers = 0;
};

Code schedule(const Graph& graph, int outputs);

// What a sampler reads. With neither, it gives `plain`.
struct BoundSampler {
  Sampler map{};
  const EnvironmentMap* cube = nullptr;
  vec4 plain{0, 0, 0, 1};

  vec4 fetch(Word x, Word y, Word level) const;
};

// A Code with the uniforms of one draw.
struct Routine {
  void prepare(const Shader& its_shader, const Code& its_code, std::span<const Word> uniforms,
               std::span<const BoundSampler> its_samplers);

  const Shader* shader = nullptr;
  const Code* code = nullptr;
  std::span<const BoundSampler> samplers;  // by Shader::uniforms
  std::vector<Word> constants;
};

}  // namespace scanlight::glsl
