// Makes the code for one use of a shader. It keeps only what that use needs.
#pragma once

#include "rasterizer/glsl/code.h"

namespace scanlight::glsl {

struct Recipe {
  // clang-format off
  enum class Purpose {
    vertices,  // gives the vertex's place in the world and its x in clip space, and then the rows of its outputs
    color,     // gives red, green, blue and alpha
    holes,     // gives depth, two spare words, and alpha; a discarded pixel's is -1
    vertex_notes, fragment_notes,
  };
  // clang-format on

  Purpose purpose;
  bool uses_mip_maps = false;
  bool uses_alpha = false;        // if not, it is 1
  bool rescales_weights = false;  // the vertices' w is not the camera's
  std::string watch{};
  std::array<Word, most_loop_bounds> loop_bounds{};  // their values

  bool operator==(const Recipe&) const = default;
};

// After a vertex shader's own uniforms comes the matrix from clip space to the world.
constexpr int added_vertex_words = 16;

// A gl_Position past what the camera would take for infinity is put this near to it.
constexpr float least_world_w = 1 / 8192.0F;

// Keeps gl_Position.z a hair inside the near and far planes, where a sky box lies.
constexpr float depth_shrink = 0.9999995F;

Code specialize(const Program& program, const Recipe& recipe);

// Whether `watch` can name it.
bool has_variable(const Shader& shader, const std::string& name);

}  // namespace scanlight::glsl
