#pragma once

#include <span>

#include "rasterizer/scene/mesh.h"

namespace scanlight {

// For each vertex, the index of the first vertex at exactly its position.
std::vector<std::uint32_t> weld_by_position(std::span<const Vertex> vertices);

}  // namespace scanlight
