#pragma once

#include "rasterizer/glsl/code.h"
#include "rasterizer/scene/mesh.h"

namespace scanlight::glsl {

// All that the lanes need to run one draw's shaders. See Recipe::Purpose for the routines.
struct DrawShaders {
  Routine vertices, color, holes, vertex_notes, fragment_notes;

  const Mesh* source = nullptr;
  std::vector<std::int32_t> originals;  // each of the draw's vertices in the source, and the last again
  std::vector<vec4> tangents;           // by the source's vertices, if it has none of its own

  Scratch<vec4> rows;  // the vertex shader's outputs: each row for all vertices, and then the next

  const vec4* row(int number) const { return rows.data() + (number + 1) * originals.size(); }
};

// `originals` is a whole number of the widest vectors.
constexpr int most_lanes = 16;

}  // namespace scanlight::glsl
