#pragma once

#include <algorithm>
#include <functional>

#include "rasterizer/scene/mesh.h"

namespace scanlight {

// One number for the edge between two vertices, from either end.
inline std::uint64_t edge_between(std::uint32_t a, std::uint32_t b) {
  return std::uint64_t{std::min(a, b)} << 32 | std::max(a, b);
}

using EdgeTest = std::function<bool(const MeshPart& part, const Vertex& from, const Vertex& to)>;

// Halves each edge that `is_too_long` for a triangle beside it. Every other triangle along that edge is cut
// too, across seams and parts, so that no vertex lies in the middle of a neighbour's edge. Returns false
// if there was nothing to cut.
bool halve_edges(Mesh& mesh, const EdgeTest& is_too_long);

}  // namespace scanlight
