#include "rasterizer/scene/geometry/weld.h"

#include <bit>

namespace scanlight {
namespace {

std::uint64_t hash_position(vec3 position) {
  std::uint64_t hash = 0;
  for (int axis = 0; axis < 3; ++axis) {
    // Adding zero turns -0 into +0.
    hash = (std::rotl(hash, 29) ^ std::bit_cast<std::uint32_t>(position[axis] + 0.0F)) * 0x9E3779B97F4A7C15U;
  }
  return hash;
}

}  // namespace

std::vector<std::uint32_t> weld_by_position(std::span<const Vertex> vertices) {
  // An open hash table of vertex indices, at most half full.
  constexpr std::uint32_t vacant = ~0U;
  const auto bits = static_cast<int>(std::bit_width(vertices.size())) + 1;
  std::vector<std::uint32_t> table(std::size_t{1} << bits, vacant);
  std::vector<std::uint32_t> first(vertices.size());
  for (std::uint32_t i = 0; i < vertices.size(); ++i) {
    const vec3 position = vertices[i].position;
    first[i] = i;
    if (glm::any(glm::isnan(position))) continue;
    std::size_t slot = hash_position(position) >> (64 - bits);
    while (table[slot] != vacant && vertices[table[slot]].position != position) {
      slot = (slot + 1) & (table.size() - 1);
    }
    if (table[slot] == vacant) table[slot] = i;
    first[i] = table[slot];
  }
  return first;
}

}  // namespace scanlight
